using AssetPipeline.Engine.Pipeline.Scheduling;
using AssetPipeline.Tool;
using AssetPipeline.Tool.Commands;
using AssetPipeline.Tool.Worker;

if (Supervisor.IsNeededFor(args) && !Supervisor.IsWatching)
{
    return Supervisor.Run(args);
}

// The worker's commands skip the parser, whose start-up every build would pay for.
var exitCode = args switch
{
    ["build", var requestPath] => BuildCommand.Run(requestPath, CancellationToken.None),
    ["serve", var requestPath] => ServeCommand.Run(requestPath),
    _ => CommandLine.Run(args),
};
CrashJournal.Inherited.Finish(exitCode);
return exitCode;
