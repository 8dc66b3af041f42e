using AssetPipeline.Tool.Worker;

return args is ["build", var requestPath] ? BuildCommand.Run(requestPath, CancellationToken.None) : 2;
