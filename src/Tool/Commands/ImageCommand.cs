using System.CommandLine;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Source;
using AssetPipeline.Tool.Worker;
using OptionValues = AssetPipeline.Engine.Options.OptionValues;
using Spelling = AssetPipeline.Engine.Options.Spelling;

namespace AssetPipeline.Tool.Commands;

/// <summary>A command that needs the image libraries.</summary>
internal abstract class ImageCommand : Command
{
    private readonly Option<string> _codecs = new("--codecs")
    {
        Description = "The tools folder of the AssetPipeline.Formats package, for HEIC and other rare formats.",
        HelpName = "dir",
    };

    protected ImageCommand(string name, string description) : base(name, description)
    {
        Add(_codecs);
        SetAction(parsed =>
        {
            NativeLibvips.Load();
            if (parsed.GetValue(_codecs) is { } codecs)
            {
                FormatsPackage.Load(codecs);
            }

            return Run(parsed);
        });
    }

    protected static Option<bool> JsonFlag() => new("--json") { Description = "Prints the result as JSON." };

    protected static Option<bool> ForceFlag() =>
        new("--force") { Description = "Replaces files that this command did not write. Never a source." };

    /// <summary>With wildcards expanded. The parser takes an unknown flag for one more path.</summary>
    protected static string[] Paths(ParseResult parsed, Argument<string[]> argument)
    {
        var paths = parsed.GetRequiredValue(argument);
        if (paths.FirstOrDefault(path => path.StartsWith('-') && !Path.Exists(path)) is not { } flag)
        {
            return [.. paths.SelectMany(Wildcards.Expand)];
        }

        var flags = parsed.CommandResult.Command.Options.Select(option => option.Name);
        var hint = Spelling.Nearest(flag, flags, maxDistance: 3) is { } nearest ? $" Did you mean {nearest}?" : "";
        throw new UsageException(CommandProblems.Usage($"'{flag}' is not a path or an option.{hint}"));
    }

    protected static T WithSource<T>(string path, OptionValues project, Func<SourceImage, T> read)
    {
        try
        {
            return read(ImageProcessor.Open(FileStamp.Of(Path.GetFullPath(path)), project));
        }
        catch (DiagnosticException e)
        {
            throw new DiagnosticException(e.Diagnostic with { File = path }, e);
        }
    }

    protected static void WriteNewFile(string path, byte[] bytes, bool force)
    {
        if (!force && Path.Exists(path) && AtomicFile.TryRead(path)?.AsSpan().SequenceEqual(bytes) != true)
        {
            throw new DiagnosticException(CommandProblems.WouldReplaceFile(path));
        }

        OutputFolder.WriteIfChanged(Path.GetFullPath(path), bytes);
    }

    protected abstract int Run(ParseResult parsed);
}
