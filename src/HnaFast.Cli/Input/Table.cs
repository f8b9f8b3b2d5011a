using System.Text;

namespace HnaFast.Cli.Input;

/// <summary>Reads columns of numbers from CSV or plain text, as people save it. Where a file could mean two things, it stops.</summary>
internal sealed class Table
{
    private readonly string source;
    private readonly string text;
    private readonly Column[] columns;
    private readonly List<double> values = [];
    private int position;
    private int line;
    private int firstPoint;
    private int firstComma;
    private (int Line, string Text)? doubtfulComma;
    private bool commaIsDecimal;

    private Table(string source, string text, Column[] columns) => (this.source, this.text, this.columns) = (source, text, columns);

    /// <summary>The rows laid end to end. Every value is finite, and there is at least one row.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="field">The flag or key that named it.</param>
    /// <param name="columns">The columns wanted, in the order that a file without a header has them.</param>
    public static double[] Read(string path, string field, params Column[] columns) =>
        new Table($"{field}: {path}", Encoding.UTF8.GetString(TextFile.Read(path, field).Span), columns).ReadAll();

    private double[] ReadAll()
    {
        TableLayout layout = ReadHead(out ReadOnlySpan<char> row);
        commaIsDecimal = layout.Separator == ';';
        double[] numbers = new double[columns.Length];
        do
        {
            ReadRow(row, layout, numbers);
            values.AddRange(numbers);
        }
        while (NextRow(out row));

        if (!commaIsDecimal && doubtfulComma is var (doubtfulLine, doubtfulText))
        {
            throw Refusal(Number.Ambiguity(doubtfulText), doubtfulLine);
        }

        return [.. values];
    }

    /// <summary>Passes over titles, comments and the header, up to the first row.</summary>
    private TableLayout ReadHead(out ReadOnlySpan<char> first)
    {
        var above = new List<(int Line, string Text, bool IsComment)>();
        while (true)
        {
            if (!NextLine(out ReadOnlySpan<char> whole))
            {
                throw new InputException(source, "it has no rows of numbers");
            }

            first = WithoutComment(whole);
            if (IsRow(first))
            {
                break;
            }

            if (!IsBlank(whole))
            {
                above.Add((line, (IsBlank(first) ? whole.TrimStart(" \t#%!/") : first).ToString(), IsBlank(first)));
            }
        }

        // Programs such as NumPy write the header as a comment, so the last comment counts if it fits the rows.
        for (int i = above.Count - 1; i >= 0; i--)
        {
            (int number, string heading, bool isComment) = above[i];
            if ((!isComment || i == above.Count - 1) && TableLayout.FromHeader(heading, columns, cause => Refusal(cause, number)) is TableLayout named)
            {
                char separator = Cells.Split(first, named.Separator).Count == named.Width && named.Width > 1 ? named.Separator : TableLayout.SeparatorOf(first, named.Width);
                int width = Cells.Split(first, separator).Count;
                if (width == named.Width || (!isComment && named.Separator != ' '))
                {
                    CheckUnits(above[(i + 1)..], separator, named);
                    return named with { Separator = width == named.Width ? separator : named.Separator };
                }
            }
        }

        var layout = TableLayout.FromRow(first, columns.Length);
        CheckTitles(above, layout.Separator);
        return columns.Length == 1 ? Unfold(layout, ref first) : layout;
    }

    /// <summary>Refuses a line above the rows that may be a damaged row, or a header of other quantities.</summary>
    private void CheckTitles(List<(int Line, string Text, bool IsComment)> titles, char separator)
    {
        foreach ((int number, string title, bool isComment) in titles)
        {
            List<string> cells = Cells.Split(title, separator);
            cells.RemoveAll(cell => cell is ['(' or '[', ..]);
            if (cells.Count != columns.Length)
            {
                continue;
            }

            for (int i = 0; i < cells.Count; i++)
            {
                string heading = TableLayout.Heading(cells[i]);
                if (!columns[i].IsNamed(heading) && (Column.IsQuantity(heading) || Array.Exists(columns, other => other.IsNamed(heading))) && (!isComment || number == titles[^1].Line))
                {
                    throw Refusal($"the column {InputException.Quote(cells[i])} stands where the {columns[i].Name} should be", number);
                }

                if (!isComment && IsDamagedNumber(cells[i], hasNeighbours: separator == ' ' && cells.Count > 1))
                {
                    throw Refusal($"{InputException.Quote(title)} is not a row of numbers; if it is a title, start it with #", number);
                }
            }
        }
    }

