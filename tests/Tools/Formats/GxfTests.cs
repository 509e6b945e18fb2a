using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Formats;

public class GxfTests : Workspace
{
    private const string Import = "import-grid --input @in.gxf --output @out.tif --overwrite";
    private const string Nodes = "#POINTS\n3\n#ROWS\n2\n#PTSEPARATION\n100\n#RWSEPARATION\n40\n#XORIGIN\n500000\n#YORIGIN\n6000000\n";
    private const string Values = "#GRID\n1 2 3\n4 5 6\n";

    [Fact]
    public void TheGridTurnsAboutItsFirstNode()
    {
        ImportCase("gxf-rotated.gxf");

        var cos = Math.Sqrt(0.75);
        Assert.Equal(3, ValueAt(500_000 + (200 * cos), 6_000_100), 1e-6);
        Assert.Equal(4, ValueAt(499_950, 6_000_000 + (100 * cos)), 1e-6);
    }

    [Fact]
    public void ValuesAreScaledAfterDummiesAreTakenOut()
    {
        ImportCase("gxf-transform.gxf");
        Assert.Equal([50000.04f, 50000.05f, 50000.06f, 50000.01f, 50000.02f, 50000.03f], Grid("out.tif").Bands[0].Values);

        Write("in.gxf", $"{Nodes}#TRANSFORM\n2,10,\"nT\"\n#DUMMY\n-9999\n#GRID\n-9 -99 -9999.0\n1D1 5 6\n");
        Run(Import);
        Assert.Equal([30, 20, 22, -8, -188, float.NaN], Grid("out.tif").Bands[0].Values);
        Assert.Equal("nT", Grid("out.tif").Unit);
    }

    /// <summary>The cells are spelled from the north-west, row by row.</summary>
    [Theory]
    [InlineData(1, "456 123")]
    [InlineData(-1, "36 25 14")]
    [InlineData(2, "14 25 36")]
    [InlineData(-2, "123 456")]
    [InlineData(3, "321 654")]
    [InlineData(-3, "41 52 63")]
    [InlineData(4, "63 52 41")]
    [InlineData(-4, "654 321")]
    public void EverySenseIsRead(int sense, string rows)
    {
        Write("in.gxf", $"{Nodes}#SENSE\n{sense}\n{Values}");
        var log = Run(Import);

        var cells = Grid("out.tif").Placement;
        Assert.Equal(rows, string.Join(' ', Grid("out.tif").Bands[0].Values.Chunk(cells.Columns).Select(row => string.Concat(row))));
        Assert.Equal((500_000, 6_000_000), cells.At(0.5, cells.Rows - 0.5));
        Assert.Equal(cells.Columns == 3 ? (100, -40) : (40, -100), (cells.Column.X, cells.Row.Y));
        Assert.Equal(Math.Abs(sense) > 1, log.Contains("#SENSE", StringComparison.Ordinal));
    }

    [Fact]
    public void ColumnsAreReadAndACutFileIsNot()
    {
        ImportCase("gxf-sense-columns.gxf");

        Assert.Equal(3, ValueAt(500_000, 6_000_200));
        AssertRefused($"import-grid --input \"{Checkout.Case("files/gxf-cut.gxf")}\" --output @cut.tif", "truncated", "6 of its 12");
    }

    /// <summary>In base 90, % is 0 and &amp; is 1. A repeat may be split between rows.</summary>
    [Fact]
    public void CompressedValuesAreRead()
    {
        Write("in.gxf", $"{Nodes}#TRANSFORM\n0.5 -1\n#GTYPE\n2\n#GRID\n%&!!&'\n\"\"%(\n%~\n");
        Run(Import);

        Assert.Equal([43.5f, 43.5f, 43.5f, -0.5f, float.NaN, 45], Grid("out.tif").Bands[0].Values);
        AssertSurvivesMangling("in.gxf", Import);
    }

    [Theory]
    [InlineData("#GRID\n1 2 3\n4 5 6 7\n", "more than the 6")]
    [InlineData("#GRID\n1 2 3\n4 five 6\n", "row 15: 'five'")]
    [InlineData("#ROTATION\n12,5\n" + Values, "#ROTATION cannot be '12,5'")]
    [InlineData("#SENSE\n5\n" + Values, "#SENSE")]
    [InlineData("#GTYPE\n2\n#GRID\n%&%&%&\n%&%&%", "inside a group")]
    [InlineData("", "#GRID")]
    public void WhatCannotBeReadIsRefused(string rest, string cause)
    {
        Write("in.gxf", Nodes + rest);
        AssertRefused(Import, cause);
    }

    [Fact]
    public void QuotedNumbersCommentsAndOtherExtensionsAreRead()
    {
        Write("in_gxf", "! made\n#POIN\n\"3\"\n#ROWS\n\"2\"\nwords\n##XMAX\n\"9\"\n#XORIGIN\n\"10\"\n#GRID\n1 2 3\n! half\n4 5 6\n");
        Run("import-grid --input @in_gxf --output @out.tif");

        Assert.Equal(6, ValueAt(12, 1));
    }

