using System.Text;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>The tables of a report, each as rows of cells under a row of headings.</summary>
internal static class ReportTables
{
    private const int MostRows = 5000;
    private const int BytesPerRow = 200;
    private const double MetresPerKilometre = 1000;

    private static readonly int[] Percents = [5, 50, 95];

    /// <summary>Each line's length, and percentiles of its speed and of some channels.</summary>
    /// <param name="track">The survey's track in metres.</param>
    public static List<string[]> OfLines(Survey survey, Track track, IEnumerable<string> channels)
    {
        var measures = new List<(string Name, double[] Values)>();
        if (survey.ReadTime() is { } time)
        {
            measures.Add(("speed (m/s)", FlightMeasures.Speed(track, time)));
        }

        measures.AddRange(channels.Select(name => (name, survey.Read(name))));
        string[] headings = ["Line", "Type", "km", .. measures.SelectMany(measure => new[] { $"{measure.Name} 5 %", "50 %", "95 %" })];
        List<string[]> rows = [headings];
        foreach (var line in track.Lines.Take(MostRows))
        {
            var figures = measures.SelectMany(measure => Percentiles(measure.Values[line.Records.Start..line.Records.End]));
            var kilometres = track.LengthOf(line) / MetresPerKilometre;
            rows.Add([line.Label.Name, SurveyFormat.Word(line.Label.Type), $"{kilometres:0.00}", .. figures]);
        }

        return rows;
    }

    public static List<string[]> OfCsv(InputFile file)
    {
        var splitter = new CellSplitter(',');
        var text = TextLines.ReadAll(file.Path, File.OpenRead(file.Path), BytesPerRow * MostRows);
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (lines is [])
        {
            throw new RefusalException($"{file} has no rows.");
        }

        return [.. lines.Select(line => splitter.Texts(Encoding.UTF8.GetBytes(line)))];
    }

    /// <summary>Each step of the processing once, with its options.</summary>
    public static List<string[]> OfHistory(IEnumerable<HistoryEntry> history)
    {
        static string Listed(HistoryEntry step, bool defaults)
        {
            var options = Provenance.Options(step).Where(option => option.IsDefault == defaults);
            return string.Join("; ", options.Select(option => $"{option.Name} {option.Value}"));
        }

        var rows = history.Select(step => new[] { step.Tool, step.Version, Listed(step, defaults: false), Listed(step, defaults: true) });
        string[] headings = ["Tool", "Version", "Options that were set", "Options at their defaults"];
        return [headings, .. rows.DistinctBy(row => string.Join('\n', row))];
    }

    private static IEnumerable<string> Percentiles(double[] values)
    {
        var known = Array.FindAll(values, double.IsFinite);
        return Percents.Select(percent => known is [] ? "" : $"{RoundNumbers.Significant(known.Percentile(percent), 3)}");
    }
}
