namespace Prognostics.Mechanics.Tests;

internal static class Tolerance
{
    public static void Near(double expected, double actual, double share) => Assert.InRange(actual / expected, 1 - share, 1 + share);

    public static void Rises(IEnumerable<double> values) => Assert.All(values.Zip(values.Skip(1)), pair => Assert.True(pair.Second > pair.First, $"{pair.Second} follows {pair.First}."));
}
