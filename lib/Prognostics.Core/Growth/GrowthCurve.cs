namespace Prognostics.Core.Growth;

/// <summary>
/// Position against progress, the cycles at the reference load counted from the ladder's origin, for eight samples.
/// </summary>
/// <remarks>
/// On a rung of height h, cycles τ and tilt t, u = u₀ + (h / t) · ln(1 + (P − P₀) · (eᵗ − 1) / τ).
/// </remarks>
internal sealed class GrowthCurve(Ladder ladder)
{
    private const double Flat = 1e-5;
    private const double NearlyUnbounded = 1e-12;

    private readonly double[] knots = ladder.Knots;
    private readonly Lanes[] progress = new Lanes[ladder.Knots.Length];

    // (eᵗ − 1) / τ and h / t; on a flat rung, zero and h / τ.
    private readonly Lanes[] bend = new Lanes[ladder.RungCount], stretch = new Lanes[ladder.RungCount];
    private int lastRung;

    public Lanes AtThreshold => progress[ladder.ThresholdKnot];

    /// <summary>The progress at which the damage grows without bound; infinite if it never does.</summary>
    public Lanes AtBlowUp => Where(Below(bend[^1], 0), progress[^2] - 1 / bend[^1], Infinite);

    public void Load(ReadOnlySpan<Lanes> responses)
    {
        var origin = ladder.Origin;
        for (var k = 0; k < bend.Length; k++)
        {
            var (cycles, tilt) = (Exp(Clamp(responses[2 * k], -250, 250)), Clamp(responses[2 * k + 1], -400, 400));
            var flat = Below(Abs(tilt), Flat);
            bend[k] = ~flat & ((Exp(tilt) - 1) / cycles);
            stretch[k] = (knots[k + 1] - knots[k]) / Where(flat, cycles, tilt);
            progress[k < origin ? k : k + 1] = cycles;
        }

        progress[origin] = Lanes.Zero;
        for (var k = origin + 1; k < progress.Length; k++)
            progress[k] += progress[k - 1];
        for (var k = origin - 1; k >= 0; k--)
            progress[k] = progress[k + 1] - progress[k];
    }

    public Lanes Position(Lanes at) => Position(at, out _);

    /// <summary>The position at a progress, and dP/du there.</summary>
    /// <remarks>Past a blow-up the position is huge but still rises, which leads a search back to the readings.</remarks>
    public Lanes Position(Lanes at, out Lanes slowness)
    {
        var k = lastRung;
        while (k > 0 && Any(Below(at, progress[k])))
            k--;
        while (k < bend.Length - 1 && !Any(Below(at, progress[k + 1])))
            k++;
        lastRung = k;

        var (u0, p0, a, b) = (All(knots[k]), progress[k], bend[k], stretch[k]);
        while (++k < bend.Length && AtMost(progress[k], at) is var beyond && Any(beyond))
            (u0, p0, a, b) = (Where(beyond, All(knots[k]), u0), Where(beyond, progress[k], p0), Where(beyond, bend[k], a), Where(beyond, stretch[k], b));

        var flat = Vector512.IsZero(a);
        var growth = MultiplyAdd(at - p0, a, Lanes.One);
        slowness = Where(flat, Lanes.One, Max(growth, NearlyUnbounded)) / Where(flat, b, a * b);
        if (!Any(~flat))
            return MultiplyAdd(b, at - p0, u0);

        var blownUp = Below(growth, NearlyUnbounded) & Below(a, 0);
        if (Any(blownUp))
            growth = Where(blownUp, NearlyUnbounded * NearlyUnbounded / (2 * NearlyUnbounded - growth), growth);
        return MultiplyAdd(b, Where(flat, at - p0, Log(growth)), u0);
    }

    /// <summary>The progress at a position, and dP/du there.</summary>
    public Lanes Progress(Lanes position, out Lanes slowness)
    {
        var k = 0;
        while (k < bend.Length - 1 && !Any(Below(position, knots[k + 1])))
            k++;

        var (u0, p0, a, b) = (All(knots[k]), progress[k], bend[k], stretch[k]);
        while (++k < bend.Length && AtMost(All(knots[k]), position) is var beyond && Any(beyond))
            (u0, p0, a, b) = (Where(beyond, All(knots[k]), u0), Where(beyond, progress[k], p0), Where(beyond, bend[k], a), Where(beyond, stretch[k], b));

        var flat = Vector512.IsZero(a);
        var along = (position - u0) / b;
        var growth = Where(flat, Lanes.One, Exp(Clamp(along, -200, 200)));
        slowness = growth / Where(flat, b, a * b);
        return p0 + Where(flat, along, (growth - 1) / a);
    }
}
