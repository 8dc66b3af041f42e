/* Takes the place of dotnet.exe, which no runtime pack holds. Build it with HOSTFXR set to that library's path from this program. */
#include <windows.h>
#include <winternl.h>
#include <pathcch.h>
#include <stdio.h>
#include <wchar.h>

typedef int StartDotnet(int count, wchar_t **arguments, const wchar_t *host, const wchar_t *root, const wchar_t *application);

typedef NTSTATUS ListFolder(
    HANDLE folder, HANDLE event, void *callback, void *context, void *status, void *buffer, ULONG length, ULONG kind,
    BOOLEAN single, UNICODE_STRING *pattern, BOOLEAN restart);

static ListFolder *list_folder;

/* Wine 8 matches nothing against the DOS wildcards that .NET 10 sends. Listing everything is safe, since .NET filters again. */
static NTSTATUS list_folder_widely(
    HANDLE folder, HANDLE event, void *callback, void *context, void *status, void *buffer, ULONG length, ULONG kind,
    BOOLEAN single, UNICODE_STRING *pattern, BOOLEAN restart)
{
    size_t letters = pattern ? pattern->Length / sizeof(wchar_t) : 0;
    BOOL is_dos = letters > 0
        && (wmemchr(pattern->Buffer, L'<', letters) || wmemchr(pattern->Buffer, L'>', letters) || wmemchr(pattern->Buffer, L'"', letters));
    return list_folder(folder, event, callback, context, status, buffer, length, kind, single, is_dos ? NULL : pattern, restart);
}

/* Wine's system call stubs run from any address. So this process keeps a copy, and its own stub becomes a jump. */
static void widen_folder_listings(void)
{
    enum { stub_length = 32 };
    void *stub = GetProcAddress(GetModuleHandleW(L"ntdll"), "NtQueryDirectoryFile");
    list_folder = memcpy(VirtualAlloc(NULL, stub_length, MEM_COMMIT, PAGE_EXECUTE_READWRITE), stub, stub_length);

    struct __attribute__((packed)) { BYTE jump_to_next_word[6]; ListFolder *target; } jump = { { 0xFF, 0x25 }, list_folder_widely };
    DWORD protection;
    VirtualProtect(stub, sizeof jump, PAGE_EXECUTE_READWRITE, &protection);
    memcpy(stub, &jump, sizeof jump);
}

int wmain(int count, wchar_t **arguments)
{
    wchar_t host[MAX_PATH], root[MAX_PATH], library[MAX_PATH], application[MAX_PATH];
    GetModuleFileNameW(NULL, host, MAX_PATH);
    PathCchCombine(root, MAX_PATH, host, L"..");
    PathCchCombine(library, MAX_PATH, root, L"" HOSTFXR);
    PathCchCombine(application, MAX_PATH, root, L"dotnet.dll");

    StartDotnet *start = (StartDotnet *)GetProcAddress(LoadLibraryW(library), "hostfxr_main_startupinfo");
    if (!start)
    {
        fwprintf(stderr, L"Cannot start .NET from %ls.\n", library);
        return 1;
    }

    widen_folder_listings();
    return start(count, arguments, host, root, application);
}
