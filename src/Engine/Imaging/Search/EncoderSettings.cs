namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>What the user fixed for one format. Null leaves the choice to the encoder.</summary>
internal abstract record EncoderSettings;
