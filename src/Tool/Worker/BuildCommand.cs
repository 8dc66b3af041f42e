using System.Runtime;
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
            // With a record of the last run, a spare core compiles the worker's code ahead of its use.
            ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(Path.GetFullPath(requestPath))!);
            ProfileOptimization.StartProfile(Path.ChangeExtension(Path.GetFileName(requestPath), "jit"));

            var request = RequestFile.Read(requestPath);
            request.LoadLibraries();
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
