// The third Cantor prefractal at k = 1024, by both methods, checked against an independent solver.
using System.Numerics;
using HnaFast;

Screen screen = Screen.Cantor(3);
PlaneWave wave = PlaneWave.FromDegrees(-45);

Solution solution = Solver.Solve(screen, wavenumber: 1024, wave, new SolverOptions { Tolerance = 1e-10 });
Complex field = solution.TotalField(0.5, 0.3);
Console.WriteLine($"cross-section {solution.CrossSection:F10}, field {field:F8}");

var published = new SolverOptions { Method = SolverMethod.Collocation, Collocation = new() { Degree = 3 } };
double rough = Solver.Solve(screen, wavenumber: 1024, wave, published).CrossSection;
Console.WriteLine($"by collocation {rough:F10}");

bool right = Math.Abs(solution.CrossSection - 0.4176002713187976) < 1e-10
    && Complex.Abs(field - new Complex(0.7793854253472612, -0.2522873234392505)) < 1e-10
    && Math.Abs(rough - 0.4176002713187976) < 1e-3;
return right ? 0 : 1;
