namespace Prognostics.Core.Numerics;

/// <summary>
/// Cholesky algebra on row-major n × n spans. Each asset needs dozens of these on two to ten unknowns,
/// where a general library's allocations would cost more than the rest of the update.
/// </summary>
internal static class SmallMatrix
{
    /// <summary>Replaces a symmetric matrix, of which the lower half is read, by L with L·Lᵀ equal to it.</summary>
    /// <returns>False if it is not positive definite.</returns>
    public static bool TryCholesky(Span<double> a, int n)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = a[i * n + j];
                for (var k = 0; k < j; k++)
                    sum -= a[i * n + k] * a[j * n + k];
                if (i == j && !(sum > 0 && double.IsFinite(sum)))
                    return false;
                a[i * n + j] = i == j ? Math.Sqrt(sum) : sum / a[j * n + j];
            }

            a.Slice(i * n + i + 1, n - i - 1).Clear();
        }

        return true;
    }

    /// <summary>x ← L⁻¹x.</summary>
    public static void SolveLower(ReadOnlySpan<double> lower, Span<double> x)
    {
        var n = x.Length;
        for (var i = 0; i < n; i++)
            x[i] = (x[i] - Dot(lower.Slice(i * n, i), x[..i])) / lower[i * n + i];
    }

    /// <summary>x ← L⁻ᵀx.</summary>
    public static void SolveUpper(ReadOnlySpan<double> lower, Span<double> x)
    {
        var n = x.Length;
        for (var i = n - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < n; k++)
                x[i] -= lower[k * n + i] * x[k];
            x[i] /= lower[i * n + i];
        }
    }

    /// <summary>x ← (L·Lᵀ)⁻¹x.</summary>
    public static void Solve(ReadOnlySpan<double> lower, Span<double> x)
    {
        SolveLower(lower, x);
        SolveUpper(lower, x);
    }

    public static double LogDeterminant(ReadOnlySpan<double> triangular, int n)
    {
        var sum = 0.0;
        for (var i = 0; i < n; i++)
            sum += Math.Log(triangular[i * n + i]);
        return sum;
    }

    public static double[] Identity(int n)
    {
        var identity = new double[n * n];
        for (var i = 0; i < n; i++)
            identity[i * n + i] = 1;
        return identity;
    }

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }
}
