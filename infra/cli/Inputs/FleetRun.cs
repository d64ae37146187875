using Prognostics.Cli.Output;
using Prognostics.Core;
using Prognostics.Core.Histories;

namespace Prognostics.Cli.Inputs;

/// <summary>Works through a fleet on all cores.</summary>
internal static class FleetRun
{
    private const int AssetsPerBlock = 256;

    /// <summary>
    /// Each asset's answer, in the fleet's order. One block is computed while the one before is consumed, so memory does not grow with the fleet.
    /// An asset whose input is refused has no answer, and is named in <paramref name="failures"/>.
    /// </summary>
    public static IEnumerable<T> Map<T>(this Fleet fleet, Func<AssetHistory, T> work, List<Problem> failures, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(fleet.Assets.Count, "assets");
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };
        Task<(T? Answer, InputException? Failure)[]> Start(int first) => Task.Run(() =>
        {
            var block = new (T?, InputException?)[Math.Clamp(fleet.Assets.Count - first, 0, AssetsPerBlock)];
            Parallel.For(0, block.Length, options, i => block[i] = Attempt(fleet, fleet.Assets[first + i], work));
            return block;
        });

        var next = Start(0);
        for (var first = 0; first < fleet.Assets.Count; first += AssetsPerBlock)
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
