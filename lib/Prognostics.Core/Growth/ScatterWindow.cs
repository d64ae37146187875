namespace Prognostics.Core.Growth;

/// <summary>
/// How the wander ζ of ln(dN/du), with correlation e^(−|Δu| / length), averages over a stretch of growth.
/// Each field is a covariance over ζ's variance; the average ζ̄ is weighted by the cycles spent at each u.
/// </summary>
/// <param name="Start">Of ζ̄ with ζ at the start.</param>
/// <param name="End">Of ζ̄ with ζ at the end.</param>
/// <param name="Own">Of ζ̄ with itself.</param>
/// <param name="Across">Of ζ at the two ends.</param>
internal readonly record struct ScatterWindow(Lanes Start, Lanes End, Lanes Own, Lanes Across)
{
    /// <summary>The window over a progress of <paramref name="cycles"/>, between positions where dP/du is w₀ and w₁.</summary>
    /// <remarks>
    /// The weight is taken as a box of the same concentration, (∫w)² / ∫w² = 2·cycles / (w₀ + w₁) for an exponential w,
    /// placed at the slow end. <paramref name="longest"/> bounds the stretch in u where that is known.
    /// </remarks>
    public static ScatterWindow Over(Lanes cycles, Lanes w0, Lanes w1, Lanes longest, double length)
    {
        var perSum = 1 / (w0 + w1);
        var lateShare = w1 * perSum;

        // The whole stretch is cycles over the logarithmic mean of w, which Simpson's rule gives without a logarithm.
        var whole = Min(6 * cycles * perSum / (1 + 4 * Sqrt(lateShare * (1 - lateShare))), longest) * (1 / length);
        var box = Clamp(Min(2 * cycles * perSum * (1 / length), whole), 1e-4, 1e12);
        var gap = Clamp(whole - box, 0, 100);
        var (decay, before, after) = (LaneFunctions.Exp(-box), LaneFunctions.Exp(-gap * lateShare), LaneFunctions.Exp(gap * (lateShare - 1)));
        var perBox = 1 / box;
        var edge = (1 - decay) * perBox;
        return new(edge * before, edge * after, 2 * (1 - edge) * perBox, decay * before * after);
    }
}
