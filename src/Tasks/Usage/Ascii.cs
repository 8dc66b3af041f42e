namespace System.Text;

/// <summary>What the runtime's Accents, which the task compiles too, needs of a class that .NET Standard lacks.</summary>
internal static class Ascii
{
    public static bool IsValid(string text)
    {
        foreach (var character in text)
        {
            if (character > '\x7F')
            {
                return false;
            }
        }

        return true;
    }
}
