using System.Globalization;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.FdemSystems;

namespace AeroGeo.Tools.Toolboxes.Common.Systems;

/// <summary>Coil pairs written out, such as hcp:380:7.918,vcx:5410:9.042.</summary>
internal sealed class CoilsParameter()
    : Parameter<FdemSystem>(
        "coils",
        "Or coil pairs",
        "Coil pairs as geometry:frequency:separation in Hz and m, such as hcp:380:7.918,vcx:5410:9.042. "
            + "A fourth number is the factor by which a pair's channels were stored."
    )
{
    public override string Kind => "text";

    public override string Placeholder => "PAIRS";

    protected override FdemSystem Parse(string text, string folder) => new("as given", Array.ConvertAll(Split(text), ParsePair));

    private FdemCoil ParsePair(string text) =>
        TryParsePair(text)
        ?? throw Refuse(
            text,
            $"hcp, vcx or vcp with {CoilPair.LowestFrequency} to {CoilPair.HighestFrequency} Hz and "
                + $"{CoilPair.LeastSeparation} to {CoilPair.GreatestSeparation} m, as in hcp:380:7.918"
        );

    private static FdemCoil? TryParsePair(string text)
    {
        var parts = text.Split(':');
        if (parts.Length is not (3 or 4) || FdemSystemFile.GeometryNamed(parts[0]) is not { } geometry)
        {
            return null;
        }

        var scale = parts.Length == 4 ? NumberOrNaN(parts[3]) : 1;
        var coil = new FdemCoil(geometry, Frequency: NumberOrNaN(parts[1]), Separation: NumberOrNaN(parts[2]), Scale: scale);
        return coil.IsPlausible && double.IsNormal(scale) ? coil : null;
    }

    private static double NumberOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
