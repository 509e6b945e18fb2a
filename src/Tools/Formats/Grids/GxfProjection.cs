using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads and writes #MAP_PROJECTION: a row with the system's name, one with its datum, and one with its method.</summary>
internal static class GxfProjection
{
    /// <summary>A name and parameters disagree if they put the grid further apart than this.</summary>
    private const double DisagreeingMetres = 10;

    /// <summary>Ellipsoids differ if a semi-axis does by more metres than this, which allows for a rounded eccentricity.</summary>
    private const double OtherEllipsoidMetres = 20;

    private const string Polar = "Polar Stereographic";
    private const string Latitude = "latitude_of_origin";
    private const string Longitude = "central_meridian";
    private const string Scale = "scale_factor";
    private const string Parallels = "standard_parallel_1 standard_parallel_2";

    /// <summary>Each method's names in GXF and in WKT 1, and its parameters before the false easting and northing in metres.</summary>
    private static readonly Method[] Methods =
    [
        new("Transverse Mercator", "Transverse_Mercator", $"{Latitude} {Longitude} {Scale}"),
        new("Lambert Conic Conformal (1SP)", "Lambert_Conformal_Conic_1SP", $"{Latitude} {Longitude} {Scale}"),
        new("Lambert Conic Conformal (2SP)", "Lambert_Conformal_Conic_2SP", $"{Parallels} {Latitude} {Longitude}"),
        new("Mercator (1SP)", "Mercator_1SP", $"{Latitude} {Longitude} {Scale}"),
        new("Mercator (2SP)", "Mercator_2SP", $"standard_parallel_1 {Longitude}"),
        new("Oblique Stereographic", "Oblique_Stereographic", $"{Latitude} {Longitude} {Scale}"),
        new(Polar, "Polar_Stereographic", $"{Latitude} {Longitude} {Scale}"),
        new("New Zealand Map Grid", "New_Zealand_Map_Grid", $"{Latitude} {Longitude}"),
        new("*Albers Conic", "Albers_Conic_Equal_Area", $"{Parallels} latitude_of_center longitude_of_center"),
        new("*Equidistant Conic", "Equidistant_Conic", $"{Parallels} latitude_of_center longitude_of_center"),
    ];

    /// <summary>The registered system of the stated name, or else one in metres that is built from the parameters.</summary>
    /// <returns>Null if the file states none, or none that can be built.</returns>
    public static Crs? Read(GxfGrid grid, string file, RunContext run)
    {
        var rows = grid.Header.Rows("MAP_PROJECTION");
        if (rows is not [[var name, ..], ..] || name.TrimStart('*').Equals("unknown", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var datum = rows.ElementAtOrDefault(1) ?? [];
        var method = rows.ElementAtOrDefault(2) ?? [];
        var knownDatum = KnownCrs.Named(datum.FirstOrDefault() ?? "") is { IsGeographic: true } known ? known : null;
        var shift = grid.Header.Rows("MAP_DATUM_TRANSFORM").FirstOrDefault() ?? [];

        // Continental maps put a datum's longitudes and latitudes on a sphere, for which the datum's shift is not meant.
        var isMisnamed = knownDatum is not null && Contradicts(datum, knownDatum);
        var datumWkt = isMisnamed ? DatumWkt([$"*{datum[0]}", .. datum[1..]], []) : knownDatum?.Wkt("WKT1") ?? DatumWkt(datum, shift);
        var named = KnownCrs.Named(name);
        var built = Build(name, datumWkt, method, named);
        if (named is not null && (built is null || named.IsGeographic == built.IsGeographic))
        {
            if (Contradicts(datum, named) || (built is { IsGeographic: false } && !(Distance(grid, built, named) <= DisagreeingMetres)))
            {
                run.WarnOnce($"{file} is taken to be in {named}, which it names, though its parameters say otherwise. Check the CRS.");
            }

            return named;
        }

        if (built is null)
        {
            var cause = HasTwoScales(method) ? ": it has both a latitude of true scale and a scale factor" : "";
            run.WarnOnce($"{file}: the #MAP_PROJECTION {Phrases.Quote(name)} is not one that AeroGeo can build{cause}.");
        }
        else if (isMisnamed)
        {
            run.WarnOnce($"{file} states another ellipsoid than that of {datum[0]}. It is taken, with no datum shift. Check the CRS.");
        }
        else if (knownDatum is null && Numbers(shift) is not { Length: 7 })
        {
            run.WarnOnce($"{file}: the datum {Phrases.Quote(datum[0])} is not known, so no datum shift is applied. Check the CRS.");
        }

        return built;
    }

    /// <summary>The rows of #MAP_PROJECTION; none for a system that GXF cannot state.</summary>
    public static List<string> RowsOf(Crs crs)
    {
        var method = crs.IsGeographic ? null : Array.Find(Methods, other => other.InWkt == crs.Projection);
        if ((method is null && !crs.IsGeographic) || crs.PrimeMeridian != 0)
        {
            return [];
        }

        var (major, minor) = crs.SemiAxes;
        var eccentricity = Math.Sqrt(1 - (minor * minor / (major * major)));
        List<string> rows = [Row(crs.Name, []), Row(crs.Geographic().Name, [major, eccentricity, 0])];
        if (method is not null)
        {
            rows.Add(Row(method.InGxf, method.Parameters.Select(name => ParameterOf(crs, name))));
        }

        return rows;
    }

    private static double ParameterOf(Crs crs, string name) => crs.Parameter(name, otherwise: name == Scale ? 1 : 0);

    private static string Row(string name, IEnumerable<double> numbers) =>
        string.Join(',', numbers.Select(number => $"{number:0.############}").Prepend($"\"{name.Replace('"', '\'')}\""));

