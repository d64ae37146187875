using System.Runtime.CompilerServices;
using Prognostics.Core.Laws;

namespace Prognostics.Core.Growth;

/// <summary>
/// Integrates growth scatter out of the likelihood, in time linear in the readings: an iterated Kalman filter on the progress P
/// and the wander ζ of ln(dN/du).
/// </summary>
/// <remarks>
/// The cycles between two sizes are the law's times exp(ζ̄ − Var ζ̄ / 2), so the law gives their mean. A part spends more of its time
/// where it is slow, so at a given age ζ has the mean sd². The state is ζ − sd², and an exposure ΔE advances P by ΔE · exp(−its mean − Var ζ̄ / 2).
/// Each reading is linearised first at itself and then at the updated state, which is exact as the scatter vanishes.
/// </remarks>
internal sealed class ScatterFilter(GrowthCurve curve, Ladder ladder, DamageScale scale, double length)
{
    private Lanes variance, floor, position, slowness, progressVariance, wander, wanderVariance, covariance;

    // The product of the innovations' variances over the readings', kept partly as a logarithm so that it cannot overflow.
    private Lanes spreads, logSpreads;

    public Lanes Progress { get; private set; }

    /// <summary>Σ ln(an innovation's sd / its reading's sd) since the start.</summary>
    public Lanes LogSpread => 0.5 * (logSpreads + Log(spreads));

    /// <summary>Starts a part, of whose wander only the variance is known.</summary>
    public void Start(Lanes startPosition, Lanes ownVariance)
    {
        (variance, wander, wanderVariance, position) = (ownVariance, -ownVariance, ownVariance, startPosition);
        (spreads, logSpreads) = (Lanes.One, Lanes.Zero);
        Jump(startPosition);
    }

    /// <summary>Moves to a known position. What was learnt of the wander fades with the distance.</summary>
    public void Jump(Lanes target)
    {
        var kept = Exp(Abs(target - position) * (-1 / length));
        (wander, wanderVariance) = (kept * (wander + variance) - variance, kept * kept * (wanderVariance - variance) + variance);
        floor = Progress = curve.Progress(target, out slowness);
        (position, progressVariance, covariance) = (target, Lanes.Zero, Lanes.Zero);
    }

    /// <summary>Advances by an exposure and takes in a reading.</summary>
    /// <returns>The standardised innovation.</returns>
    public Lanes Observe(Lanes exposure, double measured, double measuredPosition, double errorSd)
    {
        var at = Max(All(Math.Min(measuredPosition, Highest)), position);
        var anchor = curve.Progress(at, out var w);
        var window = ScatterWindow.Over(exposure, slowness, w, Infinite, length);
        var (average, averageVariance, averageWithEnd) = Average(window);
        var expected = exposure * Exp(-0.5 * variance * window.Own - average);

        var (step, drift) = (expected, expected);
        Lanes predicted, spread, innovation, errorVariance, total;
        for (var pass = 0; ; pass++)
        {
            predicted = Progress + drift;
            spread = Max(progressVariance + step * (step * averageVariance - 2 * window.Start * covariance), 0);
            var value = scale.MeasuredAt(at);
            var perMeasured = scale.MeasuresExponential ? w / value : w;
            innovation = anchor + perMeasured * (measured - value) - predicted;
            errorVariance = Max(perMeasured * perMeasured * (errorSd * errorSd), 1e-280);
            total = spread + errorVariance;
            if (pass == 1)
                break;

            var gain = innovation / total;
            var ratio = Clamp(1 - (window.Start * covariance - step * averageVariance) * gain, 0.2, 20);
            step = expected * ratio;
            drift = step * (1 - Log(ratio));
            anchor = Max(predicted + spread * gain, floor);
            at = curve.Position(anchor, out w);
            if (Below(at, Lowest) is var unstarted && Any(unstarted))
            {
                at = Where(unstarted, All(Lowest), at);
                anchor = curve.Progress(at, out w);
            }
        }

        var perTotal = 1 / total;
        var cross = window.Across * covariance - step * averageWithEnd;
        Progress = predicted + spread * innovation * perTotal;
        wander = window.Across * wander + cross * innovation * perTotal;
        wanderVariance = Max(window.Across * window.Across * (wanderVariance - variance) + variance - cross * cross * perTotal, 0);
        (progressVariance, covariance) = (spread * errorVariance * perTotal, cross * errorVariance * perTotal);
        (position, slowness) = (at, w);
        spreads *= Min(total / errorVariance, 1e150);
        if (Any(Below(All(1e150), spreads)))
            (logSpreads, spreads) = (logSpreads + Log(spreads), Lanes.One);
        return innovation * Sqrt(perTotal);
    }

