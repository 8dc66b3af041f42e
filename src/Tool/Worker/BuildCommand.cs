using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Tool.Worker;

/// <summary>The <c>build</c> command, which the MSBuild task runs: a request file in, reply lines out.</summary>
internal static class BuildCommand
{
    public static int Run(string requestPath, CancellationToken cancellation)
    {
        using var owner = new OwnerWatch(cancellation);
        using var replies = new ReplyWriter(Console.OpenStandardOutput());
        try
        {
            var request = RequestFile.Read(requestPath);
            request.LoadLibraries(jitProfile: Path.ChangeExtension(Path.GetFullPath(requestPath), "jit"));
            if (request.Remote is { } remote)
            {
                return FetchCommand.Run(remote, replies, owner.Token);
            }

            var result = request.Build is { } build
                ? AssetBuild.Run(build, replies, owner.Token)
                : new([], LocationCheck.Of(request.Unprocessed));
            replies.Finish(result, request.Build?.Images ?? []);
            return result.Succeeded ? 0 : 1;
        }
        catch (DiagnosticException e)
        {
            replies.Finish(new([], [e.Diagnostic]), []);
            return 1;
        }
        catch (OperationCanceledException) when (owner.Token.IsCancellationRequested)
        {
            return 1;
        }
    }
}
