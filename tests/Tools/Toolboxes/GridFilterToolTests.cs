using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class GridFilterToolTests : Workspace
{
    private static readonly GridFrame Frame = new(-3525, 3525, 50, 141, 141);

    /// <summary>6° east of the zone's meridian at 70° N, true north lies 5.64° west of grid north.</summary>
    [Fact]
    public void ReductionToThePoleAllowsForGridConvergence()
    {
        var (x, y) = Crs.Wgs84.Transform([15], [70], Crs.FromEpsg(32632));
        WriteGrid((east, north) => Fields.Dipole(east, north, 400, 40, 12 - 5.64), x[0], y[0]);

        Assert.Contains(
            "6.36° from grid north",
            Run("filter-grid --input @in.tif --filter reduce-to-pole --inclination 40 --declination 12 --output @out.tif"),
            StringComparison.Ordinal
        );
        Assert.InRange(
            Fields.WorstShare(Ragged((east, north) => Fields.Dipole(east, north, 400, 90, 0)), Grid("out.tif").Bands[0].Values),
            0,
            0.01
        );
    }

    [Fact]
    public void AGridInDegreesIsProjectedAndFilteredPerMetre()
    {
        const double cell = 0.0005;
        var frame = new GridFrame(8.9, -59.95, cell, 400, 200);
        var cells = Fields.On(frame, (longitude, latitude) => Fields.Sphere((longitude - 9) * 55_800, (latitude + 60) * 111_412, 400));
        RasterWriter.WriteGeoTiff(At("in.tif"), new(Placement.Of(frame), Crs.Wgs84, [new("g", cells)], "mGal"));

        Assert.Contains(
            "UTM zone 32S",
            Run("filter-grid --input @in.tif --filter vertical-derivative --output @out.tif"),
            StringComparison.Ordinal
        );
        Assert.Equal("mGal/m", Grid("out.tif").Unit);
        Assert.Equal(2.0 / 400, Grid("out.tif").Bands[0].Values.Where(float.IsFinite).Max(), 1e-4);
    }

    [Theory]
    [InlineData("tilt", 0, 90, 0.1)]
    [InlineData("total-gradient", 0, 0.005, 2e-5)]
    [InlineData("horizontal-gradient", 200, 0.002147, 1e-5)]
    [InlineData("east-derivative", 200, -0.002147, 1e-5)]
    [InlineData("north-derivative", 200, 0, 1e-5)]
    [InlineData("upward --height 400", 0, 0.25, 0.005)]
    [InlineData("downward --height 80", 0, 1.5625, 0.005)]
    [InlineData("band-pass --wavelength 100,1e6", 0, 0.99, 0.02)]
    public void EachFilterGivesASpheresClosedForm(string filter, double east, double expected, double tolerance)
    {
        WriteGrid((x, y) => Fields.Sphere(x, y, 400));
        Run($"filter-grid --input @in.tif --filter {filter} --output @out.tif");

        Assert.Equal(expected, Grid("out.tif").Bands[0].Values[Frame.IndexOf(east, 0)], tolerance);
    }

    [Theory]
    [InlineData("--order 2")]
    [InlineData("--wavelength 6000")]
    public void RegionalAndResidualAddUpAndTheAnomalyIsInTheResidual(string option)
    {
        static double Field(double x, double y) => Fields.Sphere(x, y, 150) + 30 + (x / 100);
        WriteGrid(Field);
        Run($"separate-regional --input @in.tif {option} --output @residual.tif --regional @regional.tif");

        var residual = Grid("residual.tif").Bands[0].Values;
        Assert.InRange(
            Fields.WorstShare(Ragged(Field), [.. residual.Zip(Grid("regional.tif").Bands[0].Values, (one, other) => one + other)]),
            0,
            1e-6
        );
        Assert.InRange(Fields.WorstShare(Ragged((x, y) => Fields.Sphere(x, y, 150)), residual), 0, 0.03);
    }

    [Fact]
    public void EulerWritesDepthsBelowGround()
    {
        WriteGrid((x, y) => Fields.Dipole(x, y, 400, -50, 5));
        Run("euler --input @in.tif --structural-index 3 --height 80 --output @out.gpkg");

        Assert.Equal(320, Numbers("out.gpkg", "depth", "solutions").Median(), 4.0);
        Assert.InRange(Numbers("out.gpkg", "depth_error", "solutions").Median(), 1e-6, 4);
    }

    [Theory]
    [InlineData("--filter upward", "needs --height")]
    [InlineData("--filter low-pass --wavelength 2", "in metres")]
    [InlineData("--filter band-pass --wavelength 500", "two different")]
    [InlineData("--filter directional", "--azimuth")]
    [InlineData("--filter reduce-to-pole", "when it was flown")]
    [InlineData("--filter reduce-to-pole --inclination 60", "both")]
    [InlineData("--filter reduce-to-pole --date 2040-01-01", "outside the years")]
    public void AFilterThatLacksSomethingIsRefused(string options, string cause)
    {
        WriteGrid((x, _) => x);
        AssertRefused($"filter-grid --input @in.tif {options} --output @out.tif", cause);
    }

    [Theory]
    [InlineData(null, "--inclination 68 --declination 0", null)]
    [InlineData(null, "--inclination=-68 --declination 0", "from the IGRF's")]
    [InlineData(null, "--inclination 68 --declination 40 --date 2020-01-01", "which has inclination 68.")]
    [InlineData("vertical-derivative --order 2", "--date 2020-01-01", null)]
    [InlineData("reduce-to-pole --date 2020-01-01", "--date 2020-01-01", "reduced to the pole already")]
    [InlineData("tilt", "--date 2020-01-01", "filter tilt")]
    [InlineData("total-gradient", "--date 2020-01-01", "filter total-gradient")]
    public void AReductionToThePoleIsWarnedOfOnlyIfItIsWrong(string? filterBefore, string options, string? warning)
    {
        WriteGrid((x, y) => Fields.Dipole(x, y, 400, 68, 0));
        if (filterBefore is not null)
        {
            Run($"filter-grid --input @in.tif --filter {filterBefore} --output @before.tif");
        }

        var input = filterBefore is null ? "in" : "before";
        var log = Run($"filter-grid --input @{input}.tif --filter reduce-to-pole {options} --output @out.tif");

        Assert.Equal(warning is not null, log.Contains(warning ?? "Warning", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("°")]
    [InlineData("mGal/m")]
    public void AGridInAnotherUnitIsWarnedOfInAReductionToThePole(string unit)
    {
        WriteGrid((x, y) => Fields.Sphere(x, y, 400), unit: unit);
        var log = Run("filter-grid --input @in.tif --filter reduce-to-pole --date 2020-01-01 --output @out.tif");

        Assert.Contains($"is in {unit}, but", log, StringComparison.Ordinal);
    }

    [Fact]
    public void AnErrorBandHasItsOwnStyleAndIsNotFiltered()
    {
        Run("simulate-survey --soundings 2000 --sample-spacing 20 --output @in.gpkg");

        Assert.Contains(
            "Variogram",
            Run("grid --input @in.gpkg --channel TOPO --method kriging --output @k.tif"),
            StringComparison.Ordinal
        );
        Assert.Equal(["TOPO", "standard deviation"], Grid("k.tif").Bands.Select(band => band.Name));
        Assert.Contains("band=\"2\"", File.ReadAllText(At("k.error.qml")), StringComparison.Ordinal);
        Run("filter-grid --input @k.tif --filter tilt --output @t.tif");
        Assert.Single(Grid("t.tif").Bands);
        AssertRefused("map --input @k.tif --bands 1,2 --output @k.png", "share no colour scale");
    }

    [SharedFact]
    public void CanobiesDerivativeMatchesTheMeasuredGradient()
    {
        Run("filter-grid --input ~/data/canobie-gradients/FSF_gD_2P67_final.ERS --filter vertical-derivative --output @own.tif");
        Run("import-grid --input ~/data/canobie-gradients/FSF_GDD_2p67_final.ERS --output @measured.tif");

        // 1 µm/s² per metre is 1000 Eötvös.
        var pairs = Grid("own.tif")
            .Bands[0]
            .Values.Zip(Grid("measured.tif").Bands[0].Values, (own, measured) => (Own: 1000.0 * own, Measured: (double)measured))
            .Where(pair => double.IsFinite(pair.Own + pair.Measured))
            .ToList();
        Assert.InRange(Correlation.Pearson(pairs.Select(pair => pair.Own), pairs.Select(pair => pair.Measured)), 0.98, 1);
        Assert.Equal(1, pairs.Select(pair => pair.Own).StandardDeviation() / pairs.Select(pair => pair.Measured).StandardDeviation(), 0.05);
    }

    private static float[] Ragged(Func<double, double, double> field) => Fields.On(Frame, field, Fields.IsInRaggedArea);

    private void WriteGrid(Func<double, double, double> field, double east = 500_000, double north = 5_900_000, string unit = "nT") =>
        RasterWriter.WriteGeoTiff(
            At("in.tif"),
            new(
                Placement.Of(Frame with { West = Frame.West + east, North = Frame.North + north }),
                Crs.FromEpsg(32632),
                [new("field", Ragged(field))],
                unit
            )
        );
}
