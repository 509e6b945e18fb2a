using System.Buffers.Binary;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The coordinate system of a pair of channels, which Geosoft calls an IPJ.</summary>
/// <param name="stored">The start of its blob.</param>
/// <param name="isOriented">Whether the coordinates are turned or shifted against the projection, as those of a local grid.</param>
internal sealed class DatabaseProjection(DatabaseFile file, byte[] stored, bool isOriented)
{
    public const int Bytes = 652;

    private const int Unprojected = 1;
    private const int LambertConic = 3;
    private const int TransverseMercator = 11;
    private const int PolarStereographic = 14;

    private readonly string datum = file.Text(stored.AsSpan(180, 64));

    /// <summary>Mostly that of the EPSG register. A part that the user made up starts with *.</summary>
    public string Name { get; } = file.Text(stored.AsSpan(104, 64));

    /// <summary>Whether it states anything but a unit.</summary>
    public bool IsStated => Name != "" && !Name.StartsWith("*unknown", StringComparison.OrdinalIgnoreCase);

    private int Method => BinaryPrimitives.ReadInt32LittleEndian(stored.AsSpan(168));

    private double MetresPerUnit => Number(516);

    /// <returns>Null if neither its name nor its parameters say for certain which system it is.</returns>
    public Crs? ToCrs()
    {
        if (isOriented)
        {
            return null;
        }

        // Oasis montaj keeps the name of a system whose unit the user has changed.
        if (Registered(Name) is { } named && named.IsGeographic == (Method == Unprojected))
        {
            var hasItsUnit = named.IsGeographic || Math.Abs((named.MetresPerUnit / MetresPerUnit) - 1) < 1e-7;
            return hasItsUnit && HasEllipsoidOf(named) && HasParametersOf(named) ? named : null;
        }

        if (Projection() is not { } projection)
        {
            return null;
        }

        if (Registered(datum) is { IsGeographic: true } geographic)
        {
            var onDatum = Method == Unprojected ? geographic : KnownCrs.OnDatum(Name.Replace("*", ""), projection, geographic);
            return HasEllipsoidOf(geographic) ? onDatum : null;
        }

        return OwnDatum() is { } own ? Crs.TryParse($"{projection} {own}") : null;
    }

    private static Crs? Registered(string name) => name.Contains('*') ? null : KnownCrs.Named(name);

    private static bool IsComplete(string? words) => words?.Contains($"{double.NaN}", StringComparison.Ordinal) == false;

    /// <summary>Whether the stored major semi-axis, if there is one, is within a metre of a system's.</summary>
    private bool HasEllipsoidOf(Crs named) => !(Number(308) > 0 && Math.Abs(Number(308) - named.SemiAxes.Major) > 1);

    /// <summary>Whether the stored projection, if it is of a known method, puts a point within a metre of where a system does.</summary>
    private bool HasParametersOf(Crs named)
    {
        if (named.IsGeographic || Projection() is not { } projection || named.AreaOfUse is not { } area)
        {
            return true;
        }

        var geographic = named.Geographic();
        if (KnownCrs.OnDatum(Name, projection, geographic) is not { } built)
        {
            return true;
        }

        double[] longitude = [area.West];
        double[] latitude = [(area.South + area.North) / 2];
        var (x, y) = geographic.Transform(longitude, latitude, named);
        var (builtX, builtY) = geographic.Transform(longitude, latitude, built);
        return !(double.Hypot(x[0] - builtX[0], y[0] - builtY[0]) > 1);
    }

    /// <summary>NaN for a dummy.</summary>
    private double Number(int offset) =>
        BinaryPrimitives.ReadDoubleLittleEndian(stored.AsSpan(offset)) is > -1e30 and < 1e30 and var value ? value : double.NaN;

    /// <summary>In PROJ's words; null for another method or unit than those whose parameters are known.</summary>
    private string? Projection()
    {
        double Parameter(int slot) => Number(588 + (slot * sizeof(double)));
        var origin = $"+x_0={Parameter(5)} +y_0={Parameter(6)} +units=m";
        var projection = Method switch
        {
            Unprojected => "+proj=longlat",
            _ when MetresPerUnit != 1 => null,
            TransverseMercator => $"+proj=tmerc +lat_0={Parameter(0)} +lon_0={Parameter(1)} +k={Parameter(4)} {origin}",
            LambertConic => $"+proj=lcc +lat_1={Parameter(0)} +lat_2={Parameter(1)} +lat_0={Parameter(2)} +lon_0={Parameter(3)} {origin}",
            PolarStereographic when Math.Abs(Parameter(0)) == 90 =>
                $"+proj=stere +lat_0={Parameter(0)} +lon_0={Parameter(1)} +k={Parameter(4)} {origin}",
            PolarStereographic when Parameter(4) == 1 =>
                $"+proj=stere +lat_0={double.CopySign(90, Parameter(0))} +lat_ts={Parameter(0)} +lon_0={Parameter(1)} {origin}",
            _ => null,
        };
        return IsComplete(projection) ? projection : null;
    }

    /// <summary>The ellipsoid and the shift to WGS 84 in PROJ's words; null if there is no shift.</summary>
    private string? OwnDatum()
    {
        double Shift(int slot) => Number(396 + (slot * sizeof(double)));
        double ArcSeconds(int slot) => double.RadiansToDegrees(Shift(slot)) * 3600;
        var partsPerMillion = (Shift(6) - 1) * 1e6;
        var shift = string.Join(',', Shift(0), Shift(1), Shift(2), ArcSeconds(3), ArcSeconds(4), ArcSeconds(5), partsPerMillion);
        var words = $"+a={Number(308)} +e={Number(316)} +towgs84={shift}";
        var isFromGreenwich = Number(324) == 0;
        return IsComplete(words) && isFromGreenwich ? words : null;
    }
}