    /// <summary>Between a header and its rows, only a rule or a row of units is not a damaged row.</summary>
    private void CheckUnits(List<(int Line, string Text, bool IsComment)> between, char separator, TableLayout layout)
    {
        foreach ((int number, string row, bool isComment) in between)
        {
            List<string> cells = Cells.Split(row, separator);
            string[] units = [.. layout.Places.Select(place => cells.ElementAtOrDefault(place)?.Trim('(', ')', '[', ']')).Distinct().OfType<string>()];
            if (!isComment && !(units is [string unit] && Column.IsUnit(unit)) && (!row.AsSpan().Trim("-=+|,; \t").IsEmpty || row.Length < 3))
            {
                throw Refusal($"{InputException.Quote(row.Trim())} is not a row of numbers; if it is a remark, start it with #", number);
            }
        }
    }

    /// <summary>A single column may also be written along one line.</summary>
    private TableLayout Unfold(TableLayout layout, ref ReadOnlySpan<char> row)
    {
        (int resume, int number) = (position, line);
        bool isOnlyRow = !NextRow(out _);
        (position, line) = (resume, number);
        if (!isOnlyRow)
        {
            return layout;
        }

        char separator = TableLayout.SeparatorOf(row, width: 2);
        List<string> cells = Cells.Split(row, separator);
        if (separator == ',' && cells.Count == 2 && Number.TryParseEitherMark(row, out _))
        {
            throw Refusal($"{InputException.Quote(row.Trim())} could be one number or two; use a decimal point, or a line for each number");
        }

        commaIsDecimal = separator == ';';
        cells[..^1].ForEach(cell => values.Add(Parse(cell, columns[0])));
        row = cells[^1];
        return layout with { Separator = separator == ';' ? ';' : Cells.NoSeparator };
    }

    private void ReadRow(ReadOnlySpan<char> row, TableLayout layout, double[] numbers)
    {
        int place = 0, found = 0;
        foreach (ReadOnlySpan<char> cell in new Cells(row, layout.Separator))
        {
            if (place >= layout.Width && !cell.IsEmpty)
            {
                string advice = layout.Separator == ',' ? "with decimal commas, separate the columns by semicolons; " : "";
                throw Refusal($"{InputException.Quote(row.Trim())} has more than {layout.Width} {(layout.Width == 1 ? "value" : "values")}; {advice}a table with other columns needs a header that names {Names()}");
            }

            for (int i = 0; i < numbers.Length; i++)
            {
                if (layout.Places[i] == place)
                {
                    numbers[i] = Parse(cell, columns[i]);
                    found++;
                }
            }

            place++;
        }

        // Blanks cannot mark an empty cell, so a short row would shift its columns.
        if (found < numbers.Length || (layout.Separator == ' ' && place < layout.Width))
        {
            throw Refusal($"{InputException.Quote(row.Trim())} has too few values; each row needs {Names()}");
        }
    }

    private double Parse(ReadOnlySpan<char> cell, Column column)
    {
        if (!Number.TryParseEitherMark(cell, out double number) || !double.IsFinite(number))
        {
            throw Refusal(cell.IsEmpty ? $"the {column.Name} is missing"
                : $"the {column.Name} {InputException.Quote(cell)} is not a finite number{(cell.Count(',') + cell.Count('.') > 1 ? "; leave out thousands separators" : "")}");
        }

        if (cell.Contains(','))
        {
            firstComma = firstComma > 0 ? firstComma : line;
            commaIsDecimal = commaIsDecimal || !Number.CouldBeThousands(cell);
            doubtfulComma ??= (line, cell.ToString());
        }
        else if (firstPoint == 0 && cell.Contains('.'))
        {
            firstPoint = line;
        }

        return firstComma == 0 || firstPoint == 0 ? number
            : throw Refusal($"line {firstPoint} has a point in a number and line {firstComma} a comma, so one may set off thousands; use one decimal mark and no thousands separators");
    }

