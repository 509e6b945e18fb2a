namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Builds systems from the names and parameters by which geophysical formats state them.</summary>
internal static class KnownCrs
{
    private const int Geographic2D = 0;
    private const int Projected = 3;

    private static readonly Lazy<Dictionary<string, string>> CodesByName = new(ReadRegister);

    /// <summary>The usual families of zones by their bare names, each with the code that a zone 0 would have.</summary>
    private static readonly Dictionary<string, int> ZoneFamilies = new()
    {
        ["wgs84utmzonen"] = 32_600,
        ["wgs84utmzones"] = 32_700,
        ["nad83utmzonen"] = 26_900,
        ["nad27utmzonen"] = 26_700,
        ["etrs89utmzonen"] = 25_800,
        ["gda94mgazone"] = 28_300,
        ["gda2020mgazone"] = 7800,
    };

    /// <summary>The system of the EPSG register with this name, punctuation and letter case aside.</summary>
    public static Crs? Named(string name)
    {
        var bare = Bare(name)
            .Replace("mapgridofaustralia", "mga", StringComparison.Ordinal)
            .Replace("australianmapgrid", "amg", StringComparison.Ordinal);
        return UsualZone(bare) ?? (bare.Length > 0 && CodesByName.Value.TryGetValue(bare, out var code) ? Crs.TryParse(code) : null);
    }

    /// <param name="datum">The name of a geographic system, such as GDA94.</param>
    /// <param name="falseOrigin">Metres.</param>
    public static Crs? TransverseMercator(
        string datum,
        (double Latitude, double Longitude) origin,
        double scale,
        (double East, double North) falseOrigin
    )
    {
        if (Named(datum) is not { IsGeographic: true } geographic)
        {
            return null;
        }

        var crs = GdalApi.OSRNewSpatialReference(null);
        var failed =
            GdalApi.OSRSetTM(crs, origin.Latitude, origin.Longitude, scale, falseOrigin.East, falseOrigin.North)
            | GdalApi.OSRCopyGeogCSFrom(crs, geographic)
            | GdalApi.OSRSetProjCS(crs, $"{geographic.Name} / Transverse Mercator at {origin.Longitude}°");
        return failed == 0 ? Crs.TryParse(crs.Wkt()) : null;
    }

    /// <summary>A projection in PROJ's words, such as "+proj=lcc +lat_1=30 …", on the datum of a geographic system.</summary>
    public static Crs? OnDatum(string name, string projection, Crs geographic)
    {
        if (Crs.TryParse($"{projection} +datum=WGS84") is not { } crs)
        {
            return null;
        }

        var failed = GdalApi.OSRCopyGeogCSFrom(crs, geographic) | GdalApi.OSRSetProjCS(crs, name);
        return failed == 0 ? Crs.TryParse(crs.Wkt()) : null;
    }

    /// <summary>A zone of UTM, under its registered name where it has one.</summary>
    public static Crs? Utm(string datum, int zone, bool south) =>
        Named($"{datum} / UTM zone {zone}{(south ? 'S' : 'N')}")
        ?? (south ? Named($"{datum} / MGA zone {zone}") ?? Named($"{datum} / AMG zone {zone}") : null)
        ?? TransverseMercator(datum, (0, (6 * zone) - 183), 0.9996, (500_000, south ? 10_000_000 : 0));

    /// <summary>Spares most files the reading of the whole register, which takes a fifth of a second.</summary>
    private static Crs? UsualZone(string bare)
    {
        var half = bare is [.., 'n' or 's'] ? bare[^1..] : "";
        var family = bare[..^half.Length].TrimEnd([.. "0123456789"]);
        var crs =
            ZoneFamilies.TryGetValue(family + half, out var first) && byte.TryParse(bare[family.Length..^half.Length], out var zone)
                ? Crs.TryParse($"{first + zone}")
                : null;
        return crs is not null && Bare(crs.Name) == bare ? crs : null;
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static unsafe Dictionary<string, string> ReadRegister()
    {
        GdalLibrary.Use();
        var codes = new Dictionary<string, string>();
        var list = GdalApi.OSRGetCRSInfoListFromDatabase("EPSG", 0, out var count);
        for (var i = 0; i < count; i++)
        {
            if (*((RegisterEntry**)list)[i] is { Type: Geographic2D or Projected, Deprecated: 0 } entry)
            {
                codes.TryAdd(Bare(GdalApi.Text(entry.Name)!), GdalApi.Text(entry.Code)!);
            }
        }

        GdalApi.OSRDestroyCRSInfoList(list);
        return codes;
    }

    /// <summary>The start of GDAL's OSRCRSInfo.</summary>
    private readonly record struct RegisterEntry(nint Authority, nint Code, nint Name, int Type, int Deprecated);
}
