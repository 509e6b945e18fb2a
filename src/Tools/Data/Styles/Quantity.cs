namespace AeroGeo.Tools.Data.Styles;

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

    /// <summary>The label with its unit, such as "Resistivity (Ω·m)".</summary>
    public string Caption => Unit is null ? Label : $"{Label} ({Unit})";

    /// <summary>This quantity with a ramp of the style library; unchanged if that has none of the name.</summary>
    public Quantity WithRamp(string? name) =>
        name is not null && StyleLibrary.Ramps.TryGetValue(name, out var ramp) ? this with { Ramp = ramp, RampName = name } : this;

    /// <summary>This quantity on a logarithmic scale, if it is not on one already.</summary>
    public Quantity OnLogScale() => IsLogarithmic ? this : this with { DecadeBreaks = [1, 1.5, 2, 3, 5, 7] };

    /// <summary>The standard deviation of this quantity, which for a logarithmic one is a factor.</summary>
    public Quantity AsError(string label) => new(Name, label, IsLogarithmic ? null : Unit, Ramp, []);

    /// <summary>The colour at a position on the ramp, from 0 to 1.</summary>
    public Colour At(double position)
    {
        var place = position * (Ramp.Length - 1);
        var stop = Math.Min((int)place, Ramp.Length - 2);
        return Ramp[stop].Toward(Ramp[stop + 1], place - stop);
    }
}
