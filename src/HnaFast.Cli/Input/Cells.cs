namespace HnaFast.Cli.Input;

/// <summary>The cells of one line, trimmed and unquoted. The separator ' ' stands for any run of blanks.</summary>
internal ref struct Cells(ReadOnlySpan<char> line, char separator)
{
    /// <summary>The separator of a table with one column.</summary>
    public const char NoSeparator = '\n';

    private ReadOnlySpan<char> rest = line;
    private bool ended;

    public ReadOnlySpan<char> Current { get; private set; }

    /// <summary>The cells, without the empty ones that spreadsheets leave at the end.</summary>
    public static List<string> Split(ReadOnlySpan<char> line, char separator)
    {
        var cells = new List<string>();
        foreach (ReadOnlySpan<char> cell in new Cells(line, separator))
        {
            cells.Add(cell.ToString());
        }

        while (cells is [.., ""])
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells;
    }

    public readonly Cells GetEnumerator() => this;

    public bool MoveNext()
    {
        rest = separator == '\t' ? rest.TrimStart(' ') : rest.TrimStart();
        if (ended || (separator == ' ' && rest.IsEmpty))
        {
            return false;
        }

        int quoted = 0;
        while (rest[quoted..] is ['"', ..] && rest[(quoted + 1)..].IndexOf('"') is >= 0 and int closing)
        {
            quoted += closing + 2;
        }

        int next = separator == ' ' ? rest[quoted..].IndexOfAny(' ', '\t', '\u00A0') : rest[quoted..].IndexOf(separator);
        ended = next < 0;
        ReadOnlySpan<char> cell = (ended ? rest : rest[..(quoted + next)]).Trim();
        rest = ended ? default : rest[(quoted + next + 1)..];
        Current = cell is ['"', .., '"'] or ['\'', .., '\''] ? cell[1..^1].Trim() : cell;
        return true;
    }
}
