namespace HnaFast.Cli.Input;

/// <summary>
/// What the user gave for one flag or key, read as whatever its setting needs. Text means the same in a flag and in a
/// JSON string; the other forms come only from JSON.
/// </summary>
/// <param name="field">The flag, or the file and key, for messages.</param>
internal sealed class Value(string field)
{
    public string Field { get; } = field;

    public string? Text { get; init; }

    /// <summary>A number, a list of numbers, or a list of pairs laid end to end.</summary>
    public double[]? Numbers { get; init; }

    /// <summary>Whether <see cref="Numbers"/> came as pairs.</summary>
    public bool IsPaired { get; init; }

    /// <summary>A JSON object's members.</summary>
    public Dictionary<string, Value>? Members { get; init; }

    /// <summary>Where relative file names start: the problem file's folder.</summary>
    public string Folder { get; init; } = "";

    public InputException Refusal(string cause) => new(Field, cause);

    public double AsNumber() =>
        Text is not null ? Parse(Text) : Numbers is [double only] ? Finite(only) : throw Refusal("must be one number");

    /// <summary>Lets NaN and infinities through, for a setting whose own check then names its range.</summary>
    public double AsAnyNumber() => Text is not null && Number.TryParse(Text, out double number) ? number : Numbers is [double only] ? only : AsNumber();

    public int AsInteger() => (int)AsWhole(int.MinValue, int.MaxValue);

    public long AsWhole(long least, long most)
    {
        if (long.TryParse(Text, out long whole))
        {
            return whole >= least && whole <= most ? whole : throw Refusal($"{whole} is out of range");
        }

        double number = AsNumber();
        return !double.IsInteger(number) ? throw Refusal($"must be a whole number, but is {number}")
            : number >= least && number <= most && Math.Abs(number) <= 1L << 53 ? (long)number : throw Refusal($"{number} is out of range");
    }

    public bool AsSwitch() => AsChoice("false", "true") == 1;

    /// <summary>The index of the name that was given, in any letter case.</summary>
    public int AsChoice(params string[] names)
    {
        string word = Spelling.Fold(Text);
        for (int i = 0; i < names.Length; i++)
        {
            if (Spelling.Fold(names[i]) == word)
            {
                return i;
            }
        }

        throw Refusal($"must be {string.Join(", ", names[..^1])} or {names[^1]}{(Text is null ? "" : $", but is {InputException.Quote(Text)}")}");
    }

    /// <summary>The parts of A,B,C or A:B:C, of a JSON list, or of a JSON object with these names. Those after the required ones may be null.</summary>
    public Value?[] AsParts(int required, params string[] names)
    {
        var parts = new Value?[names.Length];
        if (Members is not null)
        {
            foreach ((string name, Value member) in Members)
            {
                int index = Array.FindIndex(names, known => Spelling.Fold(known) == Spelling.Fold(name));
                parts[index >= 0 ? index : throw member.Refusal("unknown key" + Spelling.Suggest(name, names, $"; the keys are {string.Join(", ", names)}"))] = member;
            }

            int missing = Array.IndexOf(parts, null);
            return missing < 0 || missing >= required ? parts : throw Refusal($"the key {names[missing]} is missing");
        }

        string[]? words = Text?.Split([',', ':']);
        int count = words?.Length ?? Numbers!.Length;
        if (count < required || count > names.Length || IsPaired)
        {
            string optional = required < names.Length ? $", and optionally {string.Join(", ", names[required..])}" : "";
            throw Refusal($"must give {string.Join(", ", names[..required])}{optional}, but has {(IsPaired ? "a list of pairs" : count == 1 ? "1 value" : $"{count} values")}");
        }

        for (int i = 0; i < count; i++)
        {
            parts[i] = new($"{Field} {names[i]}") { Text = words?[i], Numbers = words is null ? [Numbers![i]] : null };
        }

        return parts;
    }

    /// <summary>A number, a list A,B,C, a range FROM:TO:COUNT, or a file with this column.</summary>
    public Axis AsAxis(Column column, long limit, bool logarithmic = false)
    {
        Axis axis = Text is not null && NamesFile(Text) ? new(ReadTable(column))
            : Members is not null || Text?.Contains(':') == true ? AsRange(limit, logarithmic)
            : Text is not null ? new(ParseAll(Text.Split(',')))
            : IsPaired ? throw Refusal("must be a list of numbers, not of pairs") : new(AllFinite(Numbers!));
        return axis.Count <= limit ? axis : throw Refusal($"may have at most {limit} values, but has {axis.Count}");
    }

