using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Prognostics.Core.Histories;
using Prognostics.Core.Models;
using Prognostics.Core.Population.Fitting;

namespace Prognostics.Core.Population.Backtesting;

/// <summary>How to backtest.</summary>
/// <param name="Folds">Groups to leave out in turn; one part each if there are no more parts than this.</param>
/// <param name="Baselines">Whether to score the baselines too.</param>
/// <param name="Fit">How the model under test is fitted.</param>
public sealed record BacktestOptions(int Folds = 10, bool Baselines = true, FitOptions? Fit = null);

/// <summary>Scores predictions against histories that failed, each left out of its own fit.</summary>
public static class Backtest
{
    private delegate (double P05, double P50, double P95, double Rank) Forecaster(PastPart part, double cycles, double trueRul);

    /// <summary>Predicts at every inspection between a part's start and its failure, with its later loads given as a plan.</summary>
    /// <exception cref="InputException">No history failed, or the model cannot be fitted to those that are left.</exception>
    public static BacktestResult Run(Model model, IEnumerable<AssetHistory> histories, BacktestOptions? options = null, IProgress<double>? progress = null)
    {
        options ??= new();
        _ = new Predictor(model);
        if (options.Folds < 2)
            throw new InputException("folds", $"Must be at least 2, but is {options.Folds}.");
        var threshold = model.Threshold ?? double.PositiveInfinity;
        PastPart[] parts = [.. PastPart.Of(histories).OrderBy(part => part.Asset.Asset, StringComparer.Ordinal)];
        int[] scored = [.. Enumerable.Range(0, parts.Length).Where(i => Inspections(parts[i], threshold).Any())];
        if (scored.Length == 0)
            throw new InputException("", "No history has a reading and then a failure, so there is nothing to score. Add 'failed' rows, or readings that reach the threshold.");

        (string Name, Func<PastPart[], Forecaster> Train)[] methods =
        [
            ("fitted", past => Fitted(model, past, options.Fit ?? new())),
            ("fleet", past => FromLives(new(past, threshold))),
            ("published", past => Fitted(model with { GrowthScatter = null, Shape = [] }, past, new(FitMethod.Regression))),
            ("linear", past => Fitted(TrendModel("linear", threshold, past), past, new(LearnShape: false))),
            ("exponential", past => Positive(Fitted(TrendModel("exponential", threshold, past), [.. past.Select(PositiveReadings)], new(LearnShape: false)))),
        ];
        methods = options.Baselines ? methods : methods[..1];

        var folds = Math.Min(options.Folds, parts.Length);
        var jobs = methods.SelectMany(_ => scored.GroupBy(i => i % folds), (method, fold) => (method.Name, method.Train, Fold: fold)).ToArray();
        var outcomes = new (ScoredPrediction[][] Parts, InputException? Refusal)[jobs.Length];
        var done = 0;
        Parallel.For(0, jobs.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, job =>
        {
            var (_, train, fold) = jobs[job];
            try
            {
                var forecast = train([.. parts.Where((_, i) => i % folds != fold.Key)]);
                outcomes[job] = ([.. fold.Select(i => Score(parts[i], threshold, forecast))], null);
            }
            catch (InputException refusal)
            {
                outcomes[job] = ([], refusal);
            }

            progress?.Report((double)Interlocked.Increment(ref done) / jobs.Length);
        });

        return new(parts.Length, scored.Length, folds, [.. jobs.Zip(outcomes).GroupBy(pair => pair.First.Name, pair => pair.Second, Collect)]);
    }

    private static MethodResult Collect(string method, IEnumerable<(ScoredPrediction[][] Parts, InputException? Refusal)> folds)
    {
        if (folds.Select(fold => fold.Refusal).OfType<InputException>().FirstOrDefault() is { } refusal)
            return method == "fitted" ? throw new InputException("with one fold left out", refusal.Message) : new(method, null, [], refusal.Message);
        ScoredPrediction[][] parts = [.. folds.SelectMany(fold => fold.Parts).OrderBy(part => part[0].Asset, StringComparer.Ordinal).ThenBy(part => part[0].Cycles)];
        return new(method, Scores.Of(parts), [.. parts.SelectMany(part => part)]);
    }

