using Prognostics.Core.Inference;

namespace Prognostics.Core.Sampling;

/// <summary>Draws from Metropolis–Hastings chains, thinning harder until the chains agree with one another.</summary>
internal static class Metropolis
{
    private const int DrawsPerChain = 32;
    private const int MaxThinning = 256;

    /// <summary>Gelman and Rubin's R̂ must fall below this on every axis.</summary>
    private const double Converged = 1.02;

    public static Posterior Draw(AssetPath path, Chains chains)
    {
        for (var thinning = 8; ; thinning *= 2)
        {
            var sample = new Sample(path);
            for (var draw = 0; draw < DrawsPerChain; draw++)
            {
                chains.Step(thinning);
                for (var group = 0; group < Chains.Groups; group++)
                {
                    path.Trace(chains[group]);
                    sample.AddTraced(chains[group], Lanes.Zero);
                }
            }

            sample.Normalise();
            var between = Enumerable.Range(0, path.Dimension).Max(axis => ShareBetweenChains(sample, axis));
            var rHat = Math.Sqrt((DrawsPerChain - 1.0) / DrawsPerChain / (1 - between));
            if (rHat < Converged || thinning >= MaxThinning)
            {
                return new(sample, null)
                {
                    EffectiveCount = Math.Min(Chains.Count / between, sample.Count),
                    Doubt = rHat < Converged && chains.Arrived ? null : $"The Metropolis chains did not agree (R-hat {rHat:F2})",
                };
            }

            sample.Dispose();
        }
    }

    // The variance of the chains' means over the whole variance: one over the effective draws per chain.
    private static double ShareBetweenChains(Sample sample, int axis)
    {
        var z = sample.Z(axis);
        var (mean, sd) = WeightedMoments.Of(z, sample.Weights);
        var means = new Lanes[Chains.Groups];
        for (var i = 0; i < z.Length; i++)
            means[i % Chains.Groups] += (z[i] - mean) * (1.0 / DrawsPerChain);
        return sd > 0 ? Math.Min(Sum(SumOfSquares(means)) / Chains.Count / (sd * sd), 0.999) : 0.999;
    }
}
