using System.Runtime.InteropServices;
using PureHDF.Selections;

namespace HnaFast.Cli.Sweeps.Storage;

/// <summary>A sweep in HDF5 has a dataset for each quantity. This says which of a row's numbers one holds.</summary>
/// <param name="Name">The dataset's name.</param>
/// <param name="Column">Its first number in a row.</param>
/// <param name="Width">How many numbers it takes: 1 if it is real, and otherwise 2 for each complex value.</param>
internal sealed record Hdf5Layout(string Name, int Column, int Width)
{
    /// <summary>The dataset of bytes that holds the <see cref="SweepRecord"/>, which can be too long for an attribute.</summary>
    public const string Record = "record";

    public bool IsReal => Width == 1;

    public static List<Hdf5Layout> Of(SweepColumns columns)
    {
        List<Hdf5Layout> datasets = [.. columns.Names.Take(columns.RealCount).Select((name, column) => new Hdf5Layout(name, column, 1))];
        if (columns.HasBackscatter)
        {
            datasets.Add(new(SweepColumns.Backscatter, columns.BackscatterIndex, 2));
        }

        if (columns.FarFieldDegrees.Length > 0)
        {
            datasets.Add(new(SweepColumns.FarField, columns.FarFieldIndex, 2 * columns.FarFieldDegrees.Length));
        }

        return datasets;
    }

    public ulong[] Shape(long rows) => Name == SweepColumns.FarField ? [(ulong)rows, (ulong)Width / 2] : [(ulong)rows];

    public HyperslabSelection Select(long first, int count)
    {
        ulong[] shape = Shape(count), start = new ulong[shape.Length];
        start[0] = (ulong)first;
        return new(shape.Length, start, shape);
    }

    /// <summary>A complex number with the member names by which h5py knows one.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Pair
    {
        public double r;
        public double i;
    }
}
