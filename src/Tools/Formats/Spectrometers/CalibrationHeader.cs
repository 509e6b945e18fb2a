using System.Text.RegularExpressions;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>A spectrometer's constants in a line file's own words: BGR's header, or the description beside an ASEG-GDF2 file.</summary>
internal static partial class CalibrationHeader
{
    /// <summary>BGR's header does not state it (Ullmann et al. 2017).</summary>
    private const double BgrStandardHeight = 80;

    /// <summary>The words that name each table of a description. The first that fits counts.</summary>
    private static readonly string[] Tables = ["cosmic", "aircraft|arcft", "attn|attenuation", "sensit"];

    private static readonly string[] WindowWords = ["^tot", "^pot", "^ura", "^tho"];

    public static CalibrationFile Read(IReadOnlyList<string> header)
    {
        var rows = header.Select(row => Comment().Replace(row, "").Trim().ToLowerInvariant()).ToList();
        return FromBgr(rows) ?? FromDescription(rows);
    }

    /// <summary>The rows with which BGR states the constants.</summary>
    public static string[] Compose(Spectrometer system)
    {
        var (background, ratios, sensitivity) = (system.Background, system.Stripping, system.Sensitivity!.Value);
        static string Row(params IEnumerable<double?> values) => "/" + string.Join(", ", values);
        return
        [
            "/DEVICE",
            "/ RS-500 RSX-5",
            "/BACKGROUND a(TC), b(TC), a(K), b(K), a(U), b(U), a(Th), b(Th), a(upU), b(upU)",
            Row([
                .. Enumerable.Range(0, Windows.Count).SelectMany(i => new[] { background.Aircraft[i], background.Cosmic[i] }),
                background.Upward?.Aircraft,
                background.Upward?.Cosmic,
            ]),
            "/STRIPPING alpha, beta, gamma, a",
            Row(ratios.Alpha, ratios.Beta, ratios.Gamma, ratios.A),
            "/ATTENUATION mue(TC), mue(K), mue(U), mue(Th)",
            Row([.. Enumerable.Range(0, Windows.Count).Select(i => system.Attenuation[i])]),
            "/SENSITIVITY S(K), S(U), S(Th)",
            Row(sensitivity.Potassium, sensitivity.Uranium, sensitivity.Thorium),
        ];
    }

    private static CalibrationFile? FromBgr(List<string> rows)
    {
        double[] Below(string keyword) =>
            rows.FindIndex(row => row.StartsWith(keyword + " ", StringComparison.Ordinal)) is >= 0 and var index
                ? NumbersIn(rows.ElementAtOrDefault(index + 1) ?? "")
                : [];
        return Below("background") is { Length: 8 or 10 } pairs
            ? new()
            {
                StandardHeight = BgrStandardHeight,
                Background = new(
                    Windows.Of(i => pairs[2 * i]),
                    Windows.Of(i => pairs[(2 * i) + 1]),
                    pairs.Length == 10 ? (pairs[8], pairs[9]) : null
                ),
                Radon = rows.Exists(row => row.StartsWith(CalibrationFile.UsualPreset, StringComparison.Ordinal))
                    ? CalibrationFile.Usual.Radon
                    : null,
                Stripping = Below("stripping") is [var alpha, var beta, var gamma, var a] ? new(alpha, beta, gamma, a) : null,
                Attenuation = Below("attenuation") is { Length: 4 } air ? Windows.Of(i => Math.Abs(air[i])) : null,
                Sensitivity = Below("sensitivity") is [> 0 and var k, > 0 and var u, > 0 and var th] ? new(1, k, u, th) : null,
            }
            : null;
    }

    /// <summary>A table is one row with four numbers, or a heading with a row per window.</summary>
    private static CalibrationFile FromDescription(List<string> rows)
    {
        var (values, table) = (Blocks.Empty(Tables.Length, Windows.Count), -1);
        foreach (var row in rows)
        {
            var (numbers, window) = (NumbersIn(row), Array.FindIndex(WindowWords, word => Regex.IsMatch(row, word)));
            var named = Array.FindIndex(Tables, word => Regex.IsMatch(row, word));
            if (named >= 0 && numbers.Length == Windows.Count)
            {
                values[named] = numbers;
            }
            else if (window >= 0 && table >= 0 && numbers is [var only])
            {
                values[table][window] = only;
            }
            else if (window < 0)
            {
                table = named;
            }
        }

        var text = string.Join('\n', rows);
        double? After(string words) =>
            Regex.Match(text, $@"\b{words}[ \t=:]+(-?[0-9]*\.?[0-9]+)") is { Success: true } match
                ? double.Parse(match.Groups[1].Value)
                : null;
        Windows? Table(int index) => values[index].All(double.IsFinite) ? Windows.Of(window => values[index][window]) : null;
        values[3][0] = 1;
        return new()
        {
            StandardHeight = After("(?:datum of|attenuated to|standard height|nominal height)"),
            Background = (Table(1), Table(0)) is ({ } aircraft, { } cosmic) ? new(aircraft, cosmic, null) : null,
            Stripping = (After("alpha"), After("beta"), After("gamma")) is ({ } alpha, { } beta, { } gamma)
                ? new(
                    alpha,
                    beta,
                    gamma,
                    After(@"a(?=[ \t=:]+-?0?\.)") ?? 0,
                    After(@"b(?=[ \t=:]+-?0?\.)") ?? 0,
                    After(@"g(?=[ \t=:]+-?0?\.)") ?? 0
                )
                : null,
            Attenuation = Table(2)?.Map(Math.Abs),
            Sensitivity = values[3].All(value => value > 0) ? Table(3) : null,
        };
    }

    private static double[] NumbersIn(string row) =>
        [
            .. row.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => NumberText.TryParse(word, DecimalMark.Point, out var value) ? value : double.NaN)
                .Where(double.IsFinite),
        ];

    [GeneratedRegex("^(/+|COMM)")]
    private static partial Regex Comment();
}
