using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>correct-heights and check-survey on Sander Geophysics' test line in Victoria, and on BGR's Langeoog line.</summary>
public class RealHeightTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string ImportLangeoog = "import-lines --input ~/data/langeoog-hem/airborneLangeoogFl16.XYZ --output @bgr.gpkg";
    private const string ImportVictoria =
        "import-lines --input ~/data/eastvic-airborne-gravity/EastVicTest.xyz --crs EPSG:7855 --output @sgl.gpkg";

    [SharedFact]
    public void TreesPutOnLangeoogAreLiftedOffBgrsTopography()
    {
        Run(ImportLangeoog);
        var random = new Random(1);
        double Tree(int record) => record is >= 50 and < 200 && random.NextDouble() < 0.7 ? 8 + (10 * random.NextDouble()) : 0;
        (string, double[]) Kept(string name) => (name, Numbers("bgr.gpkg", name));
        double[] laser = [.. Numbers("bgr.gpkg", "H_LASER").Select((height, record) => height - Tree(record))];
        Import("wood", 31467, Kept("X"), Kept("Y"), Kept("UTC_TIME"), Kept("BIRD_NN"), ("laser", laser));
        AssertDoesNotWarn("correct-heights --input @wood.gpkg --canopy --gps BIRD_NN --output @out.gpkg");

        var topography = Numbers("bgr.gpkg", "TOPO");
        var found = Numbers("out.gpkg", "topo_derived");
        AssertFigure("In the wood before, m", Rms(Numbers("out.gpkg", "BIRD_NN - laser")[50..200], topography[50..200]), 10, 12);
        AssertFigure("In the wood after, m", Rms(found[50..200], topography[50..200]), 0, 1);
        AssertFigure("Most shaved off the dunes, m", topography.Zip(found, (bgr, own) => bgr - own).Max(), 0, 6);
    }

    [SharedFact]
    public void GpsDriftIsTiedToATerrainModelInMetresOrFeet()
    {
        Run(ImportVictoria);
        (string, double[]) Read(string name, string sql) => (name, Numbers("sgl.gpkg", sql));
        var gps = Numbers("sgl.gpkg", "[MGA-Z]");
        double[] drifting = [.. gps.Select((height, record) => height + (5 * Math.Sin(record / 200.0)))];
        var ground = Read("ground", "DEM / 0.3048");
        var laser = Read("laser", "LALT");
        Import("in", 7855, Read("line", "LINE_2"), Read("x", "[MGA-X]"), Read("y", "[MGA-Y]"), laser, ground, ("gps", drifting));
        Run("grid --input @in.gpkg --channel ground --cell 50 --output @gridded.tif");
        Call("gdal_translate -q @gridded.tif @dem.tif");

        const string correct = "correct-heights --input @in.gpkg --gps gps --dem @dem.tif --output @out.gpkg";
        AssertWarns(correct, "a model in feet");
        Call("/usr/bin/python3 -m osgeo_utils.gdal_edit -units ft @dem.tif");
        AssertDoesNotWarn(correct);
        AssertFigure("Left of a drift of 3.5 m RMS", Rms(Numbers("out.gpkg", "gps_corrected"), gps), 0, 1);

        AssertWarns($"{correct} --feet", "an altimeter or a model in feet");
        AssertWarns($"{correct} --cable 170", "height_corrected below the ground");
    }

    [SharedFact]
    public void SpeedsAreTheContractorsAndRepeatsHaveNoSpacing()
    {
        Run(ImportVictoria);
        var log = Run("check-survey --input @sgl.gpkg --max-speed 64 --max-height 190 --output @out.gpkg");

        var lines = Texts("out.gpkg", "line", "line_checks");
        double[] SpeedsOn(string line) =>
            [.. Numbers("sgl.gpkg", "V_EAST * V_EAST + V_NORTH * V_NORTH", $"samples WHERE line = '{line}'").Select(Math.Sqrt)];
        double Worst(string column, Func<double[], double> statistic) =>
            Numbers("out.gpkg", column, "line_checks").Zip(lines, (own, line) => Math.Abs(own - statistic(SpeedsOn(line)))).Max();
        AssertFigure("Median speed, m/s", Worst("speed_median", speeds => speeds.Median()), 0, 0.05);
        AssertFigure("Highest speed, m/s", Worst("speed_max", speeds => speeds.Max()), 0, 0.2);

        // Records are half a second apart.
        var tooFast = lines.SelectMany(SpeedsOn).Where(speed => speed > 64).Sum() / 2;
        var reported = Numbers("out.gpkg", "sum(length_m)", "failures WHERE measure = 'speed'")[0];
        AssertFigure("Length too fast, over the contractor's", reported / tooFast, 0.95, 1.05);
        Assert.Contains("repeats", log, StringComparison.Ordinal);
        Assert.DoesNotContain("spacing", Texts("out.gpkg", "measure", "failures"));
    }

    [SharedFact]
    public void AddedNoiseIsMeasuredAndWhatIsNotMeasuredDoesNotPass()
    {
        Run(ImportLangeoog);
        var noise = new MathNet.Numerics.Distributions.Normal(0, 2, new Random(1));
        double[] noisy = [.. Numbers("bgr.gpkg", "REAL_2").Select(reading => reading + noise.Sample())];
        double[] laser = [.. Numbers("bgr.gpkg", "H_LASER").Select(height => height < 45 ? height : double.NaN)];
        Import("in", 31467, ("x", Numbers("bgr.gpkg", "X")), ("y", Numbers("bgr.gpkg", "Y")), ("laser", laser), ("em", noisy));

        const string check = "check-survey --input @in.gpkg --channel em --max-height 45 --line-spacing 250 --output @out.gpkg";
        AssertWarns(check, "without a measure of the clearance");
        AssertFigure("Noise of 2 ppm", Numbers("out.gpkg", "noise_median", "line_checks")[0], 1.7, 2.3);
        Assert.Matches("spacing +125 to 375 +not measured", Run($"{check} --overwrite"));
    }
}
