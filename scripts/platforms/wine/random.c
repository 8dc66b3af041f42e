/* The one function that libvips needs of bcryptprimitives.dll, which came with Windows 10 and is not in Wine 8. */
#include <windows.h>
#include <bcrypt.h>

__declspec(dllexport) BOOL ProcessPrng(BYTE *buffer, SIZE_T length)
{
    return BCRYPT_SUCCESS(BCryptGenRandom(NULL, buffer, length, BCRYPT_USE_SYSTEM_PREFERRED_RNG));
}
