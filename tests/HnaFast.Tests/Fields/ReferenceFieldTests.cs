using HnaFast.Tests.Support;

namespace HnaFast.Tests.Fields;

public class ReferenceFieldTests
{
    public static TheoryData<string> Cases => [.. ReferenceCase.Names.Where(name => new ReferenceCase(name).Screen.Segments.Length <= 32)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Edge_waves_give_the_reference_field_to_the_tolerance(string name)
    {
        var reference = new ReferenceCase(name);
        foreach (double tolerance in new[] { 1e-4, 1e-8, 1e-11 })
        {
            Assert.InRange(reference.FieldError(reference.Solve(new() { Tolerance = tolerance })), 0, tolerance + reference.Floor);
        }
    }
}
