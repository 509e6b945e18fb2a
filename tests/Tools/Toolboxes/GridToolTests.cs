using System.Text.Json;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class GridToolTests : Workspace
{
    /// <summary>Six lines 100 m apart over a two-layer earth; the ground rises, and the data see less deep, toward the east.</summary>
    public GridToolTests()
    {
        var rows =
            from line in Enumerable.Range(0, 6)
            from step in Enumerable.Range(0, 51)
            select $"{line},{500_000 + (100 * line)},{5_900_000 + (10 * step)},{line + step},{4 * line},100,1,0,10,{(line < 3 ? 50 : 20)}";
        Write("in.csv", string.Join('\n', rows.Prepend("line,x,y,plane (nT),topo,rho_01,rho_02,top_01,top_02,doi")));
        Run("import-lines --input @in.csv --crs EPSG:32632 --output @in.gpkg");
    }

    [Theory]
    [InlineData("kriging")]
    [InlineData("inverse-distance")]
    public void AVastBlankingDistanceDoesNotFlattenTheGrid(string method)
    {
        var log = Run($"grid --input @in.gpkg --channel topo --method {method} --blank-distance 1e9 --output @out.tif");

        Assert.Contains("--search-radius", log, StringComparison.Ordinal);
        Assert.Equal(20, Grid("out.tif").Bands[0].Values.Max(), 2.5);
    }

    [Fact]
    public void AGridIsAFullyDescribedGeoTiffWithValuesAtCellCentres()
    {
        Run("grid --input @in.gpkg --channel \"PLANE (nT)\" --output @out.tif");

        var info = JsonElement.Parse(Call("gdalinfo -json @out.tif"));
        var band = info.GetProperty("bands")[0];
        Assert.Equal(25, info.GetProperty("geoTransform")[1].GetDouble());
        Assert.Equal(
            ["Float32", "nT", "plane (nT)", "NaN"],
            new[] { "type", "unit", "description", "noDataValue" }.Select(key => $"{band.GetProperty(key)}")
        );
        Assert.Equal(256, band.GetProperty("block")[1].GetInt32());
        Assert.Contains("DEFLATE", $"{info}", StringComparison.Ordinal);
        Assert.Contains(
            "\"tool\":\"import-lines\"",
            info.GetProperty("metadata").GetProperty("").GetProperty("AEROGEO").GetString(),
            StringComparison.Ordinal
        );
        Assert.Equal(2.375 + 26.25, double.Parse(Call("gdallocationinfo -valonly -geoloc @out.tif 500237.5 5900262.5")), 1e-3);
        Assert.Contains(" nT\"", File.ReadAllText(At("out.qml")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:3857")]
    [InlineData("\"+proj=utm +zone=32 +datum=WGS84 +units=ft\"")]
    public void ASurveyNotInMetresIsGriddedInItsUtmZone(string crs)
    {
        Run($"import-lines --input @in.csv --crs EPSG:32632 --target-crs {crs} --output @other.gpkg");
        Run("grid --input @other.gpkg --channel topo --output @out.tif");

        Assert.Equal(("EPSG:32632", 25), (Grid("out.tif").Crs!.Code, Grid("out.tif").Frame.Cell));
        Assert.Equal(9.5, Value("out.tif", 0, 237.5), 1e-3);
        Assert.Equal(Enumerable.Repeat(500.0, 6), Numbers("other.gpkg", "length_m", "lines"));
    }

    [Theory]
    [InlineData("--cell 0.001", "25 m suits")]
    [InlineData("--cell 1e-300", "limit")]
    [InlineData("--cell 0", "limit")]
    [InlineData("--cell 1e6", "leaves no picture")]
    [InlineData("--cell -5", "--cell")]
    [InlineData("--cell NaN", "--cell")]
    [InlineData("--tension 2", "from 0 to 1")]
    [InlineData("--method magic", "minimum-curvature")]
    [InlineData("--target-crs EPSG:4326", "not in true metres")]
    [InlineData("--log", "positive number in top_01")]
    public void AbsurdSettingsAreRefused(string options, string cause) =>
        AssertRefused($"grid --input @in.gpkg --channel top_01 --output @out.tif {options}", cause);

    [Fact]
    public void SlicesTakeLayersMeansAndTheDepthOfInvestigation()
    {
        Run("depth-slices --input @in.gpkg --depths 5,30,5:15 --output @out.tif");
        Run("depth-slices --input @in.gpkg --depths 30,5:15 --mean arithmetic --below-doi --output @all.tif");

        Assert.Equal(["5 m depth", "30 m depth", "5 to 15 m depth"], Grid("out.tif").Bands.Select(band => band.Name));
        Assert.Equal(
            [100, 1, double.NaN, 10],
            [Value("out.tif", 0, 400), Value("out.tif", 1, 230), Value("out.tif", 1, 280), Value("out.tif", 2, 400)]
        );
        Assert.Equal([1, 50.5], [Value("all.tif", 0, 400), Value("all.tif", 1, 400)]);
    }

    [Fact]
    public void SlicesAtElevationsFollowTheGround()
    {
        var log = Run("depth-slices --input @in.gpkg --elevations -20,9,100 --output @out.tif");

        Assert.Equal([1, double.NaN], [Value("out.tif", 0, 100), Value("out.tif", 0, 400)]);
        Assert.Equal(double.NaN, Value("out.tif", 1, 100));
        Assert.InRange(Value("out.tif", 1, 350), 80, 200);
        Assert.Contains("No sounding reaches 100 m elevation", log, StringComparison.Ordinal);
    }

    [Fact]
    public void SlicingNeedsModelsAndOneKindOfLevel()
    {
        AssertRefused("depth-slices --input @in.gpkg --depths 5 --elevations 5 --output @out.tif", "not both");
        AssertRefused("depth-slices --input @in.gpkg --depths -5 --output @out.tif", "at least 0");
        Edit("in.gpkg", "ALTER TABLE samples RENAME COLUMN rho_01 TO other");
        AssertRefused("depth-slices --input @in.gpkg --output @out.tif", "rho_01 is missing", "fdem-invert");
    }

    [Fact]
    public void TheWholeChainRecoversTheSimulatedCoast()
    {
        Run("simulate-survey --soundings 6000 --sample-spacing 25 --output @sim.xyz --true-models @truth.gpkg");
        Run("import-lines --input @sim.xyz --output @sim.gpkg");
        Run("fdem-invert --input @sim.gpkg --output @models.gpkg");
        Run("depth-slices --input @models.gpkg --depths 18 --output @found.tif");
        Run("depth-slices --input @truth.gpkg --depths 18 --output @true.tif");

        var errors = Grid("found.tif").Bands[0].Values.Zip(Grid("true.tif").Bands[0].Values, (a, b) => Math.Abs(Math.Log10(a / b)));
        Assert.Equal(6000, Numbers("sim.gpkg", "RECORD").Length);
        Assert.InRange(errors.Where(double.IsFinite).Median(), 0, 0.1);
    }

    private double Value(string file, int band, double east)
    {
        var grid = Grid(file);
        return Math.Round(grid.Bands[band].Values[grid.Frame.IndexOf(500_000 + east, 5_900_250)], 3);
    }
}
