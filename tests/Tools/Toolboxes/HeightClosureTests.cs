namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>The altitude, the height above ground and the ground's elevation must agree, in every tool that takes one.</summary>
public class HeightClosureTests : Workspace
{
    private const string Themes = "model-themes --input @in.gpkg --conductor 10 --output @out.gpkg";
    private const string Gravity = "gravity-anomaly --input @in.gpkg --output @out.gpkg";
    private const string Airborne = $"{Gravity} --platform air --eotvos none";
    private const string Magnetic = "mag-anomaly --input @in.gpkg --channel tmi --date 2020-01-01 --output @out.gpkg";

    [Theory]
    [InlineData(Themes, "dem = dem", null)]
    [InlineData(Themes, "gps_alt = gps_alt - 100", null)]
    [InlineData(Themes, "radar = 0 WHERE fid % 3 = 0", null)]
    [InlineData(Themes, "dem = dem / 0.3048", "agree with dem in feet")]
    [InlineData(Themes, "radar = radar / 0.3048", "agree with radar in feet")]
    [InlineData(Themes, "dem = dem + 300", "more than the geoid and a tow cable explain")]
    [InlineData(Magnetic, "dem = dem", null)]
    [InlineData(Magnetic, "gps_alt = gps_alt / 0.3048", "agree with gps_alt in feet")]
    [InlineData(Magnetic, "gps_alt = gps_alt / 0.3048, radar = radar / 0.3048", "agree with gps_alt and radar in feet")]
    [InlineData($"{Airborne} --height-datum sea-level", "dem = dem", null)]
    [InlineData($"{Airborne} --height-datum sea-level", "gps_alt = gps_alt + 45", "may count from the ellipsoid")]
    [InlineData($"{Airborne} --height-datum sea-level", "dem = 300 - dem", "may be shifted")]
    [InlineData($"{Airborne} --height-datum sea-level --ground 0", "dem = dem", "The ground is not level")]
    [InlineData($"{Airborne} --height-datum sea-level", "gravity = gravity + 0.3086 * radar", "no free-air correction yet")]
    [InlineData(Gravity, "dem = dem", "radar puts it")]
    [InlineData(Gravity, "radar = NULL", "it moves at")]
    public void HeightsThatDisagreeAreWarnedOfWithTheirCause(string command, string change, string? warning)
    {
        Fly(relief: 60);
        Edit("in.gpkg", $"UPDATE samples SET {change}");

        AssertOutcome(command, warning);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(0.3048, "so it seems to be in feet")]
    public void WithoutAGroundTheSwingsShowAnAltitudeInFeet(double metresPerUnit, string? warning)
    {
        Fly(relief: 10, ground: "other");
        Edit("in.gpkg", $"UPDATE samples SET gps_alt = gps_alt / {metresPerUnit}");

        AssertOutcome(Magnetic, warning);
    }

    [Fact]
    public void TheSensorsElevationAsTheGroundIsWarnedOfOnce()
    {
        Fly(relief: 60);

        Assert.Single(Run($"{Themes} --elevation gps_alt").Split('\n'), row => row.Contains("is taken as", StringComparison.Ordinal));
    }

    [Fact]
    public void PolygonsThatHoldNoRecordAreWarnedOf()
    {
        Fly(relief: 60);
        Write("p.geojson", """{"type":"Polygon","coordinates":[[[20,50],[21,50],[20,51],[20,50]]]}""");

        AssertOutcome("mask-lines --input @in.gpkg --polygons @p.geojson --output @out.gpkg", "km from the survey: check the CRS");
    }

    private void AssertOutcome(string command, string? warning)
    {
        var log = Run(command);

        Assert.True(warning is not null == log.Contains("Warning", StringComparison.Ordinal), log);
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
    }

    /// <summary>One line at 50 m/s, whose altimeter and ground have errors of up to 2 m.</summary>
    private void Fly(double relief, string ground = "dem")
    {
        var random = new Random(1);
        double Error() => 4 * (random.NextDouble() - 0.5);
        var rows =
            from record in Enumerable.Range(0, 300)
            let elevation = 150 + (relief * Math.Sin(record / 31.0))
            let height = 120 + (40 * Math.Sin(record / 7.0))
            let altitude = elevation + height
            select $"500000,{5_800_000 + (50 * record)},1,{36_000 + record},{altitude},{height + Error()},{elevation + Error()},"
                + $"{981_280 - (0.3086 * altitude) + (0.04 * record)},49500,30,8,0,10";
        var header = $"x,y,line,time,gps_alt,radar,{ground},gravity,tmi,rho_01,rho_02,top_01,top_02";
        Write("in.csv", string.Join('\n', rows.Prepend(header)));
        Run("import-lines --input @in.csv --crs EPSG:25832 --output @in.gpkg");
    }
}
