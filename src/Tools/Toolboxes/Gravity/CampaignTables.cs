using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The tables of an adjusted campaign: one row per reading, and one per station.</summary>
internal static class CampaignTables
{
    /// <summary>Every reading with its corrections and its residual.</summary>
    public static ResultTable Readings(Campaign campaign, Arguments arguments)
    {
        string[] corrections = ["meter_tide", "tide", "pressure", "instrument_height", "drift"];
        var table = new ResultTable(["station", "meter", "loop", "time", "reading", .. corrections, "residual"]);
        foreach (var (index, occupation) in campaign.Occupations.Index())
        {
            var drift = campaign.DriftOf(index);
            foreach (var reading in occupation.Readings)
            {
                var source = reading.Source;
                var time = $"{DateTime.UnixEpoch.AddSeconds(source.Time):s}Z";
                var residual = campaign.ResidualOf(index, reading);
                double[] milligals = [reading.Value, source.Tide, reading.Tide, reading.Pressure, reading.Height, drift, residual];
                table.Add([source.Station, source.Meter, occupation.Loop + 1, time, .. GravityUnits.Shown(arguments, milligals)]);
            }
        }

        return table;
    }

    /// <summary>Each station's median position in a CRS; in a projected one it is rounded to three decimals.</summary>
    public static Track Positions(Campaign campaign, Crs crs)
    {
        var longitudes = Medians(campaign, reading => reading.Longitude);
        var latitudes = Medians(campaign, reading => reading.Latitude);
        var (x, y) = Crs.Wgs84.Transform(longitudes, latitudes, crs);
        if (!crs.IsGeographic)
        {
            x = Array.ConvertAll(x, east => Math.Round(east, 3));
            y = Array.ConvertAll(y, north => Math.Round(north, 3));
        }

        return new(x, y, [new(new("stations", LineType.Other), new(0, x.Length))]);
    }

    /// <param name="isEllipsoidal">Whether the heights count from the ellipsoid.</param>
    public static Column[] Stations(Campaign campaign, bool isEllipsoidal, Arguments arguments)
    {
        var heights = Column.Of("height", "m", Medians(campaign, reading => reading.Elevation));
        heights.Description = isEllipsoidal ? HeightDatums.EllipsoidalDescription : null;
        var stations = Enumerable.Range(0, campaign.StationCount).ToList();
        Column Gravity(string name, IEnumerable<double> milligals) =>
            Column.Of(name, GravityUnits.Name(arguments), GravityUnits.Shown(arguments, milligals));
        return
        [
            Column.Of("station", stations.Select(campaign.NameOf)),
            heights,
            Gravity("gravity", campaign.Network.Gravity),
            Gravity("gravity_error", campaign.Network.Errors),
            Column.Of("occupations", null, stations.Select(station => (double)campaign.ByStation[station].Count())),
            Gravity("misclosure", stations.Select(campaign.MisclosureAt)),
        ];
    }

    private static double[] Medians(Campaign campaign, Func<MeterReading, double> value) =>
        [.. Enumerable.Range(0, campaign.StationCount).Select(station => campaign.MedianAt(station, value))];
}
