using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The picture of a model's anomaly along lines.</summary>
internal static class ForwardCharts
{
    private const int MostLines = 9;

    /// <param name="observed">The anomaly to compare with; null if there is none.</param>
    public static void Save(string path, Track track, double[] modelled, double[]? observed, Arguments arguments)
    {
        Chart ChartOf(FlightLine line)
        {
            var distances = track.DistancesAlong(line.Records);
            double[] Shown(double[] values) => GravityUnits.Shown(arguments, values[line.Records.Start..line.Records.End]);
            List<Series> series = [new(distances, Shown(modelled), Label: "modelled")];
            if (observed is not null)
            {
                series.Add(new(distances, Shown(observed), Mark.Dots, "observed"));
            }

            var title = track.Lines.Count > 1 ? $"Line {line.Label.Name}" : "";
            return new(title, new("Distance (m)"), new($"Anomaly ({GravityUnits.Name(arguments)})"), [.. series]);
        }

        Chart.Save(path, "Modelled gravity", columns: 3, [.. track.Lines.Take(MostLines).Select(ChartOf)]);
    }
}
