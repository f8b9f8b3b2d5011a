using System.Text;
using HnaFast.Cli.Input;
using HnaFast.Cli.Problems;
using HnaFast.Cli.Sweeps.Storage;

namespace HnaFast.Cli.Plots.Sampling;

/// <summary>What a picture of a sweep shows.</summary>
internal enum SweepQuantity
{
    /// <summary>The cross-section, or for an aperture the transmission.</summary>
    Power,
    Backscatter,
    FarField,
}

/// <summary>One value of a sweep.</summary>
/// <param name="Wavenumber">k.</param>
/// <param name="Step">The wavenumber, frequency or wavelength, whichever the sweep stepped through.</param>
/// <param name="Incidence">The angle of incidence, in degrees.</param>
/// <param name="Observed">The far field's angle in degrees, or 0 for other quantities.</param>
/// <param name="Value">The power, or the squared modulus of a far field. NaN in a row that failed.</param>
internal readonly record struct SweepPoint(double Wavenumber, double Step, double Incidence, double Observed, double Value);

/// <summary>The chosen values of a stored sweep. They are read from the file each time, so their number does not matter.</summary>
internal sealed class SweepSource
{
    private const string Field = "sweep file";

    private readonly double? incidence;
    private readonly (int Column, double Degrees)[] values;

    /// <param name="path">The file.</param>
    /// <param name="quantity">Which of its quantities.</param>
    /// <param name="incidence">The one angle of incidence to keep, or null for all.</param>
    /// <param name="observed">The one far-field angle to keep, or null for all.</param>
    public SweepSource(string path, SweepQuantity quantity, double? incidence, double? observed)
    {
        using StoredSweep sweep = StoredSweep.Open(path, Field);
        (Path, Quantity, this.incidence, Columns, Rows, Record) = (path, quantity, incidence, sweep.Columns, sweep.Rows, sweep.Record);
        Screen = Record is null ? null : new ScreenInput(Settings.FromFile(JsonFile.Parse(Encoding.UTF8.GetBytes(Record.Problem), path))).Screen;
        values = quantity switch
        {
            SweepQuantity.Power => [(Columns.PowerIndex, 0)],
            SweepQuantity.Backscatter => Columns.HasBackscatter ? [(Columns.BackscatterIndex, 0)] : throw Lacks("backscatter", "--backscatter"),
            _ => Columns.FarFieldDegrees.Length == 0 ? throw Lacks("far fields", "--far-field-deg")
                : [.. Columns.FarFieldDegrees.Select((degrees, i) => (Columns.FarFieldIndex + (2 * i), degrees)).Where(far => Matches(far.degrees, observed))],
        };
        if (values.Length == 0)
        {
            throw new InputException("--far-field-deg", $"{path} has no far field at {observed} degrees; the nearest is {Columns.FarFieldDegrees.MinBy(degrees => Math.Abs(degrees - observed!.Value))}");
        }

        InputException Lacks(string what, string flag) => new("--quantity", $"{path} has no {what}; sweep with {flag}");
    }

    public string Path { get; }

    public SweepColumns Columns { get; }

    public long Rows { get; }

    /// <summary>Null, as is <see cref="Screen"/>, for a CSV file that has been parted from its record.</summary>
    public SweepRecord? Record { get; }

    public Screen? Screen { get; }

    public SweepQuantity Quantity { get; }

    public int ObservedCount => values.Length;

    /// <summary>The far field's angle, if there is just one.</summary>
    public double? ObservedDegrees => Quantity == SweepQuantity.FarField && values.Length == 1 ? values[0].Degrees : null;

    public void Read(Action<SweepPoint> take, CancellationToken cancellation)
    {
        using StoredSweep sweep = StoredSweep.Open(Path, Field);
        var block = new RowBlock(Columns.Width);
        while (sweep.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < block.Count; i++)
            {
                ReadOnlySpan<double> row = block[i];
                if (Matches(row[Columns.IncidenceIndex], incidence) && row[Columns.ScaleIndex] is > 0 and <= double.MaxValue)
                {
                    foreach ((int column, double degrees) in values)
                    {
                        double value = Quantity == SweepQuantity.Power ? row[column] : (row[column] * row[column]) + (row[column + 1] * row[column + 1]);
                        take(new(row[0], row[Columns.ScaleIndex], row[Columns.IncidenceIndex], degrees, block.Statuses[i] == RowStatus.Ok ? value : double.NaN));
                    }
                }
            }
        }
    }

    // The angles of a range are not always the decimals that they print as.
    private static bool Matches(double degrees, double? wanted) => wanted is null || Math.Abs(degrees - wanted.Value) < 1e-9;
}
