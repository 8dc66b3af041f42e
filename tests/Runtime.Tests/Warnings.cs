using Microsoft.Extensions.Logging;

namespace AssetPipeline.Tests;

internal sealed class Warnings : ILoggerFactory, ILogger
{
    public List<string> Lines { get; } = [];

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

    public void Log<T>(LogLevel logLevel, EventId eventId, T state, Exception exception, Func<T, Exception, string> formatter) =>
        Lines.Add(formatter(state, exception));

    public IDisposable BeginScope<T>(T state) => null;

    public void AddProvider(ILoggerProvider provider)
    {
    }

    public void Dispose()
    {
    }
}
