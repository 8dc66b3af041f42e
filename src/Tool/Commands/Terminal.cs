using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Tool.Commands;

/// <summary>Results go to standard output, and diagnostics to standard error.</summary>
internal static class Terminal
{
    /// <summary>Of the shape of every --json output. Fields may be added without raising it.</summary>
    public const int JsonVersion = 1;

    public static JsonSerializerOptions Json => field ??= new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Converters = { new FormatNameConverter(), new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.BasicLatin),
    };

    /// <summary>A pipe would otherwise get the console's code page, which has no letters for many files' names.</summary>
    public static void UseUtf8InPipes()
    {
        static StreamWriter Utf8(Stream stream) => new(stream) { AutoFlush = true };

        if (Console.IsOutputRedirected)
        {
            Console.SetOut(Utf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(Utf8(Console.OpenStandardError()));
        }
    }

    public static void Print(string line) => Console.WriteLine(Printable(line));

    public static void PrintJson(object value) => Console.WriteLine(JsonSerializer.Serialize(value, Json));

    public static void Report(Diagnostic problem) => Console.Error.WriteLine(Printable(SettingFlags.WithFlagNames(problem.ToString())));

    public static int Fail(int exitCode, params Diagnostic[] problems)
    {
        Array.ForEach(problems, Report);
        return exitCode;
    }

    /// <summary>Names and tags come from files, and must not steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
