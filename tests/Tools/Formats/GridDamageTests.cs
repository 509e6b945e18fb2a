using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Formats;

/// <summary>Grids that are cut short, or whose headers mislead.</summary>
public class GridDamageTests : Workspace
{
    /// <param name="cells">The file that holds the values, if that is not the one that is opened.</param>
    [Theory]
    [InlineData("GTiff", "g.tif")]
    [InlineData("GTiff -co COMPRESS=DEFLATE -co TILED=YES", "g.tif")]
    [InlineData("ERS", "g.ers", "g")]
    [InlineData("EHdr", "g.bil")]
    [InlineData("ENVI", "g.dat")]
    [InlineData("AAIGrid", "g.asc")]
    [InlineData("GSAG", "g.grd")]
    [InlineData("GSBG", "g.grd")]
    [InlineData("GS7BG", "g.grd")]
    [InlineData("XYZ", "g.xyz")]
    [InlineData("ZMap", "g.dat")]
    [InlineData("netCDF", "g.nc")]
    [InlineData("netCDF -co FORMAT=NC2", "g.nc")]
    [InlineData("netCDF -co FORMAT=NC4", "g.nc")]
    [InlineData("HFA", "g.img")]
    [InlineData("SAGA", "g.sdat")]
    [InlineData("RST", "g.rst")]
    [InlineData("GPKG", "g.gpkg")]
    [InlineData("PCIDSK", "g.pix")]
    [InlineData("ILWIS", "g.mpr", "g.mp#")]
    [InlineData(null, "g.flt")]
    [InlineData(null, "g.gxf")]
    public void ACutGridIsRefusedUnlessAllItsValuesAreLeft(string? driver, string name, string? cells = null)
    {
        float[] values = [.. Enumerable.Range(0, 23 * 41).Select(cell => 1000.25f + (cell * 37 % 1000) + (cell % 2 / 2f))];
        var placement = new Placement(23, 41, 500_000, 5_900_000, (10, 0), (0, -10));
        RasterWriter.WriteGeoTiff(At("source.tif"), new(placement, Crs.FromEpsg(32632), [new("v", values)]));
        _ = driver is null
            ? Run($"import-grid --input @source.tif --output @{name}")
            : Call($"gdal_translate -q -a_nodata -9999 -of {driver} @source.tif @{name}");
        var import = $"import-grid --input @{name} --output @out.tif --overwrite";
        Assert.DoesNotContain("whole", Run(import), StringComparison.Ordinal);
        var expected = Grid("out.tif");

        var whole = File.ReadAllBytes(At(cells ?? name));
        var rowEnd = Array.LastIndexOf(whole, (byte)'\n', whole.Length * 3 / 4) + 1;
        int[] missing = [200, 20, 6, 4, 3, 2, 1];
        var size = whole.Length;
        int[] lengths = [size / 5, size / 2, rowEnd, size * 9 / 10, .. missing.Select(bytes => size - bytes)];
        foreach (var length in lengths.Where(length => length > 0))
        {
            File.WriteAllBytes(At(cells ?? name), whole[..length]);
            var (code, _, log) = Try(import);
            var read = Grid("out.tif");
            var isSame = code == 0 && read.Placement == expected.Placement && read.Bands[0].Values.SequenceEqual(expected.Bands[0].Values);
            var isRefused = code == 2 && log.Contains("truncated", StringComparison.Ordinal);
            Assert.True(isSame || isRefused, $"{length} of {size}: {log}");
        }
    }

    [Fact]
    public void ACutFloatGridOfAFewCellsIsRefused() =>
        AssertRefused($"import-grid --input \"{Checkout.Case("files/flt-cut.flt")}\" --output @out.tif", "truncated");

    [Fact]
    public void ALastValueThatCannotBeJudgedIsWarnedOf()
    {
        Write("in.asc", "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1.5 22.25 3\n4.125 55 6");

        Assert.Contains("last value may be cut", Run("import-grid --input @in.asc --output @out.tif"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheCoordinatesOfANetCdfGridOverruleItsStatedRange()
    {
        var source = Checkout.Case("files/dem-stale-range.nc");
        Run($"import-grid --input \"{source}\" --output @out.tif");

        var grid = Grid("out.tif");
        using var file = ArrayFile.Open(source, source);
        var longitudes = file.Groups[0].Find("longitude")!.ReadNumbers();
        var latitudes = file.Groups[0].Find("latitude")!.ReadNumbers();
        var sampled = latitudes.SelectMany(y => longitudes.Select(x => grid.Placement.Sample(grid.Bands[0].Values, x, y, bilinear: false)));
        Assert.Equal(file.Groups[0].Find("z")!.ReadNumbers(), sampled);
        Assert.Equal(25, grid.Placement.At(0.5, 0.5).X, 1e-9);
        Assert.Equal(26, grid.Placement.At(20.5, 0.5).X, 1e-9);
        Assert.Equal(("EPSG:4326", "m"), (grid.Crs!.Code, grid.Unit));
    }

    [Fact]
    public void AGridInAGroupIsFoundThoughItsAxesAreSwapped()
    {
        Run($"import-grid --input \"{Checkout.Case("netcdf/gs-groups.nc")}\" --output @out.tif");

        Assert.Equal([4, 5, 6, 1, 2, 3], Grid("out.tif").Bands[0].Values);
        Assert.Equal((500_000, 4_000_010), Grid("out.tif").Placement.At(0.5, 0.5));
        Assert.Equal("EPSG:32615", Grid("out.tif").Crs!.Code);
    }

    [Fact]
    public void UnevenRowsAreRefused() =>
        AssertRefused($"import-grid --input \"{Checkout.Case("netcdf/uneven-grid.nc")}\" --output @out.tif", "lat", "not evenly spaced");
}
