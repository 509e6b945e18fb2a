using System.IO.Compression;
using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.NetCdf;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Formats;

public class NetCdfTests : Workspace
{
    private const string Sample = "~/data/usgs-netcdf";

    [SharedFact]
    public void TheUsgsSampleEqualsItsCsv()
    {
        Run($"import-lines --input {Sample}/gs_resolve_model.nc --output @a.gpkg");
        Run($"import-lines --input {Sample}/Resolve_model_1000.csv --crs 5070 --output @b.gpkg");

        var inCsv = Columns("b.gpkg");
        var inNetCdf = Columns("a.gpkg");
        Assert.Equal(inCsv.Length + 30, inNetCdf.Length);
        Assert.All(inCsv.Zip(inNetCdf).Where(pair => pair.First != "geom"), pair =>
            Assert.Equal(Texts("b.gpkg", $"\"{pair.First}\""), Texts("a.gpkg", pair.Second))
        );
        Assert.Equal(TrackOf("b.gpkg").X.Concat(TrackOf("b.gpkg").Y), TrackOf("a.gpkg").X.Concat(TrackOf("a.gpkg").Y));
        Assert.Equal("EPSG:5070", CrsOf("a.gpkg"));
    }

    [SharedFact]
    public void TheUsgsModelsGiveASectionWithNoOptionAndSurviveAnExport()
    {
        Run($"import-lines --input {Sample}/gs_resolve_model.nc --output @a.gpkg");
        Run("section --input @a.gpkg --output @section.png");

        Assert.Equal([0, 1, 2.1, 3.3], FirstModel("a.gpkg").Tops[..4]);
        AssertComesBack("a.gpkg", "out.nc");
    }

