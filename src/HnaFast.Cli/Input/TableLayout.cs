namespace HnaFast.Cli.Input;

/// <summary>How a table's lines are split, and which cells hold the columns that are wanted.</summary>
/// <param name="Separator">As <see cref="Cells"/> takes it.</param>
/// <param name="Places">For each wanted column, its cell.</param>
/// <param name="Width">The most cells that a row may fill.</param>
internal sealed record TableLayout(char Separator, int[] Places, int Width)
{
    /// <summary>The layout that a line gives if it is a header that names every column, and otherwise null.</summary>
    public static TableLayout? FromHeader(string line, Column[] columns, Func<string, Exception> refusal)
    {
        foreach (char separator in ";\t|, ")
        {
            List<string> cells = Cells.Split(line, separator);
            if (separator == ' ')
            {
                cells = JoinUnits(cells);
            }

            List<string> headings = cells.ConvertAll(Heading);
            int[] places = Array.ConvertAll(columns, column => headings.FindIndex(column.IsNamed));
            if (Array.IndexOf(places, -1) >= 0)
            {
                continue;
            }

            for (int i = 0; i < columns.Length; i++)
            {
                if (headings.FindLastIndex(columns[i].IsNamed) != places[i])
                {
                    throw refusal($"two columns could be the {columns[i].Name}");
                }

                if (Unit(cells[places[i]]) != Unit(cells[places[0]]) || Unit(cells[places[i]]) is "rad" or "radians")
                {
                    throw refusal($"the unit of {InputException.Quote(cells[places[i]])} would need converting; use one unit for all lengths, and degrees for angles");
                }
            }

            return new(cells.Count == 1 && !line.Contains(separator) ? Cells.NoSeparator : separator, places, cells.Count);
        }

        return null;
    }

    /// <summary>The layout of a table that has just the wanted columns, in order, judged by its first row.</summary>
    public static TableLayout FromRow(ReadOnlySpan<char> row, int width) => new(SeparatorOf(row, width), [.. Enumerable.Range(0, width)], width);

    /// <summary>A comma separates only if nothing else does, and there is more than one column.</summary>
    public static char SeparatorOf(ReadOnlySpan<char> row, int width)
    {
        row = row.Trim();
        if (row.IndexOfAny(';', '|') is >= 0 and int mark)
        {
            return row[mark];
        }

        List<string> cells = Cells.Split(row, ',');
        return cells.Exists(cell => cell.Any(char.IsWhiteSpace)) ? ' '
            : row.EndsWith(',') || row.Contains(", ", StringComparison.Ordinal) || (cells.Count > 1 && width > 1) ? ',' : ' ';
    }

    /// <summary>A header's cell without its unit, folded.</summary>
    public static string Heading(string cell) => Spelling.Fold(cell.AsSpan(0, UnitStart(cell)));

    private static string Unit(string cell) => cell[UnitStart(cell)..].Trim('(', ')', '[', ']', '/', ' ');

    private static int UnitStart(string cell) => cell.AsSpan().IndexOfAny("([/") is >= 0 and int start ? start : cell.Length;

    private static List<string> JoinUnits(List<string> words)
    {
        var cells = new List<string>();
        foreach (string word in words)
        {
            if (cells.Count > 0 && word is ['(' or '[', ..])
            {
                cells[^1] += word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return cells;
    }
}
