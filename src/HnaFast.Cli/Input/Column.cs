namespace HnaFast.Cli.Input;

/// <summary>A quantity in a table, with the names that a header may give it. The first is the one that messages use.</summary>
internal sealed class Column(params string[] names)
{
    public static Column Start => new("start", "from", "left", "begin", "a", "xstart", "xmin", "xleft");

    public static Column End => new("end", "to", "right", "stop", "b", "xend", "xmax", "xright");

    public static Column X => new("x");

    public static Column Y => new("y");

    public static Column Wavenumber => new("wavenumber", "wavenumbers", "k");

    public static Column Frequency => new("frequency", "frequencies", "freq", "f");

    public static Column Wavelength => new("wavelength", "wavelengths", "lambda", "λ");

    public static Column Degrees => new("degrees", "deg", "angle", "angles", "angledeg", "theta", "thetadeg", "incidence", "incidencedeg");

    public string Name => names[0];

    /// <summary>Whether a folded heading names some quantity, so that its column must not be taken for another by position.</summary>
    public static bool IsQuantity(string heading) =>
        heading is "length" or "width" or "size" or "centre" or "center" or "middle" or "gap" or "r" or "radius" or "radians" or "rad" or "omega" or "x" or "y"
        || Wavenumber.IsNamed(heading) || Frequency.IsNamed(heading) || Wavelength.IsNamed(heading) || Degrees.IsNamed(heading);

    /// <summary>Whether a cell is a usual unit of length, wavenumber, frequency or angle.</summary>
    public static bool IsUnit(string cell) => cell.Replace("rad/", "").Replace("1/", "").Replace("^-1", "").Replace("-1", "")
        is "m" or "km" or "cm" or "mm" or "um" or "µm" or "μm" or "nm" or "in" or "ft" or "Hz" or "kHz" or "MHz" or "GHz" or "THz" or "deg" or "degrees" or "°";

    public bool IsNamed(string heading) => Array.IndexOf(names, heading) >= 0;
}
