using System.Text.Json;

namespace HnaFast.Cli.Tests.Support;

/// <summary>What a command or a tool returned and printed.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>The output of a run that must have succeeded, as JSON.</summary>
    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, $"Exit {Code}: {Error}");
        return this;
    }

    /// <summary>Asserts exit 2, no results, and one line that holds all these words.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(Code == 2, $"Exit {Code}: {Error}");
        Assert.Empty(Output);
        Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}
