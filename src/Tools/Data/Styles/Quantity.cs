namespace AeroGeo.Tools.Data.Styles;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>Colours that stay apart with colour blindness (Okabe and Ito 2008).</summary>
    private static readonly string[] Palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    public static Colour Distinct(int index) => Parse(Palette[index % Palette.Length]);

    /// <summary>Grey for what needs no attention, and the SkyTEM guideline's colours for its moments.</summary>
    public static Colour OfKind(string kind, int index) =>
        kind switch
        {
            "kept" or "none" => new(170, 170, 170),
            "LM+HM" => Distinct(2),
            "LM" => Distinct(1),
            "HM" => Distinct(0),
            _ => Distinct(index),
        };

    /// <summary>Reads "#rrggbb".</summary>
    public static Colour Parse(string hex) =>
        Convert.FromHexString(hex[1..]) is [var red, var green, var blue] ? new(red, green, blue) : throw new FormatException(hex);

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";
}

/// <summary>How one quantity is shown.</summary>
/// <param name="Ramp">Evenly spaced colours from low to high.</param>
/// <param name="DecadeBreaks">Class limits within a decade for a logarithmic scale; empty for a linear one.</param>
internal sealed record Quantity(string Name, string Label, string? Unit, Colour[] Ramp, double[] DecadeBreaks)
{
    /// <summary>Whether each class covers an equal share of the data, rather than an equal range of values.</summary>
    public bool Equalised { get; init; }

    /// <summary>Whether the classes lie alike on both sides of zero.</summary>
    public bool Centred { get; init; }

    /// <summary>Whether a grid is lit as if it were a landscape.</summary>
    public bool Shaded { get; init; }

    /// <summary>The ramp that the user chose in place of the quantity's own.</summary>
    public string? RampName { get; init; }

    public bool IsLogarithmic => DecadeBreaks.Length > 0;

    /// <summary>Such as "Resistivity (Ω·m)".</summary>
    public string Caption => Unit is null ? Label : $"{Label} ({Unit})";

    public Quantity WithRamp(string? name) =>
        name is not null && StyleLibrary.Ramps.TryGetValue(name, out var ramp) ? this with { Ramp = ramp, RampName = name } : this;

    /// <summary>This quantity on a logarithmic scale, if it is not on one already.</summary>
    public Quantity InLog() => IsLogarithmic ? this : this with { DecadeBreaks = [1, 1.5, 2, 3, 5, 7] };

    /// <summary>The standard deviation of this quantity, which for a logarithmic one is a factor.</summary>
    public Quantity AsError(string label) => new(Name, label, IsLogarithmic ? null : Unit, Ramp, []);

    /// <param name="position">0 to 1.</param>
    public Colour At(double position)
    {
        var stop = Math.Min((int)(position * (Ramp.Length - 1)), Ramp.Length - 2);
        byte Mix(Func<Colour, byte> part) =>
            (byte)Math.Round(double.Lerp(part(Ramp[stop]), part(Ramp[stop + 1]), (position * (Ramp.Length - 1)) - stop));
        return new(Mix(colour => colour.Red), Mix(colour => colour.Green), Mix(colour => colour.Blue));
    }
}