    /// <summary>Fixes the progress at the quantile that the standard normal <paramref name="z"/> picks.</summary>
    public void Settle(Lanes z)
    {
        var sd = Sqrt(progressVariance);
        var loading = (covariance / sd) & Below(Lanes.Zero, sd);
        Progress = Max(Progress + sd * z, floor);
        (wander, wanderVariance) = (wander + loading * z, Max(wanderVariance - loading * loading, 0));
        (progressVariance, covariance) = (Lanes.Zero, Lanes.Zero);
    }

    /// <summary>Advances a settled state by an exposure with no reading, along the path that <paramref name="z"/> picks.</summary>
    public void Advance(Lanes exposure, Lanes z)
    {
        var window = Ahead(exposure);
        var (_, averageVariance, averageWithEnd) = Average(window);
        var loading = averageWithEnd / Sqrt(averageVariance);
        Progress += exposure / Slowdown(window, z);
        wander = window.Across * wander + loading * z;
        wanderVariance = Max(window.Across * window.Across * (wanderVariance - variance) + variance - loading * loading, 0);
        position = curve.Position(Progress, out slowness);
    }

    /// <summary>Actual cycles over the law's, from here to the threshold.</summary>
    public Lanes SlowdownToThreshold(Lanes z)
    {
        var threshold = All(ladder.Knots[ladder.ThresholdKnot]);
        curve.Progress(threshold, out var w);
        var window = ScatterWindow.Over(Max(curve.AtThreshold - Progress, 0), slowness, w, Max(threshold - position, 0), length);
        return Exp(Draw(window, z) + variance * (window.Start - 0.5 * window.Own));
    }

    /// <summary>Actual cycles over the law's, for the next <paramref name="exposure"/>.</summary>
    public Lanes SlowdownOver(Lanes exposure, Lanes z) => Slowdown(Ahead(exposure), z);

    private double Highest => scale.MeasuresExponential ? ladder.Knots[^1] : double.PositiveInfinity;

    // A power law starts at u = −∞, where a reading cannot be linearised.
    private double Lowest => scale.MeasuresExponential ? ladder.Knots[0] - 10 : double.NegativeInfinity;

    private ScatterWindow Ahead(Lanes exposure)
    {
        var end = Min(Progress + exposure, Max(curve.AtThreshold, Progress));
        var reached = curve.Position(end, out var w);
        return ScatterWindow.Over(end - Progress, slowness, w, Max(reached - position, 0), length);
    }

    private Lanes Slowdown(in ScatterWindow window, Lanes z) => Exp(Draw(window, z) + 0.5 * variance * window.Own);

    private Lanes Draw(in ScatterWindow window, Lanes z)
    {
        var (average, averageVariance, _) = Average(window);
        return average + Sqrt(averageVariance) * z;
    }

    // The mean and variance of ζ̄, and its covariance with ζ at the end, given what is known of ζ at the start.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Lanes Mean, Lanes Variance, Lanes WithEnd) Average(in ScatterWindow window) => (
        window.Start * wander,
        Max(window.Start * window.Start * (wanderVariance - variance) + variance * window.Own, 1e-9 * variance),
        window.Start * window.Across * (wanderVariance - variance) + variance * window.End);
}
