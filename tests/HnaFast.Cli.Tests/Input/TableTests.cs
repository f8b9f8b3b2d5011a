using System.Text;
using CsCheck;
using HnaFast.Cli.Input;

namespace HnaFast.Cli.Tests.Input;

public sealed class TableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("-1,0.25\n0.5,1000")]
    [InlineData("START,End\r\n-1,0.25\r\n0.5,1000\r\n\u001a")]
    [InlineData("end\tstart\r0.25\t-1\r1000\t0.5\r")]
    [InlineData("sep=;\nAnfang;Ende\n-1;0,25;;\n;;\n0,5;1000;;\n")]
    [InlineData("  -1.0D+00   2.5d-01\n  +.5\t 1.D3 ! the long one\n")]
    [InlineData("-1 0,25\n0,5 1000\n")]
    [InlineData("\"-1\",\"0,25\"\n\"0,5\",\"1000\"\n")]
    [InlineData("\u22121, 0.25\n０.５, 1000\n")]
    [InlineData("Run 3\n\n% measured, roughly\n-1 0.25\n// and\n0.5 1000 # last\n")]
    [InlineData("# end start\n0.25 -1\n1000 0.5\n")]
    [InlineData("Plates of 12 May 2024,,\nname,Start (mm),End (mm)\n\"a, #1\",-1,0.25\nb,0.5,1000\n")]
    [InlineData(",start,end\n0,-1,0.25\n1,0.5,1000\n")]
    [InlineData("name start [m] end [m]\nfirst -1 0.25\nsecond 0.5 1000\n")]
    [InlineData("start;end\nmm;mm\n-----;---\n-1;0,25\n0,5;1000\n")]
    public void Segments_as_people_save_them_are_the_same_segments(string text) => Assert.Equal([-1, 0.25, 0.5, 1000], Segments(text));

    [Theory]
    [InlineData("1.5\n2\n1024.25\n")]
    [InlineData("K\n1,5\n2\n1024,25\n")]
    [InlineData("Wavenumbers for run 7\n1.5,\n2,\n1024.25,\n")]
    [InlineData("1.5,2,1024.25")]
    [InlineData("k\n1,5;\n2;\n1024,25;")]
    [InlineData("1,5 2 1024,25")]
    [InlineData("index,wavenumber,note\n1,1.5,low\n2,2,\n3,1024.25,high\n")]
    public void Wavenumbers_as_people_save_them_are_the_same_wavenumbers(string text) => Assert.Equal([1.5, 2, 1024.25], Wavenumbers(text));

    [Theory]
    [InlineData("0,1\n2\n", "line 2", "too few")]
    [InlineData("0,1\n2,3,4\n", "line 2", "more than 2")]
    [InlineData("0,0,5\n", "line 1", "semicolons")]
    [InlineData("0,1\n2,x\n", "line 2", "'x' is not a finite number")]
    [InlineData("0.1x,0.2\n2,3\n", "line 1", "not a row of numbers")]
    [InlineData("O.1 0.2\n2 3\n", "line 1", "not a row of numbers")]
    [InlineData("nan,1\n2,3\n", "line 1", "finite")]
    [InlineData("0,1\n#N/A,3\n", "line 2", "#N/A")]
    [InlineData("0;0,5\n1.000;2000\n", "line 2", "thousands")]
    [InlineData("0\t1,000\n", "line 1", "ambiguous")]
    [InlineData("start,width\n0,1\n", "line 1", "'width' stands where the end should be")]
    [InlineData("start (mm),end (m)\n0,1\n", "line 1", "unit")]
    [InlineData("start,end\nmm,m\n0,1\n", "line 2", "not a row of numbers")]
    [InlineData("start,from,end\n0,1,2\n", "line 1", "two columns")]
    [InlineData("start,end\n", "t.csv", "no rows")]
    public void Doubtful_segments_are_refused_with_the_line(string text, string place, string cause) => AssertRefused(() => Segments(text), place, cause);

    [Theory]
    [InlineData("100\n1,024\n", "line 2", "write 1.024 or 1024")]
    [InlineData("1,5", "line 1", "one number or two")]
    [InlineData("frequency\n1\n2\n", "line 1", "stands where the wavenumber should be")]
    [InlineData("k\nabout 1.5\n2\n", "line 2", "about 1.5")]
    [InlineData("n/a\n1\n2\n", "line 1", "not a row of numbers")]
    [InlineData("1 000\n2 000\n", "line 1", "more than 1")]
    public void Doubtful_wavenumbers_are_refused_with_the_line(string text, string place, string cause) => AssertRefused(() => Wavenumbers(text), place, cause);

    [Fact]
    public void Any_mix_of_habits_keeps_every_bit()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        Gen.Select(Gen.Double[-1e6, 1e6].Array[6], Pick(",", ";", "\t", "  ", " ; "), Pick("\n", "\r\n", "\r"), Pick(encodings), Gen.Bool.Array[5])
            .Sample((values, separator, end, encoding, habit) =>
            {
                string Spell(double value) => value.ToString("E16").Replace('E', habit[0] ? 'D' : 'e').Replace('.', habit[1] && separator != "," ? ',' : '.');
                string text = (habit[2] ? "Größe" + end + end : "") + (habit[3] ? "X" + separator + "y" + end : "")
                    + string.Join(end, values.Chunk(2).Select(pair => Spell(pair[0]) + separator + Spell(pair[1])));
                Assert.Equal(values, Table.Read(scratch.Write("t.txt", [.. habit[4] ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]), "test", Column.X, Column.Y));
            }, seed: "0N0XIzNsQ0O2", iter: 300, threads: 1);
    }

    private static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static void AssertRefused(Func<object> read, string place, string cause)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    private double[] Segments(string text) => Table.Read(scratch.Write("t.csv", text), "test", Column.Start, Column.End);

    private double[] Wavenumbers(string text) => Table.Read(scratch.Write("t.csv", text), "test", Column.Wavenumber);
}
