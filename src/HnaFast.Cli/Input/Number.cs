using System.Globalization;

namespace HnaFast.Cli.Input;

/// <summary>Numbers as people and programs spell them, whatever the machine's locale.</summary>
internal static class Number
{
    private const int LongestRespelled = 128;

    /// <summary>Reads a number with a decimal point, and E or Fortran's D or Q before its exponent. It may be NaN or infinite.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || TryRespell(text, decimalComma: false, out value);

    /// <summary>As <see cref="TryParse"/>, but the decimal mark may also be a comma.</summary>
    public static bool TryParseEitherMark(ReadOnlySpan<char> text, out double value) =>
        text.Contains(',') ? TryRespell(text, decimalComma: true, out value) : TryParse(text, out value);

    /// <summary>Whether the text's comma could as well set off thousands, as in 1,024.</summary>
    public static bool CouldBeThousands(ReadOnlySpan<char> text)
    {
        text = text.Trim().TrimStart("+-\u2212");
        int comma = text.IndexOf(',');
        return comma is >= 1 and <= 3 && text[0] != '0' && text.Length == comma + 4 && !text[(comma + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>Says why <see cref="CouldBeThousands"/> stops the reading, and what to do.</summary>
    public static string Ambiguity(string text) =>
        $"{InputException.Quote(text)} is ambiguous; write {text.Replace(',', '.')} or {text.Replace(",", "")}";

    private static bool TryRespell(ReadOnlySpan<char> text, bool decimalComma, out double value)
    {
        value = 0;
        text = text.Trim();
        if (text.Length > LongestRespelled)
        {
            return false;
        }

        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        Span<char> plain = stackalloc char[text.Length];
        text.CopyTo(plain);
        foreach (ref char letter in plain)
        {
            letter = letter switch
            {
                'D' or 'd' or 'Q' or 'q' => 'e',
                '\u2212' => '-',
                '\uFF0B' or (>= '\uFF0D' and <= '\uFF19') => (char)(letter - '\uFF10' + '0'),
                ',' when decimalComma => '.',
                _ => letter,
            };
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