    [Fact]
    public void LookupsLeadFromPointsToLinesAndOnToFlights()
    {
        var log = Import("ga-models.nc");

        Assert.Equal(["1010", "1010", "1010", "1020", "1020"], Texts("out.gpkg", "line"));
        Assert.Equal(["8", "8", "8", "7", "7"], Texts("out.gpkg", "flight"));
        Assert.Equal(["good", "poor", "NULL", "good", "good"], Texts("out.gpkg", "quality"));
        Assert.Equal("2019-04-03", Texts("out.gpkg", "date").Distinct().Single());
        Assert.Equal([1, 1, 1, 1, double.NaN], Numbers("out.gpkg", "conductivity_3"));
        Assert.Equal([100, 10, 1000], FirstModel("out.gpkg").Resistivities, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal([0, 10, 30], FirstModel("out.gpkg").Tops);
        Assert.Equal("EPSG:28355", CrsOf("out.gpkg"));
        Assert.Equal([35, 35, 35, 35, 35], Numbers("out.gpkg", "tx_height"));
        Assert.Contains("tx_height: 35 m", MetadataOf("out.gpkg").SourceHeader);
        Assert.Matches("Warning: .*left out.*: covariance", log);
    }

    [Fact]
    public void CountsGiveTheLinesAndPackedNumbersAreUnpacked()
    {
        Import("ga-counts.nc");

        Assert.Equal(["1010.1", "1010.1", "1010.1", "1020"], Texts("out.gpkg", "line"));
        Assert.Equal([58000.25, 57998.5, double.NaN, 58000], Numbers("out.gpkg", "mag"));
        Assert.Equal([1, 200, 3, 4], Numbers("out.gpkg", "counts"));
        Assert.Equal([1, double.NaN, double.NaN, double.NaN], Numbers("out.gpkg", "unwritten"));
        Assert.Equal("EPSG:4283", CrsOf("out.gpkg"));
        AssertRefused($"import-lines --input {Case("wrong-counts.nc")} --output @no.gpkg", "index_count", "5 records");
    }

    [Fact]
    public void ATrajectoryIsKnownByItsAttributes()
    {
        var log = Import("trajectory.nc");

        double ten = new DateTimeOffset(2021, 4, 3, 10, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        Assert.Equal([ten, ten + 30, ten + 60], Numbers("out.gpkg", "time"));
        Assert.Equal(["A1", "A1", "B2"], Texts("out.gpkg", "line"));
        Assert.Equal([9, 9.001, 9.002], TrackOf("out.gpkg").X);
        Assert.Equal([100, double.NaN, 5000], Numbers("out.gpkg", "radar"));
        Assert.Equal([4, 5, 6], Numbers("out.gpkg", "dbdt_2"));
        Assert.Equal("ft", MetadataOf("out.gpkg").Of("radar").Unit);
        Assert.Equal("Decay; gate 0.2 ms", MetadataOf("out.gpkg").Of("dbdt_2").Description);
        Assert.Contains("radar has values outside its stated valid range", log, StringComparison.Ordinal);
    }

    /// <summary>The moments are those that the Python package cftime gives.</summary>
    [Theory]
    [InlineData("hours since 0001-01-01 00:00:0.0", "standard", 17_522_904, "2000-01-01T00:00:00Z")]
    [InlineData("days since 0001-01-01", "proleptic_gregorian", 730_119, "2000-01-01T00:00:00Z")]
    [InlineData("ms since 1999-12-31T18:00:00-06:00", "gregorian", 2000, "2000-01-01T00:00:02Z")]
    [InlineData("seconds since 2000-01-01 00:00:00 +0000", "standard", 1, "2000-01-01T00:00:01Z")]
    [InlineData("months since 2000-01-01", "standard", 1, null)]
    [InlineData("days since 2000-01-01", "360_day", 1, null)]
    public void TimesCountFromTheirEpoch(string unit, string calendar, double count, string? moment)
    {
        using (var file = new ArrayFileWriter(At("in.nc")))
        {
            var records = file.AddDimension(file.Root, "obs", 1);
            file.Write(file.AddNumbers(file.Root, "lon", records), 0, [9]);
            file.Write(file.AddNumbers(file.Root, "lat", records), 0, [53]);
            var time = file.AddNumbers(file.Root, "time", records);
            file.Describe(time, ("units", unit), ("calendar", calendar));
            file.Write(time, 0, [count]);
        }

        if (moment is null)
        {
            AssertRefused("import-lines --input @in.nc --output @out.gpkg", unit, "--skip time");
            return;
        }

        Run("import-lines --input @in.nc --output @out.gpkg");
        Assert.Equal([DateTimeOffset.Parse(moment).ToUnixTimeSeconds()], Numbers("out.gpkg", "time"));
    }

    [Fact]
    public void OneOfSeveralTablesMustBeChosen()
    {
        var command = $"import-lines --input {Case("gs-groups.nc")} --output @out.gpkg";
        AssertRefused(command, "survey/data/raw ('raw data', 2 records)", "survey/models", "--part");
        AssertRefused($"{command} --part maps", "no single table 'maps'");
        Run($"{command} --part raw");

        Assert.Equal([50_000, double.NaN], Numbers("out.gpkg", "tmi"));
        Assert.Null(MetadataOf("out.gpkg").Of("tmi").Unit);
        Assert.Equal("EPSG:32615", CrsOf("out.gpkg"));
    }

    [Fact]
    public void TheBoundsOfADepthCoordinatePlaceTheLayers()
    {
        Import("gs-groups.nc", "--part /survey/models");
        Run("depth-slices --input @out.gpkg --depths 25,35,65 --cell 10 --output @slices.tif");

        var slices = Grid("slices.tif").Bands.Select(band => Math.Round(band.Values.Where(float.IsFinite).Average(), 1));
        Assert.Equal([100, 10, 1000], slices);
    }

    [Fact]
    public void ArraysAndTheirElementsCanBeSkipped()
    {
        Import("ga-models.nc", "--skip conductivity,flight");
        Assert.DoesNotContain(Columns("out.gpkg"), name => name.StartsWith("conductivity", StringComparison.Ordinal));

        Import("trajectory.nc", "--skip dbdt_1 --overwrite");
        Assert.DoesNotContain("dbdt_1", Columns("out.gpkg"));
        Assert.Equal([4, 5, 6], Numbers("out.gpkg", "dbdt_2"));
    }

    [Fact]
    public void OnlyEnoughRecordsAreRead()
    {
        var path = Checkout.Case("netcdf/ga-counts.nc");
        var run = new RunContext(Workers.One, new AeroGeo.Cli.PlainReporter(TextWriter.Null, TextWriter.Null));
        var table = NetCdfReader.Read(new(path, path, path), new() { EnoughRecords = 2 }, run, _ => { });

        Assert.All(table.Columns, column => Assert.Equal(2, column.Count));
        Assert.Equal([58000.25, 57998.5], table.Find("mag")!.ToNumbers());
    }

    [Fact]
    public void GridsAndLinesAreSentToTheirOwnTools()
    {
        AssertRefused($"import-lines --input {Case("uneven-grid.nc")} --output @out.gpkg", "import-grid");
        AssertRefused($"import-grid --input {Case("ga-models.nc")} --output @out.tif", "import-lines");
    }

    [Theory]
    [InlineData("ga-counts.nc")]
    [InlineData("trajectory.nc")]
    [InlineData("ga-models.nc")]
    public void ACutFileIsRefused(string name)
    {
        var whole = File.ReadAllBytes(Checkout.Case($"netcdf/{name}"));
        foreach (var length in new[] { 20, whole.Length / 2, whole.Length - 30, whole.Length - 1 })
        {
            File.WriteAllBytes(At("cut.nc"), whole[..length]);
            AssertRefused("import-lines --input @cut.nc --output @out.gpkg", "cut.nc", "truncated");
        }
    }

    [Theory]
    [InlineData("ga-counts.nc")]
    [InlineData("trajectory.nc")]
    public void MangledClassicFilesNeverCrash(string name)
    {
        File.Copy(Checkout.Case($"netcdf/{name}"), At("in.nc"));
        AssertSurvivesMangling("in.nc", "import-lines --input @in.nc --output @out.gpkg --overwrite");
    }

    [Theory]
    [InlineData("in.nc.gz")]
    [InlineData("in.zip")]
    [InlineData("in.data")]
    public void AFileIsReadInAnArchiveAndUnderAnotherName(string name)
    {
        var source = Checkout.Case("netcdf/ga-models.nc");
        if (name == "in.zip")
        {
            using var zip = ZipFile.Open(At(name), ZipArchiveMode.Create);
            zip.CreateEntryFromFile(source, "models.nc");
        }
        else
        {
            using Stream file = File.Create(At(name));
            using var target = name == "in.data" ? file : new GZipStream(file, CompressionLevel.Fastest);
            target.Write(File.ReadAllBytes(source));
        }

        Run($"import-lines --input @{name} --output @out.gpkg");
        Assert.Equal(["8", "8", "8", "7", "7"], Texts("out.gpkg", "flight"));
    }

    [Fact]
    public void APointLayerThatGdalSavedAsNetCdfIsRead()
    {
        ImportAs("in", "mag", ["1.5", "2.5"]);
        Call("ogr2ogr -f netCDF @layer.nc @in.gpkg samples -select mag");
        Run("import-lines --input @layer.nc --output @out.gpkg");

        Assert.Equal([500_000, 500_030], TrackOf("out.gpkg").X);
    }

    [Fact]
    public void AnExportStandsWithoutItsNote()
    {
        string[] rows = ["7,2021-04-03T10:00:00.5,10,20,5,Müritz", "7,2021-04-03T10:00:01,30,,6,"];
        Write("in.csv", $"line,time,rho_1,rho_2,index,site,x,y\n,,ohm.m,ohm.m,,,m,m\n{rows[0]},500000,5900000\n{rows[1]},500030,5900000\n");
        Run("import-lines --input @in.csv --crs 25832 --output @in.gpkg");
        AssertComesBack("in.gpkg", "out.nc");
        File.Delete(At("out.nc.aerogeo.json"));
        Run("import-lines --input @out.nc --output @bare.gpkg");

        string[] channels = ["line", "time", "date", "rho_1", "rho_2", "site"];
        Assert.All(channels, name => Assert.Equal(Texts("in.gpkg", name), Texts("bare.gpkg", name)));
        Assert.Equal(TrackOf("in.gpkg").X, TrackOf("bare.gpkg").X);
        Assert.Equal("EPSG:25832", CrsOf("bare.gpkg"));
        Assert.Equal(UnitNames.OhmMetre, MetadataOf("bare.gpkg").Of("rho_2").Unit);
        Assert.Contains("/survey/tabular/0/rho_element", Call("gdalmdiminfo @out.nc"), StringComparison.Ordinal);
    }

    [Fact]
    public void ChannelsCalledLikeTheAxesComeBackWhateverTheyHold()
    {
        Write("in.csv", "east,north,x,y,z,dem,spatial_ref,line_type_index\n500000,5900000,1,2,3,3,4,9\n500010,5900000,5,6,7,7,8,9\n");
        Run("import-lines --input @in.csv --x east --y north --crs 25832 --output @in.gpkg");

        AssertComesBack("in.gpkg", "out.nc");
    }

    private static string Case(string name) => $"\"{Checkout.Case($"netcdf/{name}")}\"";

    private string Import(string name, string options = "") => Run($"import-lines --input {Case(name)} {options} --output @out.gpkg");

    private T Of<T>(string file, Func<Survey, T> read)
    {
        using var survey = Survey.Open(new(At(file)), Workers.One);
        return read(survey);
    }

    private string? CrsOf(string file) => Of(file, survey => survey.Crs.Code);

    private SurveyMetadata MetadataOf(string file) => Of(file, survey => survey.Metadata);

    private AeroGeo.Engine.Electromagnetics.LayeredEarth FirstModel(string file) =>
        Of(file, survey => ModelLayout.Of(survey).ReadAll(survey)[0]!.Value);
}
