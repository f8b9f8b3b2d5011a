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

    [Theory]
    [InlineData("strip-k1")]
    [InlineData("strip-k128")]
    [InlineData("strip-k262144")]
    [InlineData("strip-grazing-k1024")]
    [InlineData("strip-from-below-k100")]
    [InlineData("cantor2-k1024")]
    [InlineData("narrow-gap-k200")]
    [InlineData("aperture-double-slit-k90")]
    public void Collocation_gives_the_reference_field_to_three_digits(string name)
    {
        var reference = new ReferenceCase(name);
        Assert.InRange(reference.FieldError(reference.Solve(new() { Method = SolverMethod.Collocation })), 0, 1e-3);
    }
}
