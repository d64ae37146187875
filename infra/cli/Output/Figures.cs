using System.Globalization;

namespace Prognostics.Cli.Output;

/// <summary>Numbers for people, with only the digits that matter.</summary>
internal static class Figures
{
    /// <summary>Three significant digits.</summary>
    public static string Rounded(double value)
    {
        if (!double.IsFinite(value))
            return "unlimited";
        var rounded = double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded.ToString(rounded == 0 ? "0" : Math.Abs(rounded) is >= 1e-4 and < 1e12 ? "#,0.######" : "0.##e0", CultureInfo.InvariantCulture);
    }

    /// <summary>A number that the user gave, such as an age.</summary>
    public static string Exact(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <summary>As a percentage, never rounded up to certainty.</summary>
    public static string Probability(double value) => value switch
    {
        > 0 and < 1e-6 => "<0.0001%",
        > 0.999 and < 1 => ">99.9%",
        _ => $"{Rounded(value * 100)}%",
    };
}