    /// <summary>The numbers after a row's name; null if one is a word.</summary>
    private static double[]? Numbers(string[] row)
    {
        var numbers = row.Skip(1).Select(GxfHeader.Parse).ToList();
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }

    /// <summary>Whether the numbers in the row of a datum are those of another ellipsoid or prime meridian than a system has.</summary>
    private static bool Contradicts(string[] datum, Crs crs)
    {
        if (Numbers(datum) is not [> 0 and var major, .. var rest])
        {
            return false;
        }

        var minor = rest is [>= 0 and < 1 and var eccentricity, ..] ? major * Math.Sqrt(1 - (eccentricity * eccentricity)) : double.NaN;
        return Math.Abs(major - crs.SemiAxes.Major) > OtherEllipsoidMetres
            || Math.Abs(minor - crs.SemiAxes.Minor) > OtherEllipsoidMetres
            || (rest is [_, not 0] && crs.PrimeMeridian == 0);
    }

    /// <summary>Whether a polar projection has a latitude off the pole, and a scale other than 1. Either could fix its scale.</summary>
    private static bool HasTwoScales(string[] methodRow) =>
        Numbers(methodRow) is [not (90 or -90), _, not 1, ..]
        && methodRow[0].TrimStart('*').Equals(Polar, StringComparison.OrdinalIgnoreCase);

    /// <param name="datum">A name, the major axis, the eccentricity and the prime meridian.</param>
    /// <param name="shift">A name, and the seven parameters that lead to WGS 84.</param>
    private static string? DatumWkt(string[] datum, string[] shift)
    {
        if (Numbers(datum) is not [> 0 and var major, >= 0 and < 1 and var eccentricity, 0])
        {
            return null;
        }

        var inverseFlattening = eccentricity == 0 ? 0 : 1 / (1 - Math.Sqrt(1 - (eccentricity * eccentricity)));
        var toWgs84 = Numbers(shift) is { Length: 7 } parameters ? $",TOWGS84[{string.Join(',', parameters)}]" : "";
        return $"GEOGCS[\"{datum[0]}\",DATUM[\"{datum[0]}\",SPHEROID[\"unnamed\",{major},{inverseFlattening}]{toWgs84}],"
            + $"PRIMEM[\"Greenwich\",0],UNIT[\"degree\",{Math.PI / 180}]]";
    }

    /// <param name="named">The system that the file names, if any. It gives the parameters that a short row lacks.</param>
    private static Crs? Build(string name, string? datumWkt, string[] methodRow, Crs? named)
    {
        if (datumWkt is null || HasTwoScales(methodRow))
        {
            return null;
        }

        var stated = methodRow.FirstOrDefault()?.TrimStart('*') ?? "Geographic";
        if (stated.Equals("Geographic", StringComparison.OrdinalIgnoreCase))
        {
            // A name such as "NAD27 / UTM zone 12N" is that of a projection, whose row is then missing.
            return name.Contains('/') ? null : Crs.TryParse(datumWkt);
        }

        var method = Array.Find(Methods, other => other.InGxf.TrimStart('*').Equals(stated, StringComparison.OrdinalIgnoreCase));
        if (method is null || Numbers(methodRow) is not { } numbers || (named is null && numbers.Length != method.Parameters.Length))
        {
            return null;
        }

        numbers = [.. numbers, .. method.Parameters.Skip(numbers.Length).Select(parameter => ParameterOf(named!, parameter))];
        var parameters = string.Concat(method.Parameters.Zip(numbers, (parameter, number) => $"PARAMETER[\"{parameter}\",{number}],"));
        return Crs.TryParse($"PROJCS[\"{name}\",{datumWkt},PROJECTION[\"{method.InWkt}\"],{parameters}UNIT[\"metre\",1]]");
    }

    /// <summary>How far apart two projections put the grid's corner, in metres, on the same datum.</summary>
    private static double Distance(GxfGrid grid, Crs built, Crs named)
    {
        var inBuilt = grid.In(built, isOwn: true).Placement;
        var inNamed = grid.In(named, isOwn: true).Placement;
        var (longitude, latitude) = built.Transform([inBuilt.X], [inBuilt.Y], built.Geographic());
        var (x, y) = named.Geographic().Transform(longitude, latitude, named);
        return named.MetresPerUnit * double.Hypot(x[0] - inNamed.X, y[0] - inNamed.Y);
    }

    private sealed record Method(string InGxf, string InWkt, string OwnParameters)
    {
        public string[] Parameters => [.. OwnParameters.Split(' '), "false_easting", "false_northing"];
    }
}
