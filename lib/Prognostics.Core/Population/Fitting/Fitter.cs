using Prognostics.Core.Collocation;
using Prognostics.Core.Growth;
using Prognostics.Core.Histories;
using Prognostics.Core.Laws;
using Prognostics.Core.Models;

namespace Prognostics.Core.Population.Fitting;

/// <summary>Learns a model's distributions from past histories.</summary>
public sealed class Fitter
{
    private const int FewestHistories = 3;
    private const int FewestForShape = 5;

    private readonly Model stated;
    private readonly GrowthLaw law;
    private readonly Prior rough;
    private readonly double lawResidual;
    private HistoryFit[] histories;

    private Fitter(Model model, PastPart[] parts, FitMethod method)
    {
        var given = new Predictor(model).Prior;
        (stated, law) = (model, given.Law as GrowthLaw
            ?? throw new InputException("law", $"The {model.Law} law has no readings to learn from. State its distributions from material tests."));
        rough = new((method == FitMethod.Scatter ? model : PopulationSpace.WithoutEdges(given)) with
        {
            MeasurementSd = model.MeasurementSd ?? 0.02 * law.Scale.ReadingUnit(Threshold),
            GrowthScatter = null,
        });
        var physics = Physics(model.Shape);
        histories = [.. parts.Select(part => HistoryFit.Of(part, rough, physics)).OfType<HistoryFit>()];
        if (method != FitMethod.Scatter && rough.Unknowns.Length == 0)
            throw new InputException("parameters", "Every parameter is a number, so there is no population to learn. Give the unknown ones wide distributions, or use the scatter method.");
        if (histories.Length < (method == FitMethod.Scatter ? 1 : FewestHistories))
        {
            throw new InputException("", $"Too few histories: {histories.Length} with a reading or failure after the start, where at least {FewestHistories} are needed "
                + "to tell how parts differ. Add histories, or use the scatter method, which keeps the model's priors and needs one.");
        }

        lawResidual = FitEachAlone();
    }

    private double Threshold => stated.Threshold.GetValueOrDefault();

    /// <summary>Fits every part of every history. Numbers in the model, and a stated reading error, scatter or shape, stay as they are.</summary>
    /// <param name="model">The rough model.</param>
    /// <param name="histories">The past histories.</param>
    /// <param name="options">How to fit.</param>
    /// <param name="progress">Takes the share of the work done, roughly, after each stage.</param>
    /// <exception cref="InputException">The model cannot be fitted, or there are too few histories.</exception>
    public static FitResult Fit(Model model, IEnumerable<AssetHistory> histories, FitOptions? options = null, IProgress<double>? progress = null) =>
        Fit(model, PastPart.Of(histories), options ?? new(), progress);

    internal static FitResult Fit(Model model, PastPart[] parts, FitOptions options, IProgress<double>? progress = null)
    {
        var fitter = new Fitter(model, parts, options.Method);
        progress?.Report(0.05);
        var (fitted, shapeGain, converged) = options.Method switch
        {
            FitMethod.Regression => (fitter.ByRegression(), null, true),
            FitMethod.Scatter => (fitter.NoiseAlone(), null, true),
            _ => fitter.ByHierarchy(options.LearnShape, progress),
        };
        fitted = fitted with { GrowthScatter = model.GrowthScatter ?? fitted.GrowthScatter };
        if (ModelRules.Check(fitted) is [var problem, ..])
            throw new InputException("", $"These histories give no usable {model.Law} model ({problem}) Check that the damage grows, and that the law and units suit it.");

        var failed = parts.Count(part => part.FailureAge(fitter.Threshold) is not null);
        return new(
            fitted, fitter.histories.Length, failed, fitter.histories.Sum(history => history.Situation.Readings.Length), fitter.lawResidual, shapeGain,
            [.. FitDoubts.Of(fitter.rough, fitted, options.Method, fitter.histories, fitter.lawResidual, converged)]);
    }

    private GrowthModel Physics(IReadOnlyList<ShapePoint> shape)
    {
        var prior = new Prior(rough.Model with { Shape = shape, MeasurementSd = stated.MeasurementSd ?? 0.01 * law.Scale.ReadingUnit(Threshold) });
        return new(law, prior, Planner.First(prior, Threshold));
    }

    // Least squares on each history, held only by the rough prior. Gives the residuals' pooled root mean square.
    private double FitEachAlone()
    {
        var errorSd = rough.Model.MeasurementSd.GetValueOrDefault();
        for (var round = 0; round < 4; round++)
        {
            var prior = new Prior(rough.Model with { MeasurementSd = errorSd });
            double[][] residuals = [.. histories.Select(history => history.Locate(prior)[..^(history.Situation.EndsInFailure ? 1 : 0)])];
            var freedom = histories.Sum(history => Math.Max(history.Situation.Readings.Length - history.Point!.Length, 0));
            if (freedom == 0)
                break;
            errorSd = Math.Max(errorSd * Math.Sqrt(residuals.Sum(r => SmallMatrix.Dot(r, r)) / freedom), 1e-4 * law.Scale.ReadingUnit(Threshold));
        }

        return errorSd;
    }

    private Model ByRegression()
    {
        var space = new PopulationSpace(rough);
        double[][] estimates = [.. histories.Where(history => history.Situation.Readings.Length >= history.Point!.Length).Select(history => history.Point![..space.Dimension])];
        if (estimates.Length <= Math.Max(space.Dimension, FewestHistories - 1))
            throw new InputException("", $"Too few histories: only {estimates.Length} have a reading for each of the {space.Dimension} unknowns. Add histories, or use the hierarchical method.");
        var (mean, covariance) = Moments.Of(estimates);
        return space.Describe(stated with { MeasurementSd = stated.MeasurementSd ?? lawResidual }, mean, covariance.MapIndexed((i, j, value) => i == j ? value + 1e-16 : value));
    }

    private Model NoiseAlone()
    {
        var space = new NoiseSpace(stated, law.Scale);
        var logs = space.Start(lawResidual);
        for (var round = 0; round < 8; round++)
        {
            var prior = new Prior(space.Apply(rough.Model, logs));
            foreach (var history in histories)
                history.Locate(prior);
            logs = Minimiser.Minimise(Deviance, logs, reach: 1);
        }

        return space.Apply(stated, space.Typical([.. Minimiser.Explore(Deviance, logs).Select(draw => (draw.Z, draw.Weight))]));

        double Deviance(double[] at)
        {
            var prior = new Prior(space.Apply(rough.Model, at));
            return histories.Sum(history => history.Deviance(prior, []).IntegrateFirst(rough.Unknowns.Length).Constant) + space.PriorDeviance(at);
        }
    }

    private (Model Model, double? ShapeGain, bool Converged) ByHierarchy(bool learnShape, IProgress<double>? progress)
    {
        var hierarchy = new Hierarchy(new(rough), new(stated, law.Scale), histories, lawResidual);
        hierarchy.Converge();
        progress?.Report(0.25);
        var (shape, shapeGain) = (stated.Shape, default(double?));
        if (learnShape && shape.Count == 0 && histories.Length >= FewestForShape)
        {
            var shaped = hierarchy.Copy();
            (var points, shapeGain, var better) = ShapeFit.Learn(shaped, law.Scale, Threshold, Physics);
            if (better && shaped.Converged)
                (hierarchy, histories, shape) = (shaped, shaped.Histories, points);
        }

        progress?.Report(0.55);
        var fitted = stated.GrowthScatter is null ? RoughnessFit.Predictive(hierarchy) : hierarchy.Predictive();
        return (fitted with { Shape = shape }, shapeGain, hierarchy.Converged);
    }
}
