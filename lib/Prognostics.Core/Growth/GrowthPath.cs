using System.Runtime.CompilerServices;
using Prognostics.Core.Collocation;
using Prognostics.Core.Inference;
using Prognostics.Core.Laws;
using Prognostics.Core.Models;
using Prognostics.Core.Results;

namespace Prognostics.Core.Growth;

/// <summary>A part under a growth law. The law separates, so progress is the start's plus the exposure, with no stepping through cycles.</summary>
/// <remarks>
/// The size after a shock has a flat prior. Times the likelihood of the first reading after it, that is a normal around the reading,
/// so this reading serves as the size's prior and leaves no residual.
/// </remarks>
internal sealed class GrowthPath : AssetPath
{
    // Longer than any life. It arises from a crack of no size, which never grows.
    private const double Endless = 1e40;

    private readonly GrowthModel physics;
    private readonly Responder responder;
    private readonly DamageScale scale;
    private readonly GrowthCurve past, future;
    private readonly LoadTimeline pastLoads, futureLoads;
    private readonly ScatterFilter? scatter;
    private readonly Lanes[] responses, beforeJumps, afterJumps;
    private readonly double[] measured, measuredPositions, precisions;
    private readonly double errorSd, lastKnownAge;

    // The state at the last reading or shock, and where growth last began from a known position.
    private Lanes grows, exposure, progress, position, startPosition, startProgress;

    // The state now, on the future's curve.
    private Lanes futureGrows, futureOrigin, progressNow, positionNow;

    public GrowthPath(GrowthModel physics, Responder responder, Prior prior, Situation situation)
        : base(prior, situation, situation.Readings.Length - situation.Jumps.Count(jump => jump.FirstReading < situation.Readings.Length), ScatterDraws(prior, situation))
    {
        (this.physics, this.responder, scale) = (physics, responder, physics.Law.Scale);
        past = new(physics.Ladder);
        future = prior.RedrawnCount == 0 ? past : new(physics.Ladder);
        (pastLoads, futureLoads) = (new(situation.PastLoads), new(situation.FutureLoads));
        (responses, beforeJumps, afterJumps) = (new Lanes[physics.ResponseCount], new Lanes[situation.Jumps.Length], new Lanes[situation.Jumps.Length]);
        (errorSd, lastKnownAge) = (prior.Model.MeasurementSd ?? 1, LastKnownAge(situation));
        precisions = Array.ConvertAll(situation.Readings, _ => 1 / errorSd);
        if (situation.EndsInFailure)
            precisions[^1] = 1 / (0.002 * scale.ReadingUnit(Threshold));
        measured = Array.ConvertAll(situation.Readings, reading => scale.Measured(reading.Damage));
        measuredPositions = Array.ConvertAll(situation.Readings, reading => scale.Position(reading.Damage));
        if (prior.Model.GrowthScatter is { Sd: > 0 } wander)
            scatter = new(past, physics.Ladder, scale, wander.CorrelationLength ?? scale.DefaultCorrelationLength(prior.Model.Threshold ?? Threshold));
    }

    public override double Threshold => physics.Threshold;

    public override void Trace(ReadOnlySpan<Lanes> z)
    {
        grows = LoadCurve(past, Coordinates, Prior.Map(z, Coordinates));
        pastLoads.SetExponent(responses[^1]);
        (exposure, LogSpread) = (pastLoads.Exposure(Onset), Lanes.Zero);
        Restart(physics.Law.Start(Coordinates));
        scatter?.Start(startPosition, ScatterVariance(z));

        // Each shock's first reading leaves no residual, so residuals lag the readings by the shocks so far.
        var (jumps, first) = (Situation.Jumps, 0);
        for (var jump = 0; jump < jumps.Length; jump++)
        {
            Compare(first, jumps[jump].FirstReading, jump);
            TakeJump(jump, z[Prior.Unknowns.Length + jump]);
            first = jumps[jump].FirstReading + 1;
        }

        Compare(first, measured.Length, jumps.Length);
    }

