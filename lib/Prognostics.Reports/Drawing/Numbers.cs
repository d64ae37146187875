using System.Globalization;

namespace Prognostics.Reports.Drawing;

internal static class Numbers
{
    /// <summary>To this many significant digits, with an exponent only where plain digits would be hard to count.</summary>
    public static string Text(double value, int digits = 4)
    {
        var rounded = double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded == 0 ? "0" : rounded.ToString(Math.Abs(rounded) is >= 1e-4 and < 1e7 ? "#,0.##############" : "0.##############e0", CultureInfo.InvariantCulture);
    }
}
