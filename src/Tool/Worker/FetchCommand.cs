using AssetPipeline.Engine.Pipeline.Remote;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>Answers a request for a project's remote images, which comes before its build.</summary>
internal static class FetchCommand
{
    public static int Run(RemoteRequest request, ReplyWriter replies, CancellationToken cancellation)
    {
        var result = RemoteFetch.Run(request, replies, cancellation);
        foreach (var file in result.Files)
        {
            replies.WriteNow(Reply.Remote, file.File, file.Path, Line.Field(file.Item), file.UrlKey);
        }

        replies.Finish(new([], result.Diagnostics) { Inputs = result.Inputs }, []);
        return result.Diagnostics.All(problem => problem.IsWarning) ? 0 : 1;
    }
}
