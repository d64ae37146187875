using System.Globalization;
using System.Text;

namespace Prognostics.Data.Text;

/// <summary>Users' text as it appears in messages.</summary>
internal static class UserText
{
    /// <summary>The text with each control or direction character written as an escape, so that it cannot drive a terminal.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(IsHidden))
            return text;
        var shown = new StringBuilder();
        foreach (var letter in text)
            _ = IsHidden(letter) ? shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : shown.Append(letter);
        return shown.ToString();
    }

    /// <summary>Printable, and cut to a length that fits a message.</summary>
    internal static string Short(ReadOnlySpan<char> text) =>
        Printable(text.Length <= 80 ? text.ToString() : $"{text[..(char.IsHighSurrogate(text[76]) ? 76 : 77)]}...");

    internal static string Quote(ReadOnlySpan<char> text) => $"'{Short(text)}'";

    /// <summary>Letters and digits alone, in lower case: the form in which headers are compared.</summary>
    internal static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsHidden(char letter) => char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
