using System.Runtime.CompilerServices;

namespace Prognostics.Core.Numerics;

/// <summary>The exponential and the logarithm, to about 1e-15, for inlining into loops.</summary>
/// <remarks>The runtime's own branch on special values and so cannot be inlined. These hold their argument in range instead, and pass NaN on.</remarks>
internal static class LaneFunctions
{
    // Adding this rounds a number to an integer, which then sits in the low bits.
    private const double Rounder = 6755399441055744;
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    /// <summary>x = n·ln 2 + r, and eˣ = 2ⁿ times Taylor's series in r, for x within ±700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        x = Clamp(x, -700, 700);
        var shifted = Step(x, 1.4426950408889634, Rounder);
        var n = shifted - All(Rounder);
        var r = Vector512.MultiplyAddEstimate(n, All(-Ln2Low), Vector512.MultiplyAddEstimate(n, All(-Ln2High), x));
        var r2 = r * r;
        var odd = Step(Step(Step(Step(Step(r2, 1.0 / 39916800, 1.0 / 362880), r2, 1.0 / 5040), r2, 1.0 / 120), r2, 1.0 / 6), r2, 1);
        var even = Step(Step(Step(Step(Step(Step(r2, 1.0 / 479001600, 1.0 / 3628800), r2, 1.0 / 40320), r2, 1.0 / 720), r2, 1.0 / 24), r2, 0.5), r2, 1);
        return Vector512.MultiplyAddEstimate(odd, r, even) * ((shifted.AsInt64() + Vector512.Create(1023L)) << 52).AsDouble();
    }

    /// <summary>x = 2ⁿ·m with m near one, and ln x = n·ln 2 + 2·atanh((m − 1) / (m + 1)), for x between 1e-300 and 1e300.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        x = Clamp(x, 1e-300, 1e300);
        var exponent = (x.AsInt64() - All(0.7071067811865476).AsInt64()) >> 52;
        var m = (x.AsInt64() - (exponent << 52)).AsDouble();
        var n = (exponent + All(Rounder).AsInt64()).AsDouble() - All(Rounder);
        var s = (m - Lanes.One) / (m + Lanes.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var low = Step(Step(Step(Step(s4, 2.0 / 17, 2.0 / 13), s4, 2.0 / 9), s4, 2.0 / 5), s4, 2);
        var high = Step(Step(Step(Step(s4, 2.0 / 19, 2.0 / 15), s4, 2.0 / 11), s4, 2.0 / 7), s4, 2.0 / 3);
        return Vector512.MultiplyAddEstimate(Vector512.MultiplyAddEstimate(high, s2, low), s, Vector512.MultiplyAddEstimate(n, All(Ln2High + Ln2Low), x - x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes x, double factor, double addend) => Vector512.MultiplyAddEstimate(x, Vector512.Create(factor), Vector512.Create(addend));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes sum, Lanes x, double addend) => Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(addend));
}
