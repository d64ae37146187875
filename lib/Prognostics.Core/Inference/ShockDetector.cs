using Prognostics.Core.Growth;
using Prognostics.Core.Histories;
using Prognostics.Core.Sampling;

namespace Prognostics.Core.Inference;

/// <summary>Finds undeclared shocks and wild readings.</summary>
/// <remarks>
/// Freeing the size at a reading lowers the deviance by the squared distance, in predictive standard deviations, between what the
/// readings before it predict and what it and the later ones say. Leaving one reading out does the same for that reading against
/// all the others. The largest drop wins if it is significant, allowing for the number of places tried; then the search repeats.
/// </remarks>
internal static class ShockDetector
{
    /// <summary>How often a smooth history is found to have a shock, and an outlier.</summary>
    private const double FalseShock = 0.008, FalseOutlier = 0.002;

    private const int MostFindings = 12;
    private const int MostCandidates = 16;

    public static (AssetPath Path, Mode Mode, List<Reading> Outliers) Search(Func<Situation, AssetPath> follow, AssetPath path, Mode mode)
    {
        List<Reading> outliers = [];
        for (var found = 0; found < MostFindings && path.Situation.Readings.Length > 1; found++)
        {
            var count = path.Situation.Readings.Length;
            var shockDrop = Math.Pow(StandardNormal.Quantile(FalseShock / (count - 1)), 2);
            var outlierDrop = Math.Pow(StandardNormal.Quantile(FalseOutlier / (2 * count)), 2);
            if (mode.ChiSquare < shockDrop)
                break;

            var best = Candidates(path, mode).SelectMany(index => Explanations(follow, path.Situation, index))
                .Where(finding => mode.ChiSquare - finding.Mode.ChiSquare > (finding.Outlier is null && finding.Acceptable ? shockDrop : outlierDrop))
                .MinBy(finding => finding.Mode.ChiSquare);

            // Where a fall in damage explains the readings best, nothing is set aside, and the misfit warning speaks.
            if (best is not { Acceptable: true })
                break;
            (path, mode) = (best.Path, best.Mode);
            if (best.Outlier is { } outlier)
                outliers.Add(outlier);
        }

        outliers.Sort((x, y) => x.Cycles.CompareTo(y.Cycles));
        return (path, mode, outliers);
    }

    private static IEnumerable<Finding> Explanations(Func<Situation, AssetPath> follow, Situation situation, int index)
    {
        var readings = situation.Readings;
        var opensJump = situation.Jumps.Any(jump => jump.FirstReading == index);
        if (index > 0 && readings[index].Cycles > readings[index - 1].Cycles && !opensJump)
        {
            var path = (GrowthPath)follow(situation.WithJump(readings[index].Cycles, detected: true));
            var mode = Mode.Find(path);
            path.Trace(Broadcast(mode.Point));
            yield return new(path, mode, null, path.Rises(Array.FindIndex(path.Situation.Jumps, jump => jump.FirstReading == index)));
        }

        // Only other readings at or after its age, with no jump in between, can contradict a reading.
        var hasWitness = (index + 1 < readings.Length && !situation.Jumps.Any(jump => jump.FirstReading == index + 1))
            || (index > 1 && readings[index - 2].Cycles == readings[index].Cycles);
        if (hasWitness)
        {
            var path = follow(situation.WithoutReading(index));
            yield return new(path, Mode.Find(path), readings[index], true);
        }
    }

    // Every reading of a short history; of a long one, those where the residuals step most.
    private static IEnumerable<int> Candidates(AssetPath path, Mode mode)
    {
        var all = Enumerable.Range(0, path.Situation.Readings.Length);
        int[] withResidual = [.. all.Except(path.Situation.Jumps.Select(jump => jump.FirstReading))];
        if (withResidual.Length <= MostCandidates)
            return all;

        var r = mode.Residuals;
        return Enumerable.Range(0, r.Length).OrderByDescending(i => Math.Max(Math.Abs(r[i]), Math.Max(Step(i, 1), Math.Max(Step(i, 4), Step(i, 16)))))
            .Take(MostCandidates).Select(i => withResidual[i]).Order();

        double Step(int at, int reach)
        {
            var width = Math.Min(reach, Math.Min(at, r.Length - at));
            return width == 0 ? 0 : Math.Abs(r[at..(at + width)].Sum() - r[(at - width)..at].Sum()) / Math.Sqrt(2 * width);
        }
    }

    private sealed record Finding(AssetPath Path, Mode Mode, Reading? Outlier, bool Acceptable);
}
