using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>A geographic or projected coordinate reference system, always with easting or longitude first.</summary>
/// <remarks>It is small and widely shared, so it is left to the finaliser.</remarks>
internal sealed class Crs() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int TraditionalGisOrder = 0;

    public static Crs Wgs84 => FromEpsg(4326);

    public bool IsGeographic => GdalApi.OSRIsGeographic(this) != 0;

    public bool IsInMetres => !IsGeographic && Math.Abs(MetresPerUnit - 1) < 1e-4;

    /// <summary>The length of a projected system's unit.</summary>
    public double MetresPerUnit => GdalApi.OSRGetLinearUnits(this, 0);

    public string Name => GdalApi.Text(GdalApi.OSRGetName(this)) ?? "unnamed";

    /// <summary>Such as "EPSG:31467"; null for a system without a code.</summary>
    public string? Code =>
        GdalApi.Text(GdalApi.OSRGetAuthorityCode(this, null)) is { } code
            ? $"{GdalApi.Text(GdalApi.OSRGetAuthorityName(this, null))}:{code}"
            : null;

    public int? Epsg => Code?.Split(':') is ["EPSG", var code] && int.TryParse(code, out var number) ? number : null;

    /// <summary>Where the system is meant to be used, in degrees; null if unknown. West exceeds east across the date line.</summary>
    public Extent? AreaOfUse =>
        GdalApi.OSRGetAreaOfUse(this, out var west, out var south, out var east, out var north, 0) != 0 && west > -1000
            ? new(west, south, east, north)
            : null;

    public static Crs FromEpsg(int code) =>
        TryParse($"EPSG:{code}")
        ?? throw new RefusalException(
            $"GDAL does not know EPSG:{code}, so PROJ's database is missing. 'aerogeo doctor' checks the installation."
        );

    /// <summary>Reads a code (a bare number is EPSG's), WKT, a PROJ string or a .prj file.</summary>
    public static Crs? TryParse(string definition)
    {
        GdalLibrary.Use();
        var text = definition.Trim();

        // GDAL would fetch these from the network.
        if (text.StartsWith("http", StringComparison.OrdinalIgnoreCase) || text.StartsWith("/vsi", StringComparison.Ordinal))
        {
            return null;
        }

        var crs = GdalApi.OSRNewSpatialReference(null);
        return GdalApi.OSRSetFromUserInput(crs, text.All(char.IsAsciiDigit) ? $"EPSG:{text}" : text) == 0 ? crs.IfUsable() : null;
    }

    /// <summary>A copy of a system that a layer or raster owns. A GeoPackage's "undefined" systems count as none.</summary>
    public static Crs? Copy(nint owned) => owned == 0 ? null : GdalApi.OSRClone(owned).IfUsable();

    /// <param name="format">WKT2_2018, or WKT1_ESRI for a .prj file.</param>
    public string Wkt(string format = "WKT2_2018")
    {
        var failed = GdalApi.OSRExportToWktEx(this, out var pointer, [$"FORMAT={format}", "MULTILINE=NO", null]) != 0;
        var wkt = GdalApi.Text(pointer);
        GdalApi.VSIFree(pointer);
        if (failed)
        {
            throw new RefusalException($"{this} cannot be written as {format}: {GdalLibrary.LastError}.");
        }

        return wkt!;
    }

    /// <summary>Longitude and latitude on the same datum.</summary>
    public Crs Geographic() => IsGeographic ? this : GdalApi.OSRCloneGeogCS(this).IfUsable() ?? Wgs84;

    public bool Matches(Crs other) => GdalApi.OSRIsSame(this, other) != 0;

    /// <summary>The positions in another system, datum change included; NaN where there is no such position.</summary>
    public (double[] X, double[] Y) Transform(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Crs target)
    {
        double[] newX = [.. x],
            newY = [.. y];
        using var transformation = Transformation.Between(this, target);
        transformation.Apply(newX, newY);
        return (newX, newY);
    }

    public Track Transform(Track track, Crs target)
    {
        if (Matches(target))
        {
            return track;
        }

        var (x, y) = Transform(track.X, track.Y, target);
        return track with { X = x, Y = y };
    }

    /// <summary>The direction of true north at a projected position, in degrees clockwise from grid north.</summary>
    public double TrueNorthAt(double x, double y)
    {
        var (longitude, latitude) = Transform([x], [y], Geographic());
        var (east, north) = Geographic()
            .Transform([longitude[0], longitude[0]], [Math.Max(latitude[0] - 1e-4, -90), Math.Min(latitude[0] + 1e-4, 90)], this);
        return double.RadiansToDegrees(Math.Atan2(east[1] - east[0], north[1] - north[0]));
    }

    public override string ToString() => Code is { } code ? $"{Name} ({code})" : Name;

    protected override bool ReleaseHandle()
    {
        GdalApi.OSRRelease(handle);
        return true;
    }

    private Crs? IfUsable()
    {
        GdalApi.OSRSetAxisMappingStrategy(this, TraditionalGisOrder);
        return (IsGeographic || GdalApi.OSRIsProjected(this) != 0) && !Name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase)
            ? this
            : null;
    }
}
