using System.IO.Compression;
using System.Runtime.InteropServices;

namespace AeroGeo.Tests.Tools.Formats;

public class GridFormatTests : Workspace
{
    private const string Grids = "~/data/geosoft-grids";

    [SharedTheory]
    [InlineData("om_byte.grd", "om_expected.nc", 0.11)]
    [InlineData("om_short.grd", "om_expected.nc", 5e-4)]
    [InlineData("om_long.grd", "om_expected.nc", 1e-5)]
    [InlineData("om_float.grd", "om_expected.nc", 0)]
    [InlineData("om_double.grd", "om_expected.nc", 0)]
    [InlineData("om_compress.grd", "om_expected.nc", 0)]
    [InlineData("om_order.grd", "om_expected.nc", 1e-5)]
    [InlineData("elevation_surfer.GRD", "elevation.ers", 0)]
    public void TwinsAgreeInPlaceAndValue(string file, string twin, double tolerance)
    {
        Run($"import-grid --input {Grids}/{file} --output @a.tif");
        Run($"import-grid --input {Grids}/{twin} --output @b.tif");

        Assert.Equal(Grid("b.tif").Placement, Grid("a.tif").Placement);
        Assert.Equal(Grid("b.tif").Bands[0].Values, Grid("a.tif").Bands[0].Values, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);
    }

    /// <summary>The corner nodes are those that each file's own metadata gives.</summary>
    [SharedTheory]
    [InlineData("geosoft-grids/TMI.GRD", "EPSG:20253", 860_310.718, 6_167_984.23, 883_610.718, 6_187_284.23)]
    [InlineData("geosoft-grids/om_rotate.grd", null, 1, -48.5, 67.43524478543749, 17.569219381653056)]
    [InlineData("geosoft-grids/om_expected.nc", null, 1, -24, 50, 24)]
    [InlineData("geosoft-grids/elevation.ers", "EPSG:28354", 336_575, 6_160_350, 341_525, 6_163_475)]
    [InlineData("canobie-gradients/FSF_gD_2P67_final.ERS", "EPSG:7854", 442_400, 7_803_800, 502_400, 7_879_800)]
    [InlineData("everest-dem/testDEM15s.grd", "EPSG:4326", 83, 24, 90, 30)]
    [InlineData("everest-dem/everest-utm45n.tif", "EPSG:32645", 452_100, 3_055_100, 531_900, 3_134_900)]
    public void NodesKeepTheirPlacesAndTheCrsIsFound(string file, string? crs, double west, double south, double east, double north)
    {
        Run($"import-grid --input ~/data/{file} --output @out.tif");

        var cells = Grid("out.tif").Placement;
        var nodes = (
            from column in new[] { 0.5, cells.Columns - 0.5 }
            from row in new[] { 0.5, cells.Rows - 0.5 }
            select cells.At(column, row)
        ).ToList();
        Assert.Equal(crs, Grid("out.tif").Crs?.Code);
        Assert.Equal(
            [west, south, east, north],
            [nodes.Min(n => n.X), nodes.Min(n => n.Y), nodes.Max(n => n.X), nodes.Max(n => n.Y)],
            (a, b) => Math.Abs(a - b) < 1e-6
        );
    }

