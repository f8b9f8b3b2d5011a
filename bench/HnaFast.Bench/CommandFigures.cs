using System.Diagnostics;

namespace HnaFast.Bench;

/// <summary>Figures of the whole command, from the start of its process to the end.</summary>
internal sealed class CommandFigures(string? tool) : IDisposable
{
    private const double Gibibyte = 1 << 30;

    /// <summary>Lengths and gaps from 0.1 to 1 at a wavelength of 1.</summary>
    private const string Irregular = "solve --json --wavelength 1 --random";

    private readonly string folder = Directory.CreateTempSubdirectory("hnafast-bench").FullName;
    private readonly string hnafast = tool is null ? Program(AppContext.BaseDirectory, "HnaFast.Cli") : Path.GetFullPath(tool);

    public void Measure(Figures figures)
    {
        const int Rows = 4_000_000;
        string sweep = $"sweep -o rows.csv --force -k 1000:2000:";
        Cost[] sweeps = Best(3, $"{sweep}{Rows} --threads 1", $"{sweep}{Rows} --threads 2");
        figures.AtLeast("`hnafast sweep` of 4,000,000 rows to CSV, rows per Y", Rows * figures.Y / sweeps[0].Seconds, 20_000, 50_000);
        figures.AtLeast("The same, two threads over one", sweeps[0].Seconds / sweeps[1].Seconds, 1.7, 1.95);
        sweeps = Best(1, $"{sweep}1000000", $"{sweep}10000000");
        figures.AtMost("Peak memory of 10,000,000 rows over 1,000,000", sweeps[1].Bytes / sweeps[0].Bytes, 1.2);

        figures.AtMost("Cantor level 13 at k = 3000, in Y", Best(5, "solve --json --cantor 13 -k 3000 --threads 1")[0].Seconds / figures.Y, 30);
        Cost[] large = Best(2, $"{Irregular} 100000,1 --threads 2", $"{Irregular} 100000,1 --threads 1", $"{Irregular} 10000,1 --threads 2");
        figures.AtMost("100,000 irregular segments on two threads, in Y", large[0].Seconds / figures.Y, 300);
        figures.AtMost("The same, peak memory in GiB", large[0].Bytes / Gibibyte, 2);
        figures.AtLeast("The same, two threads over one", large[1].Seconds / large[0].Seconds, 1.6);
        figures.AtMost("The same, over 10,000 segments", large[0].Seconds / large[2].Seconds, 16);

        string empty = BuildEmptyProgram();
        (double nothing, double strip) = Clock.Pair("an empty program and a strip", () => Run(empty, ""), () => Run(hnafast, "solve -k 1000"));
        figures.AtMost("`hnafast solve` of a strip, over an empty .NET program", strip / nothing, aim: 2);
    }

    public void MeasureMillion(Figures figures)
    {
        Cost cost = Best(1, $"{Irregular} 1000000,1 --threads 2")[0];
        figures.AtMost("1,000,000 irregular segments on two threads, in Y", cost.Seconds / figures.Y);
        figures.AtMost("The same, peak memory in GiB", cost.Bytes / Gibibyte, 8);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static string Program(string directory, string name) => Path.Combine(directory, OperatingSystem.IsWindows() ? name + ".exe" : name);

    /// <summary>Runs the commands by turns, and gives each one's quickest run.</summary>
    private Cost[] Best(int turns, params string[] commands)
    {
        Cost[][] runs = [.. Enumerable.Range(0, turns).Select(_ => Array.ConvertAll(commands, command => Run(hnafast, command)))];
        Cost[] best = [.. commands.Select((_, i) => runs.Select(run => run[i]).MinBy(cost => cost.Seconds))];
        foreach ((string command, Cost cost) in commands.Zip(best))
        {
            Console.Error.WriteLine($"hnafast {command}: {cost.Seconds:g3} s, {cost.Bytes / Gibibyte:g3} GiB");
        }

        return best;
    }

    private Cost Run(string program, string arguments)
    {
        // Deleting the last run's output is no part of this run.
        File.Delete(Path.Combine(folder, "rows.csv"));
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true })!;
        double peak = 0;
        while (!process.WaitForExit(100))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                // It ended between the wait and the question.
            }
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{program} {arguments} failed: {process.StandardError.ReadToEnd()}{process.StandardOutput.ReadToEnd()}");
    }

    private string BuildEmptyProgram()
    {
        File.WriteAllText(Path.Combine(folder, "Empty.cs"), "return 0;");
        File.WriteAllText(
            Path.Combine(folder, "Empty.csproj"),
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        Run("dotnet", "build Empty.csproj -c Release -o empty --disable-build-servers");
        return Program(Path.Combine(folder, "empty"), "Empty");
    }

    private readonly record struct Cost(double Seconds, double Bytes);
}
