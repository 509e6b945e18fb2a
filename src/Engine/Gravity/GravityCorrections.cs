using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity;

/// <summary>Normal gravity in mGal, at a geodetic latitude in degrees and a height in metres.</summary>
internal delegate double NormalGravityFormula(double latitude, double height);

/// <summary>The corrections that lead from observed gravity to the free-air and Bouguer anomalies, in mGal for each record.</summary>
/// <remarks>Each is computed when it is asked for, so that a large survey need not hold them all.</remarks>
/// <param name="Place">Longitudes and latitudes in degrees.</param>
/// <param name="Heights">The meter's heights in metres, above the surface to which the anomalies are reduced.</param>
/// <param name="Ground">What lies under each record, in heights above that surface.</param>
internal sealed record GravityCorrections(Track Place, double[] Heights, GroundColumn[] Ground, Workers Workers)
{
    /// <summary>The height in metres at which the parabola of the atmospheric correction is least; above, it would rise again.</summary>
    private const double TopOfAtmosphere = 13_900;

    /// <summary>The corrections for another surface, which lies lower by some metres at each record, as the ellipsoid may.</summary>
    public GravityCorrections Raised(double[] metres) =>
        this with
        {
            Heights = Anomalies.Sum(Heights, metres),
            Ground = [.. Ground.Zip(metres, (column, lift) => column.Raised(lift))],
        };

    /// <summary>The latitude correction: normal gravity on the ellipsoid, γ(φ, 0).</summary>
    public double[] Latitude(NormalGravityFormula normal) => PerRecord(i => normal(Place.Y[i], 0));

    /// <summary>The free-air correction: the fall of normal gravity up to the station, γ(φ, 0) − γ(φ, h).</summary>
    public double[] FreeAir(NormalGravityFormula normal) => PerRecord(i => normal(Place.Y[i], 0) - normal(Place.Y[i], Heights[i]));

    /// <summary>Normal gravity at the station, γ(φ, h), which is subtracted.</summary>
    public double[] NormalGravity(NormalGravityFormula normal) => PerRecord(i => normal(Place.Y[i], Heights[i]));

    /// <summary>The atmospheric correction, which is added.</summary>
    public double[] Atmosphere() => PerRecord(i => Reductions.Atmosphere(Math.Clamp(Heights[i], 0, TopOfAtmosphere)));

    /// <summary>The Eötvös correction on GRS80, which is added.</summary>
    public double[] Eotvos(Velocities velocities) =>
        PerRecord(i => Ellipsoid.Grs80.Eotvos(Place.Y[i], Heights[i], velocities.East[i], velocities.North[i]));

    /// <summary>The Bouguer plate (Bullard A), which is subtracted.</summary>
    public double[] BouguerPlate(Reductions masses) => PerRecord(i => masses.Plate(Ground[i]));

    /// <summary>The curvature correction (Bullard B): the spherical cap less the plate, which is subtracted.</summary>
    public double[] Curvature(Reductions masses) => PerRecord(i => masses.Cap(Ground[i], Heights[i]) - masses.Plate(Ground[i]));

    private double[] PerRecord(Func<int, double> correction) => Place.PerRecord(correction, Workers);
}
