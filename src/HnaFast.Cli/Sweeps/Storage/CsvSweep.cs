using HnaFast.Cli.Input;
using nietras.SeparatedValues;

namespace HnaFast.Cli.Sweeps.Storage;

/// <summary>A sweep in a CSV file.</summary>
internal sealed class CsvSweep : StoredSweep
{
    private readonly SepReader reader;

    private CsvSweep(string path, SepReader reader)
        : base(path) => this.reader = reader;

    public static CsvSweep Open(Stream stream, string path, SweepRecord? record)
    {
        (long lines, long wholeBytes) = CountLines(stream);
        stream.Position = 0;
        var options = new SepReaderOptions(null) { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = true, DisableFastFloat = true };
        SepReader reader = options.From(new StreamReader(stream, leaveOpen: true), leaveOpen: false);
        SweepColumns? columns = lines > 0 && reader.MoveNext() ? SweepColumns.FromHeader(reader.Current[..].ToStringsArray()) : null;
        if (columns is null || (record is not null && !columns.Names.SequenceEqual(record.Columns.Names)))
        {
            reader.Dispose();
            throw new InputException(path, $"its first line is not the header {(columns is null ? "of a sweep" : "that its record gives")}");
        }

        return new(path, reader) { Record = record, Columns = columns, Rows = lines - 1, WholeBytes = wholeBytes };
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    protected override void Fill(RowBlock block)
    {
        for (int i = 0; i < block.Count; i++)
        {
            if (!reader.MoveNext() || reader.Current.ColCount != Columns.Width + 1)
            {
                throw Damaged(i);
            }

            SepReader.Row row = reader.Current;
            Span<double> values = block[i];
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = Number.TryParse(row[column].Span, out double number) ? number : throw Damaged(i);
            }

            block.Statuses[i] = Status(row[values.Length].Span, i);
        }
    }

    private static (long Lines, long WholeBytes) CountLines(Stream stream)
    {
        byte[] buffer = new byte[1 << 16];
        long lines = 0, wholeBytes = 0;
        stream.Position = 0;
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            ReadOnlySpan<byte> read = buffer.AsSpan(0, count);
            lines += read.Count((byte)'\n');
            wholeBytes = read.LastIndexOf((byte)'\n') is >= 0 and int last ? stream.Position - count + last + 1 : wholeBytes;
        }

        return (lines, wholeBytes);
    }
}
