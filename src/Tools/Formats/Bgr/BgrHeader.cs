using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Bgr;

/// <summary>
/// The header that BGR puts above its XYZ files: comment rows in pairs of a keyword and its values (Ullmann et al. 2017).
/// </summary>
internal static partial class BgrHeader
{
    private const string Projection = "C_MERIDIAN, ZONE, REFERENCE SYSTEM";
    private const double Coplanar = 1;
    private const double CoaxialTimesFour = 4;
    private const double Coaxial = 0.25;

    // A zone's EPSG code is one of these plus the zone's number.
    private const int GaussKrugerBase = 31464;
    private const int Wgs84NorthBase = 32600;
    private const int Wgs84SouthBase = 32700;
    private const int Etrs89Base = 25800;

    /// <summary>The keywords of an earlier header that are not passed on.</summary>
    private static readonly string[] Superseded =
    [
        "C_MERIDIAN",
        "NUMFREQ",
        "FREQUENCY",
        "COILSEPERATION",
        "COILSEPARATION",
        "COILGEOMETRY",
        "DUMMY",
        "NUMVALUE",
        "LINE",
        "PROFSTART-END",
    ];

    /// <summary>Raw files number the pairs as the bird does, not by frequency.</summary>
    private static readonly int[] RawNumbers = [3, 5, 6, 2, 1, 4];

    /// <summary>Gives the table the CRS, system and units that its header states, if that is one of BGR's.</summary>
    public static void Apply(SourceTable table, IReporter report)
    {
        var header = new KeywordHeader(table.Header);
        table.Crs ??= ReadCrs(header, table);
        table.System ??= ReadSystem(header, table, report);
        if (table.System is not null || header.Words("C_MERIDIAN").Length > 0)
        {
            table.TimeFormat = Roles.Time.In(table.Names)?.ToUpperInvariant() == "UTC_TIME" ? TimeFormat.Hhmmss : table.TimeFormat;
            table.Columns.ForEach(column => column.Unit ??= UnitOf(column.Name.ToUpperInvariant()));
        }
    }

    /// <summary>The comment rows that state what this header can of a CRS and a system.</summary>
    /// <param name="earlier">
    /// The header that the survey came with. If it is BGR's, its other keywords are passed on, such as a spectrometer's constants.
    /// </param>
    public static IEnumerable<string> Compose(Crs crs, FdemSystem? system, double dummy, IReadOnlyList<string> earlier)
    {
        List<(string Keyword, string Values)> entries = [];
        if (ProjectionValues(crs) is { } projection)
        {
            entries.Add((Projection, projection));
        }

        var codes = system?.Coils.Select(GeometryCode).ToList() ?? [];
        if (system is not null && !codes.Contains(double.NaN))
        {
            entries.Add(("NUMFREQ", $"{codes.Count}"));
            entries.Add(("FREQUENCY", string.Join(' ', system.Coils.Select(coil => coil.Frequency))));
            entries.Add(("COILSEPERATION", string.Join(' ', system.Coils.Select(coil => coil.Separation))));
            entries.Add(("COILGEOMETRY", string.Join(' ', codes)));
        }

        entries.Add(("DUMMY", $"{dummy}"));
        return entries.SelectMany(entry => new[] { entry.Keyword, $" {entry.Values}" }).Concat(RowsPassedOn(earlier));
    }

    /// <summary>Channel names with those of a system's readings changed to the ones that this header implies: REAL_1, QUAD_1, ….</summary>
    public static List<string> ChannelNames(FdemSystem? system, List<string> channels)
    {
        var implied = (system?.Coils ?? [])
            .SelectMany(
                (coil, i) => new[] { (Channel: coil.Inphase, Name: $"REAL_{i + 1}"), (Channel: coil.Quadrature, Name: $"QUAD_{i + 1}") }
            )
            .ToList();
        var free = new FreeNames(implied.Select(pair => pair.Name), channels);
        return channels.ConvertAll(channel => implied.Find(pair => pair.Channel == channel).Name ?? free.For(channel, report: null));
    }

    private static double GaussKrugerMeridian(double zone) => 3 * zone;

    private static double UtmMeridian(double zone) => (6 * zone) - 183;

    /// <summary>The central meridian, zone and reference system; null for a CRS that the header cannot state.</summary>
    private static string? ProjectionValues(Crs crs)
    {
        var code = crs.Epsg ?? 0;
        var gaussKrugerZone = code - GaussKrugerBase;
        if (gaussKrugerZone is >= 2 and <= 5)
        {
            return $"{GaussKrugerMeridian(gaussKrugerZone)} {gaussKrugerZone} BESSEL";
        }

        var utmZone = code - Wgs84NorthBase;
        return utmZone is >= 1 and <= 60 ? $"{UtmMeridian(utmZone)} {utmZone} WGS84" : null;
    }