    [SharedFact]
    public void ARealCompressedGridRunsSmoothlyAcrossItsBlocksAndATruncatedOneIsRefused()
    {
        Run($"import-grid --input {Grids}/TMI.GRD --output @out.tif");
        Run($"map --input {Grids}/TMI.GRD --output @out.png");

        var rows = Grid("out.tif").Bands[0].Values.Chunk(234).ToList();
        Assert.All(rows.Zip(rows.Skip(1)), pair =>
            Assert.InRange(pair.First.Zip(pair.Second, (a, b) => Math.Abs(a - b)).Average(), 0.1, 25)
        );
        AssertRefused($"import-grid --input {Grids}/incomplete_grid.grd --output @cut.tif", "incomplete_grid.grd", "truncated");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGeosoftGridIsTakenDirectlyByOtherTools(bool compressed)
    {
        WriteGeosoft(compressed);
        Write(
            "in.grd.xml",
            """
            <metadata><projection type="TRANSVERSE_MERCATOR" name="local" datum="ETRS89"><parameters scale="0.9996" false_east="500000" false_north="0" lat_origin="0" lon_origin="9"/>
            <units name="m" unit_scale="1"/></projection><unitofmeasurement>nT</unitofmeasurement></metadata>
            """
        );
        Write("points.csv", "x,y\n500000,5900000\n500015,5900000\n500010,5900020\n500020,5900020\n500026,5900000\n");
        Run("import-lines --input @points.csv --crs 25832 --output @in.gpkg");
        Run("sample-grid --input @in.gpkg --grid @in.grd --channel mag --output @out.gpkg");

        Assert.Equal([100, 100.75, 102, double.NaN, double.NaN], Numbers("out.gpkg", "mag"));
        Assert.Matches("mag +nT", Run("describe --input @out.gpkg"));
    }

    [Theory]
    [InlineData("SECTION", 0, "vertical section")]
    [InlineData("SECTION_CROOKED", 0, "vertical section")]
    [InlineData("PLAN", 1000, "shifted or turned")]
    [InlineData("PLAN", 0, null)]
    public void AGeosoftGridThatIsNoMapIsRefused(string type, int east, string? cause)
    {
        WriteGeosoft(compressed: false);
        var orientation = $"""<orientation type="{type}"><origin x="{east}" y="0" z="300"/></orientation>""";
        Write("in.grd.xml", $"""<metadata><projection wellknown_epsg="25832">{orientation}</projection></metadata>""");

        if (cause is not null)
        {
            AssertRefused("import-grid --input @in.grd --crs 25832 --output @out.tif", cause);
            return;
        }

        Run("import-grid --input @in.grd --output @out.tif");
        Assert.Equal("EPSG:25832", Grid("out.tif").Crs!.Code);
    }

    [Fact]
    public void AGridWithoutACrsImportsWithAWarningButIsNotSampledOrDrawn()
    {
        WriteGeosoft(compressed: false);

        Assert.Contains("Warning: ", Run("import-grid --input @in.grd --output @out.tif"), StringComparison.Ordinal);
        AssertRefused("map --input @in.grd --output @out.png", "--crs");
        Run("map --input @in.grd --crs 25832 --output @out.png");
    }

    [Fact]
    public void AGridBeyondTheLimitIsRefusedUnread()
    {
        WriteGeosoft(compressed: true, size: 2_000_000_000);
        Write(
            "huge.vrt",
            """<VRTDataset rasterXSize="900000" rasterYSize="900000"><GeoTransform>0,1,0,0,0,-1</GeoTransform><VRTRasterBand dataType="Float32" band="1"/></VRTDataset>"""
        );

        AssertRefused("import-grid --input @in.grd --output @out.tif", "1,000,000,000 cells");
        AssertRefused("import-grid --input @huge.vrt --output @out.tif", "1,000,000,000 cells");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MangledGeosoftGridsNeverCrash(bool compressed)
    {
        WriteGeosoft(compressed);
        AssertSurvivesMangling("in.grd", "import-grid --input @in.grd --output @out.tif --overwrite", place =>
            place % 2 == 0 ? place % 76 : 512 + (place % 60)
        );
    }

    [Theory]
    [InlineData("flt")]
    [InlineData("gxf")]
    [InlineData("ers")]
    public void ExchangeFormatsAreReadBackByGdal(string extension)
    {
        Run("simulate-survey --soundings 900 --sample-spacing 20 --output @in.gpkg");
        Run("grid --input @in.gpkg --channel REAL_1 --blank-distance 60 --output @own.tif");
        Run($"grid --input @in.gpkg --channel REAL_1 --blank-distance 60 --output @out.{extension}");
        Run($"import-grid --input @out.{extension} --output @back.tif");

        Assert.Contains(float.NaN, Grid("own.tif").Bands[0].Values);
        Assert.Equal(Grid("own.tif").Placement, Grid("back.tif").Placement);
        Assert.Equal(Grid("own.tif").Bands[0].Values, Grid("back.tif").Bands[0].Values);
        Assert.True(Grid("back.tif").Crs!.Matches(Grid("own.tif").Crs!));
    }

    [Fact]
    public void ASideFileOfAnotherDatasetIsNotReplaced()
    {
        Run("simulate-survey --soundings 200 --output @in.gpkg --true-models @models.gpkg");
        Call("ogr2ogr @points.shp @in.gpkg samples -t_srs EPSG:4326");

        AssertRefused("grid --input @in.gpkg --channel TOPO --output @points.flt", "points.prj", "--overwrite");
        AssertRefused("grid --input @points.shp --channel TOPO --output @points.flt --overwrite", "belongs to an input");
        AssertRefused("depth-slices --input @models.gpkg --output @slices.gxf", "only one band");
    }

    /// <summary>Three by two nodes of 16 bits, 10 m and 20 m apart, in halves above 100; the last is a dummy.</summary>
    private void WriteGeosoft(bool compressed, int size = 3)
    {
        using var file = new BinaryWriter(File.Create(At("in.grd")));
        Array.ForEach([compressed ? 1026 : 2, 1, size, 2, 1], file.Write);
        Array.ForEach([10.0, 20, 500_000, 5_900_000, 0, 100, 2], file.Write);
        file.Write(new byte[512 - 76]);
        if (compressed)
        {
            Array.ForEach([0, 2, 1, 2, 540, 0, 0, 0, 0, 0, 0], file.Write);
        }

        using var values = compressed ? new ZLibStream(file.BaseStream, CompressionLevel.Optimal, leaveOpen: true) : file.BaseStream;
        values.Write(MemoryMarshal.AsBytes<short>([0, 1, 2, 3, 4, -32767]));
    }
}
