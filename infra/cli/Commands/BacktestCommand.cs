using System.CommandLine;
using Prognostics.Cli.Inputs;
using Prognostics.Cli.Output;
using Prognostics.Core.Population.Backtesting;

namespace Prognostics.Cli.Commands;

internal static class BacktestCommand
{
    public static Command Create()
    {
        var command = new Command("backtest", "Scores predictions against histories that failed, each left out of its own fit.\nExample: prognostics backtest --model rough.json past.csv");
        var inputs = new FleetOptions(command);
        var how = new FitArguments(command);
        var folds = new Option<int>("--folds") { Description = "Groups of histories to leave out in turn.", HelpName = "N", DefaultValueFactory = _ => new BacktestOptions().Folds };
        var alone = new Option<bool>("--no-baselines") { Description = "Score only the fitted model, which is quicker." };
        var json = new Option<bool>("--json") { Description = "Print the scores and every prediction as JSON." };
        command.Options.Add(folds);
        command.Options.Add(alone);
        command.Options.Add(json);
        command.SetAction(async (arguments, cancellation) =>
        {
            var fleet = inputs.Load(arguments);
            var result = await RunAsync(fleet, new(arguments.GetValue(folds), !arguments.GetValue(alone), how.Read(arguments)), cancellation);
            if (arguments.GetValue(json))
                PlainJson.Print(result);
            else
                Print(result);
        });
        return command;
    }

    public static async Task<BacktestResult> RunAsync(Fleet fleet, BacktestOptions options, CancellationToken cancellation)
    {
        var model = GeometryCache.Resolve(fleet.Model, cancellation);
        return await ProgressLine.WhileAsync(progress => Backtest.Run(model, fleet.Histories, options, progress), cancellation);
    }

    private static void Print(BacktestResult result)
    {
        Console.WriteLine($"{result.Methods[0].Predictions.Count:N0} predictions for the {result.Failed} of {result.Histories} histories that failed, in {result.Folds} folds.\n");
        Terminal.Write(
            ["Method", "Coverage", "Error", "Interval score", "α–λ accuracy", "Prognostic horizon"],
            [
                .. from method in result.Methods
                   let scores = method.Scores
                   where scores is not null
                   select ((string[])[method.Method, $"{scores.Coverage:0.00}", Share(scores.Error), Figures.Rounded(scores.IntervalScore), $"{scores.AlphaLambda:0.00}", Share(scores.PrognosticHorizon)], false),
            ]);
        foreach (var method in result.Methods.Where(method => method.Scores is null))
            Console.WriteLine($"{method.Method}: not scored. {method.Note}");
        Console.WriteLine("\nCoverage of the 90% intervals should be near 0.90. Error and horizon are shares of life. A lower interval score is better.");

        static string Share(double value) => double.IsFinite(value) ? $"{value * 100:0.0}%" : "unlimited";
    }
}