    private static IEnumerable<string> RowsPassedOn(IReadOnlyList<string> earlier)
    {
        if (new KeywordHeader(earlier).Text("C_MERIDIAN") is null)
        {
            return [];
        }

        var rows = earlier
            .Where(row => row is ['/', not '/', ..] && !row.Contains("EPSG", StringComparison.Ordinal))
            .Select(row => row[1..])
            .ToList();
        bool IsSuperseded(int row) => row >= 0 && Superseded.Contains(rows[row].Split(',')[0].Trim());
        return rows.Where((_, row) => !IsSuperseded(row) && !IsSuperseded(row - 1));
    }

    private static double GeometryCode(FdemCoil coil) =>
        (coil.Geometry, coil.Scale) switch
        {
            (CoilGeometry.Hcp, 1) => Coplanar,
            (CoilGeometry.Vcx, 4) => CoaxialTimesFour,
            (CoilGeometry.Vcx, 1) => Coaxial,
            _ => double.NaN,
        };

    private static string? UnitOf(string column) =>
        UnitByName().Match(column) switch
        {
            { Success: false } => null,
            var match when match.Groups["ppm"].Success => "ppm",
            var match when match.Groups["ohm"].Success => UnitNames.OhmMetre,
            var match when match.Groups["degree"].Success => "°",
            var match when match.Groups["feet"].Success => "ft",
            _ => "m",
        };

    [GeneratedRegex(
        @"^((?<ppm>(REAL|QUAD)_\d+|EM\d[IQ])|(?<ohm>RHO(A|_I)_\d+)|(?<degree>(LON|LAT)(_BIRD_RAW)?)|(?<feet>ALT[RB])|[XY](_RAW)?|TOPO|H_(RADAR|LASER|BARO)|BIRD_NN|(KDA|ZST|D_I)_\d+|ALTL_FP|ZHG_\w+)$"
    )]
    private static partial Regex UnitByName();

    private static Crs? ReadCrs(KeywordHeader header, SourceTable table)
    {
        var isSouth = table.Find(Roles.Latitude.In(table.Names))?.Number(0) is < 0 and >= -90;
        if (header.Numbers("C_MERIDIAN") is not [var meridian, var zone])
        {
            return null;
        }

        var reference = string.Concat(header.Words("C_MERIDIAN").Skip(2)).ToUpperInvariant().Replace("-", "", StringComparison.Ordinal);
        var wgs84Base = isSouth ? Wgs84SouthBase : Wgs84NorthBase;
        return (reference, zone) switch
        {
            ("BESSEL", >= 2 and <= 5) when meridian == GaussKrugerMeridian(zone) => Crs.FromEpsg(GaussKrugerBase + (int)zone),
            ("WGS84", >= 1 and <= 60) when meridian == UtmMeridian(zone) => Crs.FromEpsg(wgs84Base + (int)zone),
            ("ETRS89", >= 28 and <= 37) when meridian == UtmMeridian(zone) => Crs.FromEpsg(Etrs89Base + (int)zone),
            _ => null,
        };
    }

    private static FdemSystem? ReadSystem(KeywordHeader header, SourceTable table, IReporter report)
    {
        double[] frequencies = header.Numbers("FREQUENCY"),
            separations = header.Numbers("COILSEPERATION", "COILSEPARATION"),
            codes = header.Numbers("COILGEOMETRY");
        if (codes.Length + separations.Length == 0)
        {
            return null;
        }

        var isRaw = frequencies.Length == RawNumbers.Length && table.Find("EM1I") is not null;
        FdemCoil CoilAt(int i) =>
            new(codes[i] == Coplanar ? CoilGeometry.Hcp : CoilGeometry.Vcx, frequencies[i], separations[i])
            {
                Inphase = isRaw ? $"EM{RawNumbers[i]}I" : $"REAL_{i + 1}",
                Quadrature = isRaw ? $"EM{RawNumbers[i]}Q" : $"QUAD_{i + 1}",
                Scale = codes[i] == CoaxialTimesFour ? 4 : 1,
            };
        var isComplete = separations.Length == frequencies.Length && codes.Length == frequencies.Length;
        List<FdemCoil> coils = isComplete ? [.. Enumerable.Range(0, codes.Length).Select(CoilAt)] : [];
        if (!isComplete || codes.Except([Coplanar, CoaxialTimesFour, Coaxial]).Any() || !coils.TrueForAll(coil => coil.IsPlausible))
        {
            report.Warn(
                $"{table.Name}: FREQUENCY, COILSEPERATION and COILGEOMETRY in the header do not describe a system. Give --system to the EM tools."
            );
            return null;
        }

        return new(header.Words("BIRD") is [var bird, ..] ? $"BGR bird {bird}" : "from the file's header", coils);
    }
}
