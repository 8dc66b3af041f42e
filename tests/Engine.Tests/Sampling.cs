using CsCheck;

namespace AssetPipeline.Engine.Tests;

internal static class Sampling
{
    /// <summary>CsCheck's own seed fixes only the first case; this fixes them all.</summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(1, 20_240_229);
        for (var i = 0; i < cases; i++)
        {
            var value = generator.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } failure)
            {
                Assert.Fail($"Case {i}, {CsCheck.Check.Print(value)}: {failure}");
            }
        }
    }
}
