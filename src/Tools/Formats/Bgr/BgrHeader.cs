using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Bgr;

/// <summary>The header that BGR puts above its XYZ files: comment rows in pairs of a keyword and its values (Ullmann et al. 2017).</summary>
internal static partial class BgrHeader
{
    private const string Projection = "C_MERIDIAN, ZONE, REFERENCE SYSTEM";
    private const double Coplanar = 1;
    private const double CoaxialTimesFour = 4;
    private const double Coaxial = 0.25;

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
            table.TimeFormat = Role.Time.In(table.Names)?.ToUpperInvariant() == "UTC_TIME" ? TimeFormat.Hhmmss : table.TimeFormat;
            table.Columns.ForEach(column => column.Unit ??= UnitOf(column.Name.ToUpperInvariant()));
        }
    }

    /// <summary>The comment rows that state what this header can of a CRS and a system.</summary>
    /// <param name="earlier">The header that the survey came with. If it is BGR's, its other keywords are passed on, such as a spectrometer's constants.</param>
    public static IEnumerable<string> Compose(Crs crs, FdemSystem? system, double dummy, IReadOnlyList<string> earlier)
    {
        List<(string Keyword, string Values)> entries = [];
        var code = crs.Epsg ?? 0;
        if (code is (>= 31466 and <= 31469) or (> 32600 and <= 32660))
        {
            entries.Add(
                (
                    Projection,
                    code < 32000 ? $"{3 * (code - 31464)} {code - 31464} BESSEL" : $"{(6 * (code - 32600)) - 183} {code - 32600} WGS84"
                )
            );
        }

        if (system is not null && system.Coils.Select(GeometryCode).ToList() is var codes && !codes.Contains(double.NaN))
        {
            entries.Add(("NUMFREQ", $"{codes.Count}"));
            entries.Add(("FREQUENCY", string.Join(' ', system.Coils.Select(coil => coil.Frequency))));
            entries.Add(("COILSEPERATION", string.Join(' ', system.Coils.Select(coil => coil.Separation))));
            entries.Add(("COILGEOMETRY", string.Join(' ', codes)));
        }

        entries.Add(("DUMMY", $"{dummy}"));
        string[] stated =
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
        var rows = new KeywordHeader(earlier).Text("C_MERIDIAN") is null
            ? []
            : earlier
                .Where(row => row is ['/', not '/', ..] && !row.Contains("EPSG", StringComparison.Ordinal))
                .Select(row => row[1..])
                .ToList();
        bool IsStated(int row) => row >= 0 && stated.Contains(rows[row].Split(',')[0].Trim());
        return entries
            .SelectMany(entry => new[] { entry.Keyword, $" {entry.Values}" })
            .Concat(rows.Where((_, row) => !IsStated(row) && !IsStated(row - 1)));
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

    private static double GeometryCode(FdemCoil coil) =>
        (coil.Geometry, coil.Scale) switch
        {
            (CoilGeometry.Hcp, 1) => Coplanar,
            (CoilGeometry.Vcx, 4) => CoaxialTimesFour,
            (CoilGeometry.Vcx, 1) => Coaxial,
            _ => double.NaN,
        };

    private static string? UnitOf(string column) =>
        UnitByName().Match(column) is { Success: true } match
            ? match.Groups["ppm"].Success
                ? "ppm"
                : match.Groups["ohm"].Success
                    ? UnitNames.OhmMetre
                    : match.Groups["degree"].Success
                        ? "°"
                        : match.Groups["feet"].Success
                            ? "ft"
                            : "m"
            : null;

    [GeneratedRegex(
        @"^((?<ppm>(REAL|QUAD)_\d+|EM\d[IQ])|(?<ohm>RHO(A|_I)_\d+)|(?<degree>(LON|LAT)(_BIRD_RAW)?)|(?<feet>ALT[RB])|[XY](_RAW)?|TOPO|H_(RADAR|LASER|BARO)|BIRD_NN|(KDA|ZST|D_I)_\d+|ALTL_FP|ZHG_\w+)$"
    )]
    private static partial Regex UnitByName();

    private static Crs? ReadCrs(KeywordHeader header, SourceTable table)
    {
        var isSouth = table.Find(Role.Latitude.In(table.Names))?.Number(0) is < 0 and >= -90;
        return (
            header.Numbers("C_MERIDIAN"),
            string.Concat(header.Words("C_MERIDIAN").Skip(2)).ToUpperInvariant().Replace("-", "", StringComparison.Ordinal)
        ) switch
        {
            ([var meridian, >= 2 and <= 5 and var zone], "BESSEL") when meridian == 3 * zone => Crs.FromEpsg(31464 + (int)zone),
            ([var meridian, >= 1 and <= 60 and var zone], "WGS84") when meridian == (6 * zone) - 183 => Crs.FromEpsg(
                (isSouth ? 32700 : 32600) + (int)zone
            ),
            ([var meridian, >= 28 and <= 37 and var zone], "ETRS89") when meridian == (6 * zone) - 183 => Crs.FromEpsg(25800 + (int)zone),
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
        var coils = frequencies
            .Zip(separations, codes)
            .Select(
                (pair, i) =>
                    new FdemCoil(pair.Third == Coplanar ? CoilGeometry.Hcp : CoilGeometry.Vcx, pair.First, pair.Second)
                    {
                        Inphase = isRaw ? $"EM{RawNumbers[i]}I" : $"REAL_{i + 1}",
                        Quadrature = isRaw ? $"EM{RawNumbers[i]}Q" : $"QUAD_{i + 1}",
                        Scale = pair.Third == CoaxialTimesFour ? 4 : 1,
                    }
            )
            .ToList();
        if (
            separations.Length != frequencies.Length
            || codes.Length != frequencies.Length
            || codes.Except([Coplanar, CoaxialTimesFour, Coaxial]).Any()
            || !coils.TrueForAll(coil => coil.IsPlausible)
        )
        {
            report.Warn(
                $"{table.Name}: FREQUENCY, COILSEPERATION and COILGEOMETRY in the header do not describe a system. Give --system to the EM tools."
            );
            return null;
        }

        return new(header.Words("BIRD") is [var bird, ..] ? $"BGR bird {bird}" : "from the file's header", coils);
    }
}
