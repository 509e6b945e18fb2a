using System.Numerics;

namespace AeroGeo.Tests.Engine.Electromagnetics;

/// <summary>A plate of Reference/vertical-plate.csv, whose anomaly comes from a network of current loops.</summary>
/// <param name="Profile">In ppm: above the plate, and for some plates every 10 m away from it.</param>
internal sealed record PlateReference(double Frequency, double Separation, double Conductance, double Distance, Complex[] Profile)
{
    private const double Step = 10;

    public static List<PlateReference> All { get; } = Checkout.ReadCsv(Checkout.Reference("vertical-plate.csv")).ConvertAll(Of);

    /// <summary>The plate of 10 S that lies 45 m below coils of 900 Hz, 8 m apart.</summary>
    public static PlateReference Usual => All.Single(plate => plate is { Conductance: 10, Distance: 45 });

    /// <summary>The anomaly at some metres from the plate, on straight lines between those of the table; 0 beyond its end.</summary>
    public Complex At(double offset)
    {
        var place = Math.Abs(offset) / Step;
        var before = (int)place;
        return before + 1 < Profile.Length ? Profile[before] + ((place - before) * (Profile[before + 1] - Profile[before])) : 0;
    }

    private static PlateReference Of(Dictionary<string, string> row) =>
        new(
            row.Number("frequency_hz"),
            row.Number("separation_m"),
            row.Number("conductance_s"),
            row.Number("distance_m"),
            [.. row.Numbers("inphase_ppm").Zip(row.Numbers("quadrature_ppm"), (inphase, quadrature) => new Complex(inphase, quadrature))]
        );
}
