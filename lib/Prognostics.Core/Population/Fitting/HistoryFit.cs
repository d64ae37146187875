using Prognostics.Core.Collocation;
using Prognostics.Core.Histories;
using Prognostics.Core.Inference;
using Prognostics.Core.Laws;
using Prognostics.Core.Models;
using Prognostics.Core.Sampling;

namespace Prognostics.Core.Population.Fitting;

/// <summary>One history's likelihood, linearised about the part's most probable parameters.</summary>
internal sealed class HistoryFit
{
    private readonly Prior rough;
    private Lanes[] lastCoordinates = [], lastResponses = [];

    private HistoryFit(Prior rough, Situation situation, PhysicalModel physics) => (this.rough, Situation, Physics) = (rough, situation, physics);

    public Situation Situation { get; }

    public PhysicalModel Physics
    {
        get;
        set => (field, lastCoordinates) = (value, []);
    }

    /// <summary>This part's scatter over the fleet's.</summary>
    public double Roughness { get; set; } = 1;

    /// <summary>The parameters that fit this part, in the rough model's z; null before <see cref="Locate"/>.</summary>
    public double[]? Point { get; set; }

    /// <summary>Null for a part whose rows say nothing of its growth.</summary>
    public static HistoryFit? Of(PastPart past, Prior rough, PhysicalModel physics)
    {
        var (law, threshold, part) = ((GrowthLaw)rough.Law, rough.Model.Threshold.GetValueOrDefault(), past.Part);
        var situation = Situation.Of(rough, past.Asset, part with { ShockCycles = [] }, Outlook.Default);

        // A first row that repeats the model's fixed starting damage is nominal. Taken as a reading, it would argue for no error at all.
        var start = law.Scale.Damage(law.Start(rough.MedianCoordinates))[0];
        var readings = situation.Readings.Where(reading => reading.Cycles > part.StartCycles || Math.Abs(reading.Damage - start) > 1e-12 * threshold);
        situation = part.FailedAtCycles is { } failed && failed > part.StartCycles
            ? situation with { Readings = [.. readings.Where(reading => reading.Cycles < failed), new(failed, threshold)], EndsInFailure = true }
            : situation with { Readings = [.. readings] };
        if (situation.Readings is not [.., var last] || last.Cycles == part.StartCycles)
            return null;

        situation = part.ShockCycles.Where(age => age <= last.Cycles).Aggregate(situation, (with, age) => with.WithJump(age, detected: false));
        return situation.Readings.Length > situation.Jumps.Length ? new(rough, situation, physics) : null;
    }

    public HistoryFit Copy() => (HistoryFit)MemberwiseClone();

    /// <summary>Moves <see cref="Point"/> to the posterior's peak under a model of the fleet, and gives the residuals there.</summary>
    public double[] Locate(Prior fleet)
    {
        var path = Physics.Follow(Physics.RespondExactly, Own(fleet), Situation);
        double[]? start = Point is null ? null : [.. PopulationSpace.Convert(Point, rough, fleet), .. new double[path.Dimension - Point.Length]];
        var mode = Mode.Find(path, 0.01, start);
        Point = PopulationSpace.Convert(mode.Point[..path.LearntDimension], fleet, rough);
        return mode.Residuals;
    }

    /// <summary>The deviance as a function of the parameters' z, then of a step towards each of <paramref name="variants"/>.</summary>
    /// <param name="noise">The rough model's priors with the reading error and scatter to use.</param>
    /// <param name="variants">Other physical models, each a unit step from <see cref="Physics"/>.</param>
    public Quadratic Deviance(Prior noise, IReadOnlyList<PhysicalModel> variants)
    {
        noise = Own(noise);
        var (point, unknowns) = (Point!, rough.Unknowns.Length);
        var slope = Linearise(Physics.Follow(Remembered, noise, Situation), point);
        var moved = variants.Select(variant => Linearise(variant.Follow(variant.RespondExactly, noise, Situation), point, differences: false)).ToArray();

        // The sizes after shocks go first, to be integrated out.
        int[] axes = [.. Enumerable.Range(unknowns, point.Length - unknowns), .. Enumerable.Range(0, unknowns)];
        double[] atOrigin = [.. slope.Residuals];
        foreach (var axis in axes)
        {
            for (var r = 0; r < atOrigin.Length; r++)
                atOrigin[r] -= slope.Derivatives(axis)[r] * point[axis];
        }

        var deviance = Quadratic.OfResiduals(
            [.. axes.Select(axis => slope.Derivatives(axis).ToArray()), .. moved.Select(other => other.Residuals.Zip(slope.Residuals, (x, y) => x - y).ToArray()), atOrigin]);
        foreach (var (i, axis) in axes.Index())
            deviance.AddSlope(i, 2 * slope.SpreadGradient[axis], point[axis]);
        foreach (var (i, other) in moved.Index())
            deviance.AddSlope(axes.Length + i, 2 * (other.LogSpread - slope.LogSpread), 0);
        var errorSd = noise.Model.MeasurementSd.GetValueOrDefault();
        deviance.Constant += 2 * (slope.LogSpread + (atOrigin.Length - (Situation.EndsInFailure ? 1 : 0)) * Math.Log(errorSd));
        return deviance.IntegrateFirst(point.Length - unknowns);
    }

    private Prior Own(Prior fleet) =>
        Roughness != 1 && fleet.Model.GrowthScatter is { } scatter ? new(fleet.Model with { GrowthScatter = scatter with { Sd = Roughness * scatter.Sd } }) : fleet;

    private static Linearisation Linearise(AssetPath path, double[] point, bool differences = true)
    {
        var slope = new Linearisation(path);
        slope.At([.. point, .. new double[path.Dimension - point.Length]], differences);
        return slope;
    }

    // Trying another reading error or scatter leaves the parameters, and so the responses, as they were.
    private void Remembered(ReadOnlySpan<Lanes> coordinates, Span<Lanes> responses)
    {
        if (!coordinates.SequenceEqual(lastCoordinates))
        {
            Physics.RespondExactly(coordinates, responses);
            (lastCoordinates, lastResponses) = ([.. coordinates], [.. responses]);
        }

        lastResponses.CopyTo(responses);
    }
}