    [Theory]
    [InlineData("EPSG:25832")]
    [InlineData("EPSG:4283")]
    [InlineData("EPSG:5070")]
    [InlineData("EPSG:32022")]
    [InlineData("EPSG:3031")]
    [InlineData("EPSG:28992")]
    public void AnExportStatesItsCrsByNameAndByParameters(string code)
    {
        var crs = Crs.TryParse(code)!;
        var area = crs.AreaOfUse!.Value;
        var (x, y) = crs.Geographic().Transform([(area.West + area.East) / 2], [(area.South + area.North) / 2], crs);
        Write("first.gxf", $"#POINTS\n3\n#ROWS\n2\n#XORIGIN\n{x[0]}\n#YORIGIN\n{y[0]}\n{Values}");
        Run($"import-grid --input @first.gxf --crs {code} --unit nT --output @in.gxf");
        File.Delete(At("in.prj"));

        Assert.DoesNotContain("Warning", Run(Import), StringComparison.Ordinal);
        Assert.Equal((code, "nT"), (Grid("out.tif").Crs!.Code, Grid("out.tif").Unit));
        Assert.All(File.ReadAllLines(At("in.gxf")), row => Assert.InRange(row.Length, 1, 80));
        Assert.Contains(crs.Name, Call("gdalinfo @in.gxf"), StringComparison.Ordinal);

        var expected = FirstNodeInDegrees();
        var text = File.ReadAllText(At("in.gxf"));
        Write("in.gxf", text.Replace($"PROJECTION\n\"{crs.Name}\"", "PROJECTION\n\"*own\"", StringComparison.Ordinal));
        Run(Import);
        Assert.Equal(expected, FirstNodeInDegrees(), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory]
    [InlineData("km,1000")]
    [InlineData("kilometers")]
    public void KilometresBecomeTheUnitOfTheCrs(string unit)
    {
        Write("in.gxf", $"#POINTS\n3\n#ROWS\n2\n#XORIGIN\n500\n#YORIGIN\n6000\n#UNIT_LENGTH\n{unit}\n{Values}");
        Run($"{Import} --crs 25832");

        Assert.Equal(6, ValueAt(502_000, 6_001_000));
    }

    [Theory]
    [InlineData("\"NAD83 / UTM zone 15N\"\nNAD83,6378137,0.0818191910,0\n\"Transverse Mercator\",0,-87,0.9996,500000,0", "say otherwise")]
    [InlineData("*mine\n*old,6378206.4,0.082271854,0\n\"Transverse Mercator\",0,-87,0.9996,500000,0", "datum '*old' is not known")]
    [InlineData("*mine\nNAD83,6378137,0.0818191910,0\n\"Bonne\",0,-87,0,0", "not one that AeroGeo can build")]
    [InlineData("*mine\n\"WGS 84\",6378137,0.0818191908,0\n\"Polar Stereographic\",-71,0,0.994,0,0", "both a latitude of true scale")]
    [InlineData("\"NAD83 / UTM zone 15N\"\nNAD83,6378137,0.0818191910,0\n\"Transverse Mercator\",0,93,0.9996", "say otherwise")]
    [InlineData("NAD27\nNAD27,6371000,0,0", "say otherwise")]
    public void ADoubtfulProjectionIsWarnedOf(string rows, string warning)
    {
        Write("in.gxf", $"{Nodes}#MAP_PROJECTION\n{rows}\n{Values}");
        Assert.Contains(warning, Run(Import), StringComparison.Ordinal);
    }

    [Fact]
    public void ASphereIsKeptUnderTheNameOfADatum()
    {
        Write("in.gxf", $"{Nodes}#MAP_PROJECTION\n*mine\nNAD27,6371000,0,0\n\"Transverse Mercator\",0,-100,0.926,500000,0\n{Values}");
        Assert.Contains("another ellipsoid", Run(Import), StringComparison.Ordinal);

        var (_, latitude) = Grid("out.tif").Crs!.Transform([500_000], [6_000_000], Crs.Wgs84);
        Assert.Equal(double.RadiansToDegrees(6_000_000 / 0.926 / 6_371_000), latitude[0], 1e-6);
    }

    private void ImportCase(string name) => Run($"import-grid --input \"{Checkout.Case($"files/{name}")}\" --output @out.tif");

    private double ValueAt(double x, double y) => Grid("out.tif").Placement.Sample(Grid("out.tif").Bands[0].Values, x, y, bilinear: true);

    private double[] FirstNodeInDegrees()
    {
        var grid = Grid("out.tif");
        var (x, y) = grid.Placement.At(0.5, 0.5);
        var (longitude, latitude) = grid.Crs!.Transform([x], [y], grid.Crs.Geographic());
        return [longitude[0], latitude[0]];
    }
}