    /// <summary>Pairs laid end to end: from A:B,C:D or A,B;C,D, from a JSON list of pairs, or from a file with these two columns.</summary>
    public double[] AsPairs(Column first, Column second)
    {
        if (Text is null)
        {
            return Numbers is not null && (IsPaired || Numbers.Length is 0 or 2) ? AllFinite(Numbers) : throw Refusal($"must be a list of [{first.Name}, {second.Name}] pairs, or a file name");
        }

        if (NamesFile(Text))
        {
            return ReadTable(first, second);
        }

        bool colons = Text.Contains(':');
        var words = new List<string>();
        foreach (string pair in Text.Split(colons ? [',', ';'] : [';'], StringSplitOptions.RemoveEmptyEntries))
        {
            string[] both = pair.Split(colons ? ':' : ',');
            words.AddRange(both.Length == 2 ? both : throw Refusal($"{InputException.Quote(pair)} is not a pair; write {first.Name}:{second.Name}, with commas between pairs and a point as the decimal mark"));
        }

        return ParseAll([.. words]);
    }

    private Axis AsRange(long limit, bool logarithmic)
    {
        Value?[] parts = Text is null || (Text.Split(':').Length == 3 && !Text.Contains(',')) ? AsParts(3, "from", "to", "count")
            : throw Refusal($"a range is FROM:TO:COUNT with decimal points, as in 0.5:10:20, but this is {InputException.Quote(Text)}");
        (double from, double to, double count) = (parts[0]!.AsNumber(), parts[1]!.AsNumber(), parts[2]!.AsNumber());
        string? fault = !double.IsInteger(count) ? $"the range is FROM:TO:COUNT, and its count must be a whole number, but is {count}"
            : count < 1 ? $"the range is empty: its count is {count}"
            : count > limit ? $"the range may have at most {limit} values, but its count is {count}"
            : from == to && count > 1 ? $"the range is empty: it starts and ends at {from}"
            : from != to && count == 1 ? $"a range of one value cannot both start at {from} and end at {to}"
            : !double.IsFinite((Math.Abs(from) + Math.Abs(to)) * count) ? "the range's ends are too large"
            : logarithmic && !(from > 0 && to > 0) ? $"a logarithmic range must have positive ends, but runs from {from} to {to}"
            : null;
        return fault is null ? new(from, to, (long)count, logarithmic) : throw Refusal(fault);
    }

    /// <summary>Text that is all numbers is never a file name. Other text is one if the file exists or it looks like a path.</summary>
    private bool NamesFile(string text)
    {
        string[] words = text.Split([',', ':', ';'], StringSplitOptions.RemoveEmptyEntries);
        bool allNumbers = true;
        foreach (string word in words)
        {
            allNumbers &= Number.TryParse(word, out _);
        }

        return !allNumbers && (text == "-" || Path.Exists(Path.Combine(Folder, text)) || Path.GetExtension(text) is [_, >= 'A', ..]);
    }

    private double[] ReadTable(params Column[] columns) => Table.Read(Text == "-" ? Text : Path.Combine(Folder, Text!), Field, columns);

    private double[] ParseAll(string[] words)
    {
        double[] numbers = new double[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            numbers[i] = Parse(words[i]);
        }

        return numbers;
    }

    private double Parse(string word) => Number.TryParse(word, out double number) ? Finite(number)
        : word.Split('/') is [string top, string bottom] && Number.TryParse(top, out number) && Number.TryParse(bottom, out double divisor) ? Finite(number / divisor)
        : throw Refusal($"{InputException.Quote(word)} is not a number{(word.Contains(',') ? "; the decimal mark here is a point" : "")}");

    private double Finite(double number) => double.IsFinite(number) ? number : throw Refusal($"must be finite, but is {number}");

    private double[] AllFinite(double[] numbers)
    {
        foreach (double number in numbers)
        {
            Finite(number);
        }

        return numbers;
    }
}
