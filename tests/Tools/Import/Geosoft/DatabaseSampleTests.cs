using System.IO.Compression;
using AeroGeo.Engine;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tests.Tools.Import.Geosoft;

/// <summary>Databases that Oasis montaj wrote, from Seequent's gxpy.</summary>
public class DatabaseSampleTests : Workspace
{
    [SharedFact]
    public void ADatabaseMadeFromAGridEqualsItInEveryRecord()
    {
        var log = Run("import-lines --input ~/data/geosoft-databases/dem.gdb --output @dem.gpkg");
        Run("import-grid --input ~/data/geosoft-databases/dem.grd --output @dem.tif");

        var grid = Grid("dem.tif");
        var track = TrackOf("dem.gpkg");
        var elevations = Numbers("dem.gpkg", "elevation");
        var cells = grid.Bands[0].Values;

        // Each line is a row of the grid, from the south.
        Assert.Equal(cells.Chunk(129).Reverse().SelectMany(row => row).Select(cell => (double)cell), elevations);
        Assert.Equal((26_187, 2942), (elevations.Length, elevations.Count(double.IsNaN)));
        Assert.All(Enumerable.Range(0, track.Count), record =>
        {
            Assert.Equal(526_716.6476 + (920.8333 * (record % 129)), track.X[record], 1e-3);
            Assert.Equal(7_632_787.2237 + (920.8333 * (record / 129)), track.Y[record], 1e-3);
        });
        Assert.Equal(Enumerable.Range(1, 203).Select(line => $"{line}"), track.Lines.Select(line => line.Label.Name));
        Assert.Contains("NAD83 / UTM zone 10N (EPSG:26910)", log, StringComparison.Ordinal);

        // Its dem.gdb.xml gives this as the day on which it was made.
        Assert.Equal(["2017-05-04"], Texts("dem.gpkg", "DISTINCT line_date"));
    }

    [SharedFact]
    public void ArraysShortIntegersAndTextAreReadAlsoFromAZipFile()
    {
        using (var zip = ZipFile.Open(At("delivery.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Checkout.Shared("data/geosoft-databases/test_database.gdb"), "final/survey.gdb");
        }

        Run("import-lines --input @delivery.zip --output @test.gpkg");

        using var survey = Survey.Open(new(At("test.gpkg")), Workers.One);
        Assert.Equal(22523, survey.Crs.Epsg);
        Assert.Equal(["2", "578625", "Dwonk", "3", "Some_line"], survey.Track.Lines.Select(line => line.Label.Name));
        Assert.All(survey.Track.Lines, line => Assert.Equal(832, line.Records.Count));
        Assert.Equal((578_625, 7_773_625), (survey.Track.X[842], survey.Track.Y[842]));
        Assert.Equal(-1195.7531280517615, Numbers("test.gpkg", "Z")[842]);
        Assert.Equal("vector", survey.Metadata.Of("vector_3").Array);

        // The database notes these formulas for its channels. Seven values of dx were made dummies after the array was filled.
        Assert.Equal([4160 - 7], Numbers("test.gpkg", "sum(dx = vector_1)"));
        Assert.Equal(Numbers("test.gpkg", "round(dx * 10000)"), Numbers("test.gpkg", "shortchan"));
        Assert.Equal(Texts("test.gpkg", "CAST(Y AS INTEGER)"), Texts("test.gpkg", "stringchan"));
    }

    [SharedFact]
    public void AnEmptyDatabaseIsRefused() =>
        AssertRefused("import-lines --input ~/data/geosoft-databases/test_empty.gdb --output @empty.gpkg", "has no records");
}
