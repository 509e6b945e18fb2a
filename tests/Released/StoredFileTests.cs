using System.IO.Compression;
using System.Text.Json.Nodes;

namespace AeroGeo.Tests.Released;

/// <summary>The files that a release wrote still open whole, and the next tools run on them.</summary>
public class StoredFileTests : ReleaseWorkspace
{
    /// <summary>Relative; it leaves room for a mean that is summed in another order.</summary>
    private const double ReadTolerance = 1e-13;

    /// <summary>Relative; it leaves room for other numerics, but not for another system or calibration.</summary>
    private const double ComputedTolerance = 1e-3;

    [Theory]
    [MemberData(nameof(Versions))]
    public void TheFilesGiveWhatTheyGaveInTheirRelease(string version)
    {
        var release = Unpack(version);
        ZipFile.ExtractToDirectory(release.PathOf("readings.zip"), At("released"));
        release.CommandsIn("readings.txt").ForEach(Replay);

        AssertReadingsAreKept("read", ReadTolerance);
        AssertReadingsAreKept("computed", ComputedTolerance);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void EverySurveyHasItsReadings(string version)
    {
        ZipFile.ExtractToDirectory(Unpack(version).PathOf("readings.zip"), At("released"));
        Assert.All(FileNames(".", "*.gpkg"), survey =>
        {
            var reading = At($"released/read/{survey}");
            Assert.Equal(Texts(survey, "line"), Checkout.ReadCsv(Path.ChangeExtension(reading, "csv")).Select(row => row["line"]));
            Assert.True(File.Exists(Path.ChangeExtension(reading, "json")));
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void EveryGridIsReadAsGdalReadsIt(string version)
    {
        Unpack(version);
        Assert.All(FileNames(".", "*.tif"), grid =>
        {
            Run($"import-grid --input @{grid} --output @copies/{grid}");
            Assert.Equal(Description(grid), Description($"copies/{grid}"));
            Assert.Equal(Cells(grid), Cells($"copies/{grid}"));
        });
    }

    private Release Unpack(string version)
    {
        var release = new Release(version);
        CopyInputsOf(release);
        ZipFile.ExtractToDirectory(release.PathOf("files.zip"), At("."));
        return release;
    }

    private string[] FileNames(string folder, string pattern)
    {
        string[] names = [.. new DirectoryInfo(At(folder)).EnumerateFiles(pattern).Select(file => file.Name).Order()];
        Assert.NotEmpty(names);
        return names;
    }

    private void AssertReadingsAreKept(string folder, double tolerance) =>
        Assert.All(FileNames($"released/{folder}", "*"), name =>
            new Reading(At($"released/{folder}/{name}"), tolerance).AssertKeptIn(At($"{folder}/{name}"))
        );

    /// <summary>The size, place and CRS of a grid, and the name and unit of each band.</summary>
    private string[] Description(string grid)
    {
        var info = JsonNode.Parse(Call($"gdalinfo -json @{grid}"))!;
        var bands = info["bands"]!.AsArray().Select(band => $"{band!["description"]} in {band["unit"]}");
        return [$"{info["size"]}", $"{info["geoTransform"]}", $"{info["coordinateSystem"]!["wkt"]}", .. bands];
    }

    private float[] Cells(string grid)
    {
        Call($"gdal_translate -q -of ENVI -co INTERLEAVE=BSQ -ot Float32 @{grid} @cells.bin");
        return [.. File.ReadAllBytes(At("cells.bin")).Chunk(sizeof(float)).Select(bytes => BitConverter.ToSingle(bytes))];
    }
}