    public override (Lanes Damage, Lanes Rul) Foresee(ReadOnlySpan<Lanes> z)
    {
        var sinceKnown = Situation.Now > lastKnownAge ? grows & Max(pastLoads.Exposure(All(Situation.Now)) - exposure, 0) : Lanes.Zero;
        progressNow = scatter is null ? progress + sinceKnown : DrawProgress(scatter, sinceKnown, z[(LearntDimension + Prior.RedrawnCount)..]);
        positionNow = scatter is null && Situation.Now <= lastKnownAge ? position : PositionAt(progressNow);
        var damage = Damage(past, progressNow, positionNow);
        var intact = Below(progressNow, past.AtThreshold);

        futureGrows = grows;
        if (future != past)
        {
            futureGrows = LoadCurve(future, FutureCoordinates, MapFuture(z));
            progressNow = future.Progress(positionNow, out _);
        }

        futureLoads.SetExponent(responses[^1]);
        futureOrigin = Situation.Jumps.Length == 0 ? futureLoads.Exposure(Max(Onset, Situation.Now)) : Lanes.Zero;
        var needed = Max(future.AtThreshold - progressNow, 0);
        if (scatter is not null)
            needed *= scatter.SlowdownToThreshold(z[^1]);
        var rul = futureLoads.Age(futureOrigin + needed) - Situation.Now;
        return (damage, intact & Where(futureGrows & Below(rul, Endless), rul, Infinite));
    }

    public override Lanes DamageAt(double age, ReadOnlySpan<Lanes> z)
    {
        var ahead = futureGrows & Max(futureLoads.Exposure(All(age)) - futureOrigin, 0);
        if (scatter is not null)
            ahead /= scatter.SlowdownOver(ahead, z[^1]);
        var reached = progressNow + ahead;
        return Damage(future, reached, Where(AtMost(ahead, 0), positionNow, future.Position(reached)));
    }

    /// <summary>After <see cref="Trace"/>: whether a jump is upwards.</summary>
    public bool Rises(int jump) => afterJumps[jump][0] > beforeJumps[jump][0];

    /// <summary>After <see cref="Trace"/>: the age at which smooth growth would have had to start to give a jump's size.</summary>
    public Lanes VirtualStart(int jump)
    {
        var grown = past.Progress(afterJumps[jump], out _) - past.Progress(physics.Law.Start(Coordinates), out _);
        return Where(grows, pastLoads.Age(pastLoads.Exposure(All(Situation.Jumps[jump].Before)) - grown), -Infinite);
    }

    public override IEnumerable<Warning> Doubts(Prediction result) => GrowthDoubts.Of(physics, Situation, result);

    private static double LastKnownAge(Situation situation) => Math.Max(
        situation.Readings.Length == 0 ? double.NegativeInfinity : situation.Readings[^1].Cycles,
        situation.Jumps.Length == 0 ? double.NegativeInfinity : situation.Jumps[^1].Before);

    // The state at the last reading, the growth since then if there is any, and the growth to come.
    private static int ScatterDraws(Prior prior, Situation situation) =>
        prior.Model.GrowthScatter is { Sd: > 0 } ? (situation.Readings.Length > 0 ? 1 : 0) + (situation.Now > LastKnownAge(situation) ? 1 : 0) + 1 : 0;

    // Lognormal between parts, with the model's sd² as its mean.
    private Lanes ScatterVariance(ReadOnlySpan<Lanes> z)
    {
        var (sd, _, spread) = Prior.Model.GrowthScatter!;
        return spread == 0 ? All(sd * sd) : Min(sd * sd * Exp(2 * spread * (z[LearntDimension - 1] - spread)), 9);
    }

    private Lanes DrawProgress(ScatterFilter filter, Lanes sinceKnown, ReadOnlySpan<Lanes> draws)
    {
        if (Situation.Readings.Length > 0)
            filter.Settle(draws[0]);
        if (Situation.Now > lastKnownAge)
            filter.Advance(sinceKnown, draws[^2]);
        return filter.Progress;
    }

