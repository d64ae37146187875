using Prognostics.Core.Histories;

namespace Prognostics.Core.Population;

/// <summary>One part's history, with its asset's loads.</summary>
internal sealed record PastPart(AssetHistory Asset, PartHistory Part)
{
    public static PastPart[] Of(IEnumerable<AssetHistory> histories) => [.. histories.SelectMany(asset => asset.Parts.Select(part => new PastPart(asset, part)))];

    /// <summary>The age of its <c>failed</c> row, or else where the line between two readings first crosses the threshold.</summary>
    public double? FailureAge(double threshold)
    {
        if (Part.FailedAtCycles is { } declared)
            return declared;

        Reading[] means = [.. Part.Readings.GroupBy(reading => reading.Cycles, (cycles, repeats) => new Reading(cycles, repeats.Average(reading => reading.Damage)))];
        var first = Array.FindIndex(means, reading => reading.Damage >= threshold);
        if (first <= 0)
            return null;
        var (below, above) = (means[first - 1], means[first]);
        return double.Lerp(below.Cycles, above.Cycles, (threshold - below.Damage) / (above.Damage - below.Damage));
    }

    /// <summary>The history as it stood at an age, before any failure.</summary>
    public AssetHistory AsAt(double cycles) => new(
        Asset.Asset,
        [new(Part.StartCycles, cycles, [.. Part.Readings.Where(reading => reading.Cycles <= cycles)]) { ShockCycles = [.. Part.ShockCycles.Where(age => age <= cycles)] }],
        [.. Asset.Loads.Where((step, i) => i == 0 || step.Cycles <= cycles)]);
}
