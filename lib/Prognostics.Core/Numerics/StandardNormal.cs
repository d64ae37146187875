using MathNet.Numerics.Distributions;

namespace Prognostics.Core.Numerics;

internal static class StandardNormal
{
    /// <summary>The 95% quantile.</summary>
    public const double Z95 = 1.6448536269514722;

    public static double Cdf(double z) => Normal.CDF(0, 1, z);

    public static double Quantile(double probability) => Normal.InvCDF(0, 1, probability);

    public static double Draw(Random random) => Normal.Sample(random, 0, 1);
}