    private bool NextRow(out ReadOnlySpan<char> row)
    {
        while (NextLine(out row))
        {
            row = WithoutComment(row);
            if (!IsBlank(row))
            {
                return true;
            }
        }

        return false;
    }

    private bool NextLine(out ReadOnlySpan<char> whole)
    {
        whole = text.AsSpan(Math.Min(position, text.Length));
        if (whole.IsEmpty)
        {
            return false;
        }

        whole = whole.IndexOfAny('\n', '\u0085', '\u2028') is >= 0 and int end ? whole[..end] : whole;
        position += whole.Length + 1;
        line++;
        return true;
    }

    /// <summary>A comment starts a line or follows a blank. A spreadsheet's #N/A or #DIV/0! is a cell that went wrong, not a comment.</summary>
    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> whole)
    {
        for (int i = 0; whole[i..].IndexOfAny("#%!/") is >= 0 and int next; i++)
        {
            i += next;
            bool marks = whole[i] switch
            {
                '/' => whole[i..].StartsWith("//"),
                '%' => whole[..i].IsWhiteSpace(),
                _ => !IsCellError(whole[i..]),
            };
            if (marks && (i == 0 || char.IsWhiteSpace(whole[i - 1]) || whole[..i] is "\"") && (i == 1 || whole[..i].Count('"') % 2 == 0))
            {
                return whole[..i];
            }
        }

        return whole;
    }

    private static bool IsCellError(ReadOnlySpan<char> cell) =>
        cell.StartsWith("#N/A") || cell.StartsWith("#NAME?") || cell.StartsWith("#DIV/0!") || cell.StartsWith("#VALUE!") || cell.StartsWith("#REF!") || cell.StartsWith("#NUM!");

    /// <summary>Among words, as in the title "Run 3", a whole number is nothing out of the way.</summary>
    private static bool IsDamagedNumber(string cell, bool hasNeighbours) =>
        cell.ToLowerInvariant() is "n/a" or "na" or "null" or "none" or "-" or "?"
        || (cell.Count(char.IsDigit) > cell.Count(char.IsLetter) && (!hasNeighbours || cell.AsSpan().ContainsAny('.', ',')));

    private static bool IsBlank(ReadOnlySpan<char> row) => row.TrimStart(" \t,;|\"\f\u00A0").IsEmpty;

    /// <summary>Whether a line is mostly numbers, or has one for every wanted column between labels.</summary>
    private bool IsRow(ReadOnlySpan<char> row)
    {
        string[] words = row.ToString().Split([' ', '\t', ',', ';', '|', '"', '\'', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);
        int numbers = words.Count(word => Number.TryParse(word, out _) || IsCellError(word));
        if (numbers == words.Length)
        {
            return numbers > 0;
        }

        foreach (char separator in ";\t|, ")
        {
            List<string> cells = Cells.Split(row, separator);
            if (cells.Count(cell => Number.TryParseEitherMark(cell, out _)) >= columns.Length && (separator != ' ' || FollowsHeader(cells.Count)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Words and numbers between blanks are a title, unless a header of that many columns stands above.</summary>
    private bool FollowsHeader(int width) =>
        text[..Math.Min(position, text.Length)].Split('\n', StringSplitOptions.RemoveEmptyEntries).SkipLast(1).TakeLast(10)
            .Any(above => TableLayout.FromHeader(above, columns, cause => Refusal(cause))?.Width == width);

    private string Names() => string.Join(" and ", columns.Select(column => column.Name));

    private InputException Refusal(string cause, int? at = null) => new($"{source}, line {at ?? line}", cause);
}
