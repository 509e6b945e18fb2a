using AeroGeo.Engine;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Formats;

/// <summary>Where the nodes, records and layers of NetCDF files come to lie.</summary>
public class NetCdfPlaceTests : Workspace
{
    private const string ImportLines = "import-lines --input @in.nc --output @out.gpkg";
    private const string ImportGrid = "import-grid --input @in.nc --output @out.tif";

    [Theory]
    [InlineData("yxd", 2)]
    [InlineData("xyd", 2)]
    [InlineData("ydx", 2)]
    [InlineData("yxs", 2)]
    [InlineData("en", 1)]
    [InlineData("utm", 1)]
    [InlineData("uv", 1)]
    [InlineData("unnamed", 1)]
    public void TheAxesOfAMapAreFoundInAnyOrder(string variable, int bands)
    {
        var log = Run(ImportOfAxes(variable));

        var grid = Grid("out.tif");
        Assert.Equal((500_000, 6_000_010), grid.Placement.At(0.5, 0.5));
        Assert.Equal(new float[] { 4, 5, 6, 1, 2, 3, 14, 15, 16, 11, 12, 13 }[..(6 * bands)], grid.Bands.SelectMany(band => band.Values));
        Assert.Equal(variable == "unnamed", log.Contains("col is taken as east", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("section")]
    [InlineData("cube")]
    public void WhatIsNoClearMapIsRefused(string variable) => AssertRefused(ImportOfAxes(variable), variable, "east and north");

    [Theory]
    [InlineData("km", 1000, "EPSG:32633", "")]
    [InlineData("kilometres", 1000, null, "--crs 32633")]
    [InlineData("100 m", 100, "EPSG:32633", "")]
    [InlineData("ft", 0.3048, "EPSG:32633", "")]
    [InlineData("US_survey_foot", 1200.0 / 3937, "EPSG:32633", "")]
    [InlineData("feet", 1, "EPSG:2264", "")]
    [InlineData("m", 3937.0 / 1200, "EPSG:2264", "")]
    [InlineData("m", 1, null, "--crs 2264")]
    public void CoordinatesComeInTheUnitOfTheCrs(string unit, double factor, string? crs, string options)
    {
        WriteCoordinates(unit, factor, crs, asGrid: true);
        Run($"{ImportGrid} {options}");
        var (x, y) = Grid("out.tif").Placement.At(1.5, 0.5);
        Assert.Equal([500_100, 600_100], [x, y], (a, b) => Math.Abs(a - b) < 1e-3);

        WriteCoordinates(unit, factor, crs, asGrid: false);
        Run($"{ImportLines} {options}");
        Assert.Equal([500_100, 600_100], [TrackOf("out.gpkg").X[1], TrackOf("out.gpkg").Y[1]], (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData("chains", "EPSG:32633", "no known length")]
    [InlineData("km", null, "without a CRS forgets")]
    [InlineData("m", "EPSG:2264", "If the stated unit is wrong")]
    public void ADoubtfulUnitIsWarnedOf(string unit, string? crs, string warning)
    {
        WriteCoordinates(unit, 1, crs, asGrid: true);
        Assert.Matches($"Warning: .*{warning}", Run(ImportGrid));
    }

    [Fact]
    public void AFalseEastingInKilometresIsNotTakenForMetres()
    {
        File.Copy(Checkout.Case("netcdf/false-origin.nc"), At("in.nc"));
        AssertRefused(ImportLines, "--crs");
        Assert.Contains("--crs", Run(ImportGrid), StringComparison.Ordinal);
        Assert.Null(Grid("out.tif").Crs);
    }

    [Theory]
    [InlineData("layer", "m", null, null, new[] { 0.0, 5, 15, 30 })]
    [InlineData("depth", null, "km", null, new[] { 0, 0.005, 0.015, 0.03 })]
    [InlineData("depth", "m", null, "up", new[] { 0.0, -5, -15, -30 })]
    [InlineData("depth", "m", null, null, new[] { 30.0, 15, 5, 0 })]
    [InlineData("depth", "m", null, "up", new[] { -30.0, -15, -5, 0 })]
    public void BoundsPlaceTheLayers(string name, string? unit, string? unitOfBounds, string? positive, double[] edges)
    {
        WriteModels(name, unit, unitOfBounds, positive, edges);
        Run(ImportLines);

        using var survey = Survey.Open(new(At("out.gpkg")), Workers.One);
        var model = ModelLayout.Of(survey).ReadAll(survey)[0]!.Value;
        Assert.Equal([0, 5, 15], model.Tops, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(edges[0] == 0 ? [10, 100, 1000] : [1000, 100, 10], model.Resistivities);
    }

    [Theory]
    [InlineData("layer", null, new[] { 30.0, 15, 5, 0 }, "does not clearly hold depths")]
    [InlineData("elevation", null, new[] { 0.0, 5, 15, 30 }, "does not clearly hold depths")]
    [InlineData("layer", "up", new[] { 0.0, 5, 15, 30 }, "does not clearly hold depths")]
    [InlineData("depth", null, new[] { 10.0, 15, 25, 40 }, "start 10 m below the surface")]
    public void BoundsThatGiveNoModelAreWarnedOf(string name, string? positive, double[] edges, string warning)
    {
        WriteModels(name, "m", null, positive, edges);
        Assert.Matches($"Warning: .*{warning}", Run(ImportLines));
    }

    [Fact]
    public void PaddedTrajectoriesBecomeLinesAndSingleNumbersChannels()
    {
        File.Copy(Checkout.Case("netcdf/padded.nc"), At("in.nc"));
        Assert.DoesNotContain("Warning", Run(ImportLines), StringComparison.Ordinal);

        Assert.Equal(["11", "11", "12", "12", "12"], Texts("out.gpkg", "line"));
        Assert.Equal([1, 2, 3, double.NaN, 5], Numbers("out.gpkg", "mag"));
        Assert.Equal([10, 20, 30, 40, 50], Numbers("out.gpkg", "dbdt_2"));
        Assert.Equal([7, 8, 7, 8, 9], Numbers("out.gpkg", "step"));
        Assert.Equal([25, 25, 25, 25, 25], Numbers("out.gpkg", "depth_of_investigation"));
        Assert.Empty(Columns("out.gpkg").Intersect(["latitude", "unwritten", "zone32"]));
        using var survey = Survey.Open(new(At("out.gpkg")), Workers.One);
        Assert.Equal("EPSG:25833", survey.Crs.Code);
    }

    private static string ImportOfAxes(string variable) =>
        $"import-grid --input \"{Checkout.Case("netcdf/axes.nc")}|layername={variable}\" --crs 32633 --output @out.tif";

    /// <summary>Two by two nodes, or two records, from (500,000, 600,000) to (500,100, 600,100) once multiplied by the factor.</summary>
    private void WriteCoordinates(string unit, double factor, string? crs, bool asGrid)
    {
        File.Delete(At("in.nc"));
        using var file = new ArrayFileWriter(At("in.nc"));
        var columns = file.AddDimension(file.Root, asGrid ? "x" : "obs", 2);
        var rows = asGrid ? file.AddDimension(file.Root, "y", 2) : columns;
        foreach (var (name, dimension, first) in new[] { ("x", columns, 500_000), ("y", rows, 600_000) })
        {
            var axis = file.AddNumbers(file.Root, name, dimension);
            file.Describe(axis, ("units", unit), ("standard_name", $"projection_{name}_coordinate"));
            file.Write(axis, 0, [first / factor, (first + 100) / factor]);
        }

        var values = file.AddNumbers(file.Root, "mag", asGrid ? [rows, columns] : [columns]);
        file.Write(values, 0, asGrid ? [1, 2, 3, 4] : [1, 2], asGrid ? 2 : 1);
        if (crs is not null)
        {
            file.Describe(file.AddIntegers(file.Root, "crs"), ("crs_wkt", Crs.TryParse(crs)!.Wkt()));
            file.Describe(values, ("grid_mapping", "crs"));
        }
    }

    /// <summary>One model with 10, 100 and 1000 Ω·m in the file's order.</summary>
    private void WriteModels(string name, string? unit, string? unitOfBounds, string? positive, double[] edges)
    {
        using var file = new ArrayFileWriter(At("in.nc"));
        var records = file.AddDimension(file.Root, "obs", 1);
        var layers = file.AddDimension(file.Root, name, 3);
        file.Write(file.AddNumbers(file.Root, "lon", records), 0, [9]);
        file.Write(file.AddNumbers(file.Root, "lat", records), 0, [53]);
        file.Write(file.AddNumbers(file.Root, "rho", records, layers), 0, [10, 100, 1000], 3);
        var coordinate = file.AddNumbers(file.Root, name, layers);
        file.Describe(coordinate, ("units", unit), ("positive", positive), ("bounds", "edges"));
        file.Write(coordinate, 0, edges.AsSpan(0, 3));
        var bounds = file.AddNumbers(file.Root, "edges", layers, file.AddDimension(file.Root, "nv", 2));
        file.Describe(bounds, ("units", unitOfBounds));
        file.Write(bounds, 0, [edges[0], edges[1], edges[1], edges[2], edges[2], edges[3]], 2);
    }
}
