using System.Buffers;
using System.Numerics;

namespace Prognostics.Core.Numerics;

/// <summary>Exact quantiles of a weighted sample in linear time: a histogram finds the bin, and only that bin is sorted.</summary>
internal static class WeightedQuantiles
{
    private const int Bins = 256;

    /// <summary>Replaces each probability, in rising order, by the least value whose cumulative weight reaches it.</summary>
    public static void Find(ReadOnlySpan<Lanes> values, ReadOnlySpan<Lanes> weights, Span<double> probabilities)
    {
        var count = values.Length * LaneCount;
        var rented = ArrayPool<byte>.Shared.Rent(count + LaneCount);
        AssignBins(values, rented);
        var bins = rented.AsSpan(0, count);
        var w = Scalars(weights)[..count];
        Span<double> mass = stackalloc double[Bins];
        for (var i = 0; i < bins.Length; i++)
            mass[bins[i]] += w[i];

        var total = 0.0;
        foreach (var part in mass)
            total += part;
        var (bin, below) = (0, 0.0);
        foreach (ref var probability in probabilities)
        {
            var target = probability * total;
            while (bin < Bins - 1 && below + mass[bin] < target)
                below += mass[bin++];
            probability = SelectInBin(Scalars(values), w, bins, (byte)bin, target - below);
        }

        ArrayPool<byte>.Shared.Return(rented);
    }

    // A positive double's bits rise with its logarithm, so bins cut from the bits suit lives that span decades.
    // Values of both signs are first shifted into one octave, where the bits rise linearly.
    private static void AssignBins(ReadOnlySpan<Lanes> values, Span<byte> bins)
    {
        var (lows, highs) = (Infinite, -Infinite);
        foreach (var x in values)
        {
            var ordinary = Below(Abs(x), Infinite) & Below(Lanes.Zero, Abs(x));
            (lows, highs) = (Where(ordinary & Below(x, lows), x, lows), Where(ordinary & Below(highs, x), x, highs));
        }

        var (low, high) = (lows[0], highs[0]);
        for (var lane = 1; lane < LaneCount; lane++)
            (low, high) = (Math.Min(low, lows[lane]), Math.Max(high, highs[lane]));
        if (low > high)
            (low, high) = (1, 1);

        var offset = low < 0 ? high - 2 * low : 0;
        var (first, last) = (Vector512.Create(low + offset).AsInt64(), BitConverter.DoubleToInt64Bits(high + offset));
        var shift = Math.Max(64 - BitOperations.LeadingZeroCount((ulong)(last - first[0])) - 8, 0);
        for (var i = 0; i < values.Length; i++)
        {
            var bin = (Clamp(values[i] + offset, low + offset, high + offset).AsInt64() - first) >>> shift;
            var ints = Vector256.Narrow(bin.GetLower(), bin.GetUpper());
            var shorts = Vector128.Narrow(ints.GetLower(), ints.GetUpper());
            Vector128.Narrow(shorts, shorts).AsByte().CopyTo(bins[(i * LaneCount)..]);
        }
    }

    private static double SelectInBin(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, ReadOnlySpan<byte> bins, byte bin, double target)
    {
        const int OnStack = 48;
        var count = bins.Count(bin);
        var rented = count > OnStack ? ArrayPool<double>.Shared.Rent(2 * count) : null;
        var buffer = rented ?? stackalloc double[2 * OnStack];
        var members = buffer[..count];
        var memberWeights = buffer.Slice(count, count);
        for (int found = 0, at = -1; found < count; found++)
        {
            at += 1 + bins[(at + 1)..].IndexOf(bin);
            (members[found], memberWeights[found]) = (values[at], weights[at]);
        }

        members.Sort(memberWeights);
        var chosen = 0;
        while (chosen < count - 1 && (target -= memberWeights[chosen]) > 0)
            chosen++;
        var quantile = members[chosen];
        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
        return quantile;
    }
}
