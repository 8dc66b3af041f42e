using AssetPipeline.Engine.Pipeline.Scheduling;
using AssetPipeline.Tool;
using AssetPipeline.Tool.Commands;
using AssetPipeline.Tool.Worker;

if (args is ["build" or "convert", ..] && !Supervisor.IsWatching)
{
    return Supervisor.Run(args);
}

// The task's command skips the parser, whose start-up every build would pay for.
var exitCode = args is ["build", var requestPath] ? BuildCommand.Run(requestPath, CancellationToken.None) : CommandLine.Run(args);
CrashJournal.Inherited.Finish(exitCode);
return exitCode;
