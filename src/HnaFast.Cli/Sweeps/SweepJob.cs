using HnaFast.Cli.Input;
using HnaFast.Cli.Problems;
using HnaFast.Cli.Sweeps.Storage;

namespace HnaFast.Cli.Sweeps;

/// <summary>The rows that one run of `sweep` is to make, in order: its shard's wavenumbers, each with every wave.</summary>
internal sealed class SweepJob
{
    public const int MaxFarFields = 10_000;
    public const long MaxRows = 10_000_000_000;

    /// <summary>All waves of one wavenumber are solved at once, so their numbers must fit in memory.</summary>
    public const int MaxNumbersPerWavenumber = 20_000_000;

    public SweepJob(ProblemInput problem, Shard shard, bool verify)
    {
        Problem = problem;
        Check(problem, verify);
        string? scale = problem.Scale.Setting == Setting.Wavenumber ? null : problem.Scale.Setting.Key;
        var columns = new SweepColumns(scale, problem.Screen.IsAperture, problem.Backscatter, problem.FarFieldDegrees);
        if ((long)columns.Width * problem.Waves.Length > MaxNumbersPerWavenumber)
        {
            throw new InputException("--far-field-deg", $"one wavenumber may give at most {MaxNumbersPerWavenumber} numbers, but {problem.Waves.Length} incidences give {columns.Width} each");
        }

        Record = new(ProblemRecord.ToJson(problem, ofSweep: true), columns, problem.Scale.Values.Count, problem.Waves.Length, shard, verify);
    }

    public ProblemInput Problem { get; }

    public SweepRecord Record { get; }

    /// <summary>The largest wavenumber that the solver takes, among all shards' values.</summary>
    public double LargestWavenumber
    {
        get
        {
            Axis values = Problem.Scale.Values;
            double largest = 0, limit = ScaleInput.MaxSize / Problem.Screen.Extent;
            foreach (double value in values.IsRange ? [values.From, values.To] : values.ToArray())
            {
                double wavenumber = Problem.Scale.Wavenumber(value);
                largest = values.IsRange || wavenumber <= limit ? Math.Max(largest, Math.Min(wavenumber, limit)) : largest;
            }

            return largest;
        }
    }

    /// <summary>The wavenumber, frequency or wavelength at a place in this shard.</summary>
    public double Value(long own) => Problem.Scale.Values[Record.Shard.Place(own)];

    /// <summary>Refuses a file of one of this sweep's shards if the block just read does not hold the rows that belong there.</summary>
    public void CheckRows(StoredSweep stored, RowBlock block, Shard shard)
    {
        for (int i = 0; i < block.Count; i++)
        {
            (long own, long wave) = Math.DivRem(stored.Position - block.Count + i, Record.Waves);
            if (shard.Place(own) >= Record.Wavenumbers
                || !Same(block[i][Record.Columns.ScaleIndex], Problem.Scale.Values[shard.Place(own)]) || !Same(block[i][Record.Columns.IncidenceIndex], Problem.IncidenceDegrees[wave]))
            {
                throw new InputException(stored.Path, $"row {stored.Position - block.Count + i + 1} does not belong there; were rows added, removed, sorted or rounded?");
            }
        }

        // Another machine's power function may round the other way.
        static bool Same(double found, double expected) => Math.Abs(found - expected) <= 1e-13 * Math.Abs(expected);
    }

    private static void Check(ProblemInput problem, bool verify)
    {
        double[] angles = problem.FarFieldDegrees;
        if (angles.Length > MaxFarFields || (angles.Length > 1 && new HashSet<double>(angles).Count < angles.Length))
        {
            throw new InputException("--far-field-deg", angles.Length > MaxFarFields ? $"a sweep may have at most {MaxFarFields} angles, but has {angles.Length}" : "an angle is listed twice");
        }

        if (problem.Scale.Values.Count * problem.Waves.Length > MaxRows)
        {
            throw new InputException("--incidence-deg", $"a sweep may have at most {MaxRows} rows, but {problem.Scale.Values.Count} wavenumbers by {problem.Waves.Length} incidences is more");
        }

        if (problem.Screen.IsAperture && Array.TrueForAll(problem.Waves, wave => Math.Abs(wave.Y) < 1e-15))
        {
            throw new InputException("direction", "grazing incidence on an aperture is not defined, since the wave must come from one side of the wall");
        }

        if (verify && problem.Options is { Method: SolverMethod.EdgeWaves, Tolerance: < 1e-11 })
        {
            throw new InputException("--verify", "a sweep needs room for a tighter solve, so its tolerance must be at least 1e-11");
        }
    }
}
