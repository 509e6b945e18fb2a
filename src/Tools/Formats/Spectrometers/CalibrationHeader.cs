using AeroGeo.Engine.Radiometrics;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>A spectrometer's constants in a line file's own words: BGR's header, or the description beside an ASEG-GDF2 file.</summary>
internal static class CalibrationHeader
{
    /// <summary>BGR's standard height in metres, which its header does not state (Ullmann et al. 2017).</summary>
    private const double BgrStandardHeight = 80;

    /// <summary>
    /// BGR's background has two numbers for each window, the aircraft's rate and the cosmic share, and may have two upward.
    /// </summary>
    private const int DownwardNumbers = 2 * Windows.Count;

    public static CalibrationFile Read(IReadOnlyList<string> header)
    {
        var rows = header.Select(HeaderRow.Of).ToList();
        return FromBgr(rows) ?? AsegCalibration.Read(rows);
    }

    /// <summary>The rows with which BGR states the constants.</summary>
    public static string[] Compose(Spectrometer system)
    {
        var background = system.Background;
        var ratios = system.Stripping;
        var sensitivity = system.Sensitivity!.Value;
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

    /// <returns>Null for a header that does not state the background as BGR does.</returns>
    private static CalibrationFile? FromBgr(List<HeaderRow> rows)
    {
        var background = NumbersBelow(rows, "background");
        if (background.Length is not (DownwardNumbers or DownwardNumbers + 2))
        {
            return null;
        }

        var stripping = NumbersBelow(rows, "stripping");
        var attenuation = NumbersBelow(rows, "attenuation");
        var sensitivity = NumbersBelow(rows, "sensitivity");
        var hasSensitivity = sensitivity.Length == 3 && sensitivity.All(rate => rate > 0);
        return new()
        {
            StandardHeight = BgrStandardHeight,
            Background = new(
                Aircraft: Windows.Of(window => background[2 * window]),
                Cosmic: Windows.Of(window => background[(2 * window) + 1]),
                Upward: background.Length > DownwardNumbers ? (background[^2], background[^1]) : null
            ),
            Radon = rows.Exists(row => row.StartsWith(CalibrationFile.UsualPreset)) ? CalibrationFile.Usual.Radon : null,
            Stripping = stripping is [var alpha, var beta, var gamma, var a] ? new(alpha, beta, gamma, a) : null,
            Attenuation = attenuation.Length == Windows.Count ? Windows.Of(window => Math.Abs(attenuation[window])) : null,
            Sensitivity = hasSensitivity ? new(1, sensitivity[0], sensitivity[1], sensitivity[2]) : null,
        };
    }

    /// <summary>The numbers in the row after the first that starts with a keyword; none if there is no such row.</summary>
    private static double[] NumbersBelow(List<HeaderRow> rows, string keyword)
    {
        var index = rows.FindIndex(row => row.StartsWith(keyword + " "));
        return index >= 0 && index + 1 < rows.Count ? rows[index + 1].Numbers() : [];
    }
}
