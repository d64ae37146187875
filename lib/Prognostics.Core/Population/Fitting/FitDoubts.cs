using Prognostics.Core.Laws;
using Prognostics.Core.Models;
using Prognostics.Core.Results;

namespace Prognostics.Core.Population.Fitting;

/// <summary>Warnings about a fitted model.</summary>
internal static class FitDoubts
{
    private const int FewHistories = 8;

    public static IEnumerable<Warning> Of(Prior rough, Model fitted, FitMethod method, HistoryFit[] histories, double lawResidual, bool converged)
    {
        var (scale, threshold) = (((GrowthLaw)rough.Law).Scale, fitted.Threshold.GetValueOrDefault());
        if (!converged)
            yield return new(WarningCodes.FitNotConverged, "The fit did not settle. Backtest the model before using it, and fix any parameter that the histories cannot tell from another.");
        if (Misfit(scale, fitted, histories) is { } misfit)
            yield return new(WarningCodes.Misfit, $"The {fitted.Law} law does not describe these histories: {misfit} The readings lie {lawResidual:G2} from it. Try another law, and check the loads and units.");
        if (method == FitMethod.Scatter)
            yield break;

        if (histories.Length < FewHistories)
        {
            yield return new(WarningCodes.FewHistories, $"Only {histories.Length} histories were given. " + (method == FitMethod.Regression
                ? "This method does not allow for that, so its intervals are too narrow."
                : "The distributions are widened for that, and more histories will narrow them."));
        }

        var reached = histories.Max(history => history.Situation.Readings.Max(reading => reading.Damage));
        if (reached < 0.7 * threshold)
            yield return new(WarningCodes.ShortHistories, $"No history goes beyond a damage of {reached:G3}. From there to the threshold of {threshold:G3}, predictions rest on the law alone.");
        foreach (var index in rough.Unknowns.Where(index => Width(fitted.Parameters[rough.NameOf(index)]) > Width(rough.Parameters[index]) && histories.Length < 30))
        {
            yield return new(WarningCodes.NotLearnt, $"{rough.NameOf(index)} came out wider than the rough model had it: either the histories say little about it, "
                + "or it varies more than stated. If its value is known, give it as a number.");
        }

        static double Width(Parameter parameter) => parameter is Parameter.Lognormal lognormal ? lognormal.Sigma : parameter.Summarise().Sd;
    }

    // A wrong law can always be made to fit by a large enough shape, scatter or reading error, so those are what give it away.
    private static string? Misfit(DamageScale scale, Model fitted, HistoryFit[] histories)
    {
        var swing = fitted.Shape.Count == 0 ? 1 : fitted.Shape.Max(point => point.RateFactor) / fitted.Shape.Min(point => point.RateFactor);
        if (swing > 2.5)
            return $"the fleet's rate departs from it by a factor of {swing:G2}.";

        // Scatter with a short correlation length averages out, so it is judged by what is left over the default length.
        var usualLength = scale.DefaultCorrelationLength(fitted.Threshold.GetValueOrDefault());
        if (fitted.GrowthScatter is var (sd, length, _) && sd * Math.Sqrt(Math.Min(2 * (length ?? usualLength) / usualLength, 1)) > 0.6)
            return $"it takes a growth scatter of {sd:G2} to explain them.";

        // Under the right law, the residuals at the same stage of different histories do not share a sign.
        var fleet = new Prior(fitted with { Shape = [], GrowthScatter = fitted.GrowthScatter is { } scatter ? scatter with { SdSpread = 0 } : null });
        double[][] residuals = [.. histories.Select(history => history.Locate(fleet))];
        var stages = residuals.SelectMany(history => history.Select((residual, i) => (Stage: 4 * i / history.Length, Residual: residual))).GroupBy(pair => pair.Stage, pair => pair.Residual);
        var bias = stages.Select(stage => (Mean: Math.Abs(stage.Average()), Count: stage.Count())).Where(stage => stage.Mean * Math.Sqrt(stage.Count) > 4).Select(stage => stage.Mean).DefaultIfEmpty().Max();
        var size = Math.Sqrt(residuals.SelectMany(history => history).Average(residual => residual * residual));
        var material = fitted.MeasurementSd > 0.01 * scale.ReadingUnit(fitted.Threshold.GetValueOrDefault());
        return size > 2 ? $"its residuals are {size:G2} times the stated error."
            : bias > 0.6 && material ? "the readings bend away from it in the same way in every history."
            : null;
    }
}
