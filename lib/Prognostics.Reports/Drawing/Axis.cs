namespace Prognostics.Reports.Drawing;

/// <summary>A linear axis whose ends and ticks are round numbers.</summary>
internal sealed record Axis(string Label, double Low, double High, double Step)
{
    private const int MostSteps = 8;

    public IEnumerable<double> Ticks => Enumerable.Range(0, (int)Math.Round((High - Low) / Step) + 1).Select(i => (Math.Round(Low / Step) + i) * Step);

    /// <summary>The axis that covers the finite values, in steps of 1, 2 or 5 times a power of ten.</summary>
    public static Axis Covering(string label, IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        var (low, high) = (finite.Min(), finite.Max());
        if (high - low <= 1e-9 * Math.Abs(high))
            (low, high) = high == 0 ? (0, 1) : (Math.Min(low, 0), Math.Max(high, 0));
        var least = (high - low) / MostSteps;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * ((least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
        return new(label, step * Math.Floor(low / step + 1e-9), step * Math.Ceiling(high / step - 1e-9), step);
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => (value - Low) / (High - Low);
}
