using System.Numerics;
using System.Text.Json;

namespace HnaFast.Tests.Support;

/// <summary>A problem with values from an independent solver. Each file in tests/references names its source.</summary>
internal sealed class ReferenceCase
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "references");
    private readonly JsonElement problem;
    private readonly JsonElement expected;

    public ReferenceCase(string name)
    {
        JsonElement root = JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, name + ".json")));
        (problem, expected) = (root.GetProperty("problem"), root.GetProperty("expected"));
        Wavenumber = problem.GetProperty("wavenumber").GetDouble();
        Wave = PlaneWave.FromDirection(Numbers("direction")[0], Numbers("direction")[1]);
        Screen = problem.TryGetProperty("cantor", out JsonElement level)
            ? Screen.Cantor(level.GetInt32())
            : Screen.FromSegments([.. Pairs(problem, "segments").Select(p => new Segment(p.Real, p.Imaginary))]);
        Screen = problem.GetProperty("kind").GetString() == "aperture" ? Screen.AsAperture() : Screen;
        Screen = problem.TryGetProperty("boundary", out JsonElement b) ? Screen.WithBoundary(Enum.Parse<Boundary>(b.GetString()!, true)) : Screen;
        double reach = Math.Max(-Screen.Segments[0].Start, Screen.Segments[^1].End);
        Floor = (3 * root.GetProperty("uncertainty").GetDouble()) + (2e-14 * Wavenumber * reach);
    }

    public static IEnumerable<string> Names => Directory.GetFiles(Folder, "*.json").Select(path => Path.GetFileNameWithoutExtension(path)).Order();

    public Screen Screen { get; }

    public double Wavenumber { get; }

    public PlaneWave Wave { get; }

    /// <summary>What the reference's own uncertainty and the rounding of the inputs add to any limit.</summary>
    public double Floor { get; }

    public Solution Solve(SolverOptions options) => Solver.Solve(Screen, Wavenumber, Wave, options);

    public double FarFieldError(Solution solution) =>
        Worst("farField", Numbers("farFieldDegrees").Select(d => solution.FarField(d * (Math.PI / 180))), v => 1 + v.Magnitude);

    public double DensityError(Solution solution) =>
        Worst("density", Numbers("densityAt").Select(solution.Density), v => (Screen.SolvesHard ? 1 : Wavenumber) + v.Magnitude);

    public double FieldError(Solution solution) =>
        Worst("field", Pairs(problem, "fieldAt").Select(p => solution.TotalField(p.Real, p.Imaginary)), _ => 1);

    /// <summary>The relative error of the cross-section, or of an aperture's transmission.</summary>
    public double PowerError(Solution solution) =>
        Math.Abs(((solution.Transmission ?? solution.CrossSection) / expected.GetProperty(Screen.IsAperture ? "transmission" : "crossSection").GetDouble()) - 1);

    private static Complex[] Pairs(JsonElement parent, string key) =>
        parent.TryGetProperty(key, out JsonElement list) ? [.. list.EnumerateArray().Select(p => new Complex(p[0].GetDouble(), p[1].GetDouble()))] : [];

    private double[] Numbers(string key) => problem.TryGetProperty(key, out JsonElement list) ? [.. list.EnumerateArray().Select(n => n.GetDouble())] : [];

    private double Worst(string key, IEnumerable<Complex> values, Func<Complex, double> scale) =>
        values.Zip(Pairs(expected, key), (got, want) => (got - want).Magnitude / scale(want)).Aggregate(0.0, Math.Max);
}
