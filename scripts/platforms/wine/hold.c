/* Keeps a file open for reading, as a viewer or a virus scanner does. It says so, and lets go when its input ends. */
#include <stdio.h>

int wmain(int count, wchar_t **arguments)
{
    if (count != 2 || !_wfopen(arguments[1], L"rb"))
    {
        return 1;
    }

    puts("held");
    fflush(stdout);
    while (getchar() != EOF)
    {
    }

    return 0;
}