    private static IEnumerable<double> Inspections(PastPart part, double threshold) => part.FailureAge(threshold) is { } failure
        ? part.Part.Readings.Select(reading => reading.Cycles).Distinct().Where(cycles => cycles > part.Part.StartCycles && cycles < failure)
        : [];

    private static ScoredPrediction[] Score(PastPart part, double threshold, Forecaster forecast)
    {
        var failure = part.FailureAge(threshold).GetValueOrDefault();
        return
        [
            .. from cycles in Inspections(part, threshold)
               let said = forecast(part, cycles, failure - cycles)
               select new ScoredPrediction(part.Asset.Asset, cycles, failure - part.Part.StartCycles, failure - cycles, said.P05, said.P50, said.P95, said.Rank),
        ];
    }

    private static Forecaster Fitted(Model model, PastPart[] past, FitOptions options)
    {
        // No score uses the risk limit, and a large one spares the sampling of the tail.
        var predictor = new Predictor(Fitter.Fit(model, past, options).Model with { RiskLimit = 0.25 });
        return (part, cycles, trueRul) =>
        {
            var result = predictor.Predict(part.AsAt(cycles), new() { Plan = [.. part.Asset.Loads.Where(step => step.Cycles > cycles && step.Cycles < part.Part.EndCycles)] });
            return (result.Rul.P05, result.Rul.P50, result.Rul.P95, Rank(result, cycles + trueRul));
        };
    }

    // Read off the failure curve, which has a point at each of the life's 1, 5, 25, 50, 75, 95 and 99% quantiles.
    private static double Rank(Results.Prediction result, double failureAge)
    {
        var curve = result.Forecast;
        var next = curve.TakeWhile(point => point.Cycles < failureAge).Count();
        return next == 0 || next == curve.Count ? curve[Math.Max(next - 1, 0)].FailureProbability : double.Lerp(
            curve[next - 1].FailureProbability, curve[next].FailureProbability, (failureAge - curve[next - 1].Cycles) / (curve[next].Cycles - curve[next - 1].Cycles));
    }

    private static Forecaster FromLives(FleetLife fleet) => (part, cycles, trueRul) =>
    {
        var age = cycles - part.Part.StartCycles;
        return (fleet.Rul(age, 0.05), fleet.Rul(age, 0.5), fleet.Rul(age, 0.95), fleet.FailureProbability(age, trueRul));
    };

    private static Forecaster Positive(Forecaster forecast) => (part, cycles, trueRul) => forecast(PositiveReadings(part), cycles, trueRul);

    private static PastPart PositiveReadings(PastPart part) => part with { Part = part.Part with { Readings = [.. part.Part.Readings.Where(reading => reading.Damage > 0)] } };

    // A vague model around the median of the histories' own straight lines.
    private static Model TrendModel(string law, double threshold, PastPart[] past)
    {
        var onLog = law == "exponential";
        (double Intercept, double Slope)[] lines =
        [
            .. from part in onLog ? past.Select(PositiveReadings) : past
               let readings = part.Part.Readings
               where readings.Count > 1 && readings[0].Cycles < readings[^1].Cycles
               let line = Fit.Line([.. readings.Select(r => r.Cycles - part.Part.StartCycles)], [.. readings.Select(r => onLog ? Math.Log(r.Damage) : r.Damage)])
               where line.B > 0
               select line,
        ];
        return lines.Length == 0 ? throw new InputException("", "No history has two readings that rise.") : new()
        {
            Law = law,
            Threshold = threshold,
            Parameters = new Dictionary<string, Parameter>
            {
                ["intercept"] = new Parameter.Normal(lines.Select(line => line.Intercept).Median(), onLog ? 2 : threshold / 2),
                ["slope"] = new Parameter.Lognormal(Math.Log(lines.Select(line => line.Slope).Median()), 2),
            },
        };
    }
}
