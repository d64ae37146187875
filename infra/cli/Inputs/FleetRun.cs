using Prognostics.Cli.Output;
using Prognostics.Core;
using Prognostics.Core.Histories;

namespace Prognostics.Cli.Inputs;

/// <summary>Works through a fleet on all cores.</summary>
internal static class FleetRun
{
    private const int AssetsPerBlock = 256;
    private const int FailuresShown = 20;

    /// <summary>
    /// Each asset's answer, in the order given. One block is computed while the one before is consumed, so memory does not grow with the fleet.
    /// An asset whose input is refused has no answer, and is named in <paramref name="failures"/>.
    /// </summary>
    public static IEnumerable<T> Map<T>(this Fleet fleet, IReadOnlyList<string> assets, Func<AssetHistory, T> work, List<Problem> failures, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(assets.Count, "assets");
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };
        Task<(T? Answer, InputException? Failure)[]> Start(int first) => Task.Run(() =>
        {
            var block = new (T?, InputException?)[Math.Clamp(assets.Count - first, 0, AssetsPerBlock)];
            Parallel.For(0, block.Length, options, i => block[i] = Attempt(fleet, assets[first + i], work));
            return block;
        });

        var next = Start(0);
        for (var first = 0; first < assets.Count; first += AssetsPerBlock)
        {
            var block = next.GetAwaiter().GetResult();
            next = Start(first + AssetsPerBlock);
            progress.Show(first + block.Length);
            foreach (var (answer, failure) in block)
            {
                if (failure is null)
                    yield return answer!;
                else
                    failures.AddRange(failure.Problems);
            }
        }
    }

    /// <summary>The first of the failures, and how many more there are.</summary>
    public static InputException Refusal(List<Problem> failures) =>
        new(failures.Count <= FailuresShown ? failures : [.. failures.Take(FailuresShown), new("", $"There are {failures.Count - FailuresShown:N0} more errors.")]);

    private static (T?, InputException?) Attempt<T>(Fleet fleet, string asset, Func<AssetHistory, T> work)
    {
        try
        {
            return (work(fleet.History(asset)), null);
        }
        catch (InputException error)
        {
            // Some errors have the asset as their path already.
            var unnamed = error.Problems.Select(problem => problem.Path == asset || problem.Path.StartsWith("asset '", StringComparison.Ordinal) ? problem with { Path = "" } : problem);
            return (default, InputFiles.Within($"asset '{asset}'", new([.. unnamed])));
        }
    }
}
