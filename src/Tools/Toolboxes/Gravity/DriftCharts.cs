using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The picture of each loop's fitted drift, and of where the occupations of repeated stations lie about it.</summary>
internal static class DriftCharts
{
    private const int MostCharts = 60;
    private const int CurveSteps = 40;

    public static void Save(string path, Campaign campaign, Arguments arguments)
    {
        var loops = Enumerable.Range(0, campaign.Occupations.Count).GroupBy(i => campaign.Occupations[i].Loop).ToList();
        var title = loops.Count > MostCharts ? $"Drift of the first {MostCharts} loops" : "Drift";
        var columns = loops.Count == 4 ? 2 : 3;
        Chart.Save(path, title, columns, [.. loops.Take(MostCharts).Select(loop => ChartOf(campaign, [.. loop], arguments))]);
    }

    /// <param name="loop">The indices of one loop's occupations.</param>
    private static Chart ChartOf(Campaign campaign, int[] loop, Arguments arguments)
    {
        var occupations = campaign.Occupations;
        var repeated = Array.FindAll(loop, i => campaign.ByStation[occupations[i].Station].Count() > 1);
        var drifts = GravityUnits.Shown(arguments, repeated.Select(i => campaign.DriftOf(i) + campaign.Network.Residuals[i]));
        var dots = new Series(Array.ConvertAll(repeated, i => occupations[i].Hours), drifts, Mark.Dots, "repeated stations")
        {
            Errors = GravityUnits.Shown(arguments, repeated.Select(i => occupations[i].Error)),
        };

        var last = occupations[loop[^1]];
        double[] hours = [.. Enumerable.Range(0, CurveSteps + 1).Select(step => last.Hours * step / CurveSteps)];
        var fitted = GravityUnits.Shown(arguments, hours.Select(hour => campaign.Network.Drift(last.Loop, hour)));
        var fit = new Series(hours, fitted, Label: "fit");

        var first = occupations[loop[0]].FirstReading;
        var title = $"Meter {first.Meter}, from {DateTime.UnixEpoch.AddSeconds(first.Time):yyyy-MM-dd HH:mm} UTC";
        return new(title, new("Hours"), new($"Drift ({GravityUnits.Name(arguments)})"), dots, fit);
    }
}