    private Lanes LoadCurve(GrowthCurve curve, Lanes[] coordinates, Lanes stopped)
    {
        if (Any(stopped))
        {
            // A stopped part needs only a curve on which to stand still.
            for (var i = 0; i < coordinates.Length; i++)
                coordinates[i] = Prior.Law.Parameters[i].Role == ParameterRole.Factor ? Where(stopped, Prior.MedianCoordinates[i], coordinates[i]) : coordinates[i];
        }

        responder(coordinates, responses);
        curve.Load(responses);
        return ~stopped;
    }

    // The residuals of a run of readings with no shock among them.
    private void Compare(int first, int end, int lag)
    {
        if (first >= end)
            return;
        var readings = Situation.Readings.AsSpan(first..end);
        var residuals = Residuals.AsSpan(first - lag, readings.Length);
        if (scatter is not null)
        {
            for (var i = 0; i < readings.Length; i++)
                residuals[i] = -scatter.Observe(ExposureUntil(readings[i].Cycles), measured[first + i], measuredPositions[first + i], 1 / precisions[first + i]);
            (progress, LogSpread) = (scatter.Progress, scatter.LogSpread);
            return;
        }

        for (var i = 0; i < readings.Length; i++)
            residuals[i] = progress += ExposureUntil(readings[i].Cycles);
        var allStarted = !Any(AtMost(residuals[0], startProgress));
        if (allStarted)
            past.Positions(residuals);
        for (var i = 0; i < residuals.Length && !allStarted; i++)
            residuals[i] = PositionAt(residuals[i]);

        position = residuals[^1];
        if (scale.MeasuresExponential)
            ExpInPlace(residuals);
        for (var i = 0; i < residuals.Length; i++)
            residuals[i] = (residuals[i] - measured[first + i]) * precisions[first + i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes ExposureUntil(double age)
    {
        var earlier = exposure;
        exposure = Max(exposure, pastLoads.Exposure(All(age)));
        return grows & (exposure - earlier);
    }

    private void Restart(Lanes from)
    {
        startPosition = position = from;
        startProgress = progress = past.Progress(from, out _);
    }

    private void TakeJump(int index, Lanes z)
    {
        var jump = Situation.Jumps[index];
        var before = beforeJumps[index] = PositionAt(progress + ExposureUntil(jump.Before));
        afterJumps[index] = jump.FirstReading < measured.Length ? SizeAround(measured[jump.FirstReading], z) : UnmeasuredSize(before, z);
        exposure = pastLoads.Exposure(All(jump.Before));
        Restart(afterJumps[index]);
        scatter?.Jump(startPosition);
    }

    private Lanes SizeAround(double reading, Lanes z)
    {
        if (scale.MeasuresExponential && reading < 8 * errorSd)
        {
            // A size is positive, which cuts the normal off at zero.
            var positive = StandardNormal.Cdf(Math.Max(reading / errorSd, -30));
            z = Each(Clamp(z, -8, 8), x => -StandardNormal.Quantile(positive * StandardNormal.Cdf(-x)));
        }

        return scale.PositionOfMeasured(reading + errorSd * z);
    }

    // With no reading since the shock, any damage between the last and the threshold is equally likely.
    private Lanes UnmeasuredSize(Lanes before, Lanes z)
    {
        var low = scale.Damage(before);
        var damage = low + Max(Threshold - low, 0) * LaneFunctions.NormalCdf(z);
        return scale.PositionIsLog ? Log(damage) : damage;
    }

    private Lanes PositionAt(Lanes at) => Where(AtMost(at, startProgress), startPosition, past.Position(at));

    private Lanes Damage(GrowthCurve curve, Lanes at, Lanes reached) =>
        Min(Where(Below(at, curve.AtBlowUp), scale.Damage(reached), Infinite), physics.Curve?.LargestSize ?? double.PositiveInfinity);
}
