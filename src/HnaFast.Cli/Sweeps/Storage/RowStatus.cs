namespace HnaFast.Cli.Sweeps.Storage;

/// <summary>What the status column can say. Each is ASCII, has no comma, and fits the binary formats' field.</summary>
internal static class RowStatus
{
    public const int Bytes = 24;

    public const string Ok = "ok";
    public const string NotPositive = "wavenumber not positive";
    public const string TooSmall = "wavenumber too small";
    public const string TooLarge = "wavenumber too large";
    public const string Grazing = "grazing an aperture";
    public const string NoMemory = "not enough memory";
    public const string Breakdown = "solve broke down";
    public const string Inaccurate = "tolerance not reached";
}
