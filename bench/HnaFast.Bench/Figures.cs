using System.Globalization;
using System.Text;

namespace HnaFast.Bench;

/// <summary>The measured figures of one run, each beside what is required of it.</summary>
internal sealed class Figures(double y)
{
    private readonly StringBuilder rows = new();

    /// <summary>The yardstick, in seconds.</summary>
    public double Y => y;

    public bool AllMet { get; private set; } = true;

    public string Table => $"Y = {y * 1e3:f1} ms, {Solver.VectorBits}-bit vectors, {Environment.ProcessorCount} cores\n\n"
        + $"| Figure | Measured | Required | Aim |\n| --- | ---: | ---: | ---: |\n{rows}";

    public void AtLeast(string name, double value, double? required = null, double? aim = null) => Add(name, value, "≥", required, aim, !(value < required));

    public void AtMost(string name, double value, double? required = null, double? aim = null) => Add(name, value, "≤", required, aim, !(value > required));

    private static string Number(double value) =>
        double.Parse(value.ToString("g3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).ToString("#,0.####", CultureInfo.InvariantCulture);

    private void Add(string name, double value, string relation, double? required, double? aim, bool met)
    {
        string Bound(double? bound) => bound is double number ? $"{relation} {Number(number)}" : "";
        AllMet &= met;
        rows.Append(CultureInfo.InvariantCulture, $"| {name} | {Number(value)}{(met ? "" : " MISSED")} | {Bound(required)} | {Bound(aim)} |\n");
    }
}
