using System.Text.Json;

namespace HnaFast.Cli.Input;

/// <summary>Reads a JSON object of settings. Numbers go straight into arrays, so a million segments cost little.</summary>
internal sealed class JsonFile
{
    private const int MaxDepth = 8;

    private readonly string source;
    private readonly string folder;
    private readonly ReadOnlyMemory<byte> text;

    private JsonFile(string source, string folder, ReadOnlyMemory<byte> text) => (this.source, this.folder, this.text) = (source, folder, text);

    /// <summary>The members of the file's object. Those that are null are left out.</summary>
    public static Dictionary<string, Value> Read(string path, string field) =>
        Parse(TextFile.Read(path, field), path == "-" ? "standard input" : path, Path.GetDirectoryName(path) ?? "");

    public static Dictionary<string, Value> Parse(ReadOnlyMemory<byte> text, string source, string folder = "")
    {
        try
        {
            return new JsonFile(source, folder, text).ReadRoot();
        }
        catch (JsonException)
        {
            return ParseRespelled(LooseJson.Respell(text.Span), source, folder);
        }
    }

    private static Dictionary<string, Value> ParseRespelled(byte[] text, string source, string folder)
    {
        try
        {
            return new JsonFile(source, folder, text).ReadRoot();
        }
        catch (JsonException error)
        {
            string cause = text.AsSpan().Trim(" \t\n"u8).IsEmpty ? "the file is empty" : error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new InputException($"{source}, line {error.LineNumber + 1}", $"malformed JSON: {cause}");
        }
    }

    private Dictionary<string, Value> ReadRoot()
    {
        var reader = new Utf8JsonReader(text.Span, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth });
        reader.Read();
        Dictionary<string, Value> members = reader.TokenType == JsonTokenType.StartObject ? ReadObject(ref reader, "")
            : throw new InputException(source, "must hold a JSON object, as in {\"wavenumber\": 100, \"segments\": [[0, 1]]}");

        // Throws if anything follows the object.
        reader.Read();
        return members;
    }

    private Dictionary<string, Value> ReadObject(ref Utf8JsonReader reader, string parent)
    {
        var members = new Dictionary<string, Value>();
        var seen = new HashSet<string>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = ReadString(ref reader, parent), key = parent + (name.Length > 60 || name.AsSpan().ContainsAnyInRange('\0', '\x1f') ? InputException.Quote(name) : name);
            if (!seen.Add(Spelling.Fold(name)))
            {
                throw Refusal(in reader, key, "the key is given twice");
            }

            reader.Read();
            if (reader.TokenType != JsonTokenType.Null)
            {
                members[name] = ReadValue(ref reader, key);
            }
        }

        return members;
    }

    private Value ReadValue(ref Utf8JsonReader reader, string key)
    {
        string field = $"{source}: {key}";
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return new(field) { Members = ReadObject(ref reader, key + ".") };
            case JsonTokenType.StartArray:
                return ReadList(ref reader, key, field);
            case JsonTokenType.Number:
                // As text, a 64-bit seed keeps all its digits.
                return new(field) { Text = System.Text.Encoding.UTF8.GetString(reader.ValueSpan) };
            case JsonTokenType.String:
                string word = ReadString(ref reader, key).Trim();
                bool hasDecimalComma = word.Contains(',') && Number.TryParseEitherMark(word, out _);
                return hasDecimalComma ? new(field) { Numbers = [ReadNumber(ref reader, key)] } : new(field) { Text = word, Folder = folder };
            default:
                return new(field) { Text = reader.GetBoolean() ? "true" : "false" };
        }
    }

    private Value ReadList(ref Utf8JsonReader reader, string key, string field)
    {
        var numbers = new List<double>();
        int pairs = 0;
        for (int item = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; item++)
        {
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                pairs++;
                int before = numbers.Count;
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    numbers.Add(ReadNumber(ref reader, key));
                }

                if (numbers.Count != before + 2)
                {
                    throw Refusal(in reader, key, $"item {item} must be a pair, but has {numbers.Count - before} numbers{(numbers.Count > before + 2 ? "; in a JSON list the decimal mark is a point" : "")}");
                }
            }
            else
            {
                numbers.Add(ReadNumber(ref reader, key));
            }

            if (pairs != 0 && pairs != item)
            {
                throw Refusal(in reader, key, "the list mixes numbers and pairs");
            }
        }

        return new(field) { Numbers = [.. numbers], IsPaired = pairs > 0 };
    }

    private double ReadNumber(ref Utf8JsonReader reader, string key)
    {
        if (reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double number))
        {
            return number;
        }

        string word = reader.TokenType == JsonTokenType.String ? ReadString(ref reader, key) : System.Text.Encoding.UTF8.GetString(reader.ValueSpan);
        return reader.TokenType == JsonTokenType.StartArray ? throw Refusal(in reader, key, "the lists are nested too deeply")
            : Number.CouldBeThousands(word) ? throw Refusal(in reader, key, Number.Ambiguity(word))
            : Number.TryParseEitherMark(word, out number) ? number : throw Refusal(in reader, key, $"{InputException.Quote(word)} stands where a number should be");
    }

    private string ReadString(ref Utf8JsonReader reader, string key)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Refusal(in reader, key, "the text is not valid Unicode");
        }
    }

    private InputException Refusal(in Utf8JsonReader reader, string key, string cause) =>
        new($"{source}, line {text.Span[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1}: {key}", cause);
}
