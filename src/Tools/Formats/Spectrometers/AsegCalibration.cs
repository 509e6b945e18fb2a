using System.Text.RegularExpressions;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>Picks a spectrometer's constants out of the free text that describes an ASEG-GDF2 file.</summary>
internal static class AsegCalibration
{
    private const int CosmicTable = 0;
    private const int AircraftTable = 1;
    private const int AttenuationTable = 2;
    private const int SensitivityTable = 3;

    /// <summary>The words that name each table of a description. The first that fits counts.</summary>
    private static readonly string[] TableWords = ["cosmic", "aircraft|arcft", "attn|attenuation", "sensit"];

    private static readonly string[] WindowWords = ["^tot", "^pot", "^ura", "^tho"];

    public static CalibrationFile Read(List<HeaderRow> rows)
    {
        var tables = ReadTables(rows);
        tables[SensitivityTable][Windows.TotalIndex] = 1;
        var aircraft = IfWhole(tables[AircraftTable]);
        var cosmic = IfWhole(tables[CosmicTable]);
        var text = string.Join('\n', rows.Select(row => row.Text));
        return new()
        {
            StandardHeight = NumberAfter(text, "(?:datum of|attenuated to|standard height|nominal height)"),
            Background = aircraft is null || cosmic is null ? null : new(aircraft.Value, cosmic.Value, null),
            Stripping = ReadStripping(text),
            Attenuation = IfWhole(tables[AttenuationTable])?.Map(Math.Abs),
            Sensitivity = tables[SensitivityTable].All(value => value > 0) ? IfWhole(tables[SensitivityTable]) : null,
        };
    }

    /// <summary>A table is one row with four numbers, or a heading with a row per window. What is not found is NaN.</summary>
    private static double[][] ReadTables(List<HeaderRow> rows)
    {
        var tables = Blocks.Empty(TableWords.Length, Windows.Count);
        var openTable = -1;
        foreach (var row in rows)
        {
            var numbers = row.Numbers();
            var window = Array.FindIndex(WindowWords, words => Regex.IsMatch(row.Text, words));
            var namedTable = Array.FindIndex(TableWords, words => Regex.IsMatch(row.Text, words));
            if (namedTable >= 0 && numbers.Length == Windows.Count)
            {
                tables[namedTable] = numbers;
            }
            else if (window >= 0 && openTable >= 0 && numbers.Length == 1)
            {
                tables[openTable][window] = numbers[0];
            }
            else if (window < 0)
            {
                openTable = namedTable;
            }
        }

        return tables;
    }

    private static Windows? IfWhole(double[] table) => table.All(double.IsFinite) ? Windows.Of(window => table[window]) : null;

    private static Stripping? ReadStripping(string text)
    {
        var alpha = NumberAfter(text, "alpha");
        var beta = NumberAfter(text, "beta");
        var gamma = NumberAfter(text, "gamma");
        if (alpha is null || beta is null || gamma is null)
        {
            return null;
        }

        // A single letter names a ratio only before a number below 1.
        double Reverse(string letter) => NumberAfter(text, letter + @"(?=[ \t=:]+-?0?\.)") ?? 0;
        return new(alpha.Value, beta.Value, gamma.Value, Reverse("a"), Reverse("b"), Reverse("g"));
    }

    /// <param name="words">A regular expression.</param>
    private static double? NumberAfter(string text, string words)
    {
        var match = Regex.Match(text, $@"\b{words}[ \t=:]+(-?[0-9]*\.?[0-9]+)");
        return match.Success ? double.Parse(match.Groups[1].Value) : null;
    }
}
