using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace AeroGeo.Tests.Tools.Import;

public class PreviewTests : Workspace
{
    private const string FirstRows = "line,x,y,time,Height (ft)\n7,500000,5900000,10:00:00,100\n7,500010,5900000,10:00:01,\n";

    [Fact]
    public void APreviewSaysWhatIsDetectedAndWritesNothing()
    {
        Write("in.csv", FirstRows);
        var text = Run("import-lines --input @in.csv --crs 25832 --output @out.gpkg --preview");
        var json = JsonNode.Parse(Try("import-lines --preview json --input @in.csv --crs 25832").Output)!;

        Assert.Equal(["in.csv"], Files);
        Assert.Matches(@"Height \(ft\) +number +ft +100, NULL", text);
        Assert.Contains("Position: x, y in ETRS89", text, StringComparison.Ordinal);
        Assert.Equal("x y EPSG:25832 36000", $"{json["x"]} {json["y"]} {json["crs"]} {json["first_time"]}");
        Assert.Equal("7 ft", $"{json["lines"]![0]!["name"]} {json["columns"]![4]!["unit"]}");
    }

    [Fact]
    public void WhatWouldStopTheImportIsPartOfThePreview()
    {
        Write("in.csv", FirstRows);
        var json = JsonNode.Parse(Try("import-lines --input @in.csv --preview json").Output)!;

        Assert.Contains("--crs", $"{json["refusal"]}", StringComparison.Ordinal);
        Assert.Equal(5, json["columns"]!.AsArray().Count);
        AssertRefused("import-lines --input @in.csv --preview xml", "text", "json");
        AssertRefused("import-lines --input @none.csv --preview", "none.csv");
    }

    /// <summary>The end of each file is damaged, and the preview never comes to it.</summary>
    [Fact]
    public void OnlyTheStartOfAFileIsRead()
    {
        var rows = string.Concat(Enumerable.Range(0, 200_000).Select(i => $"8,{500_000 + i},5900100,10:00:02,{i}\n"));
        Write("in.csv", FirstRows + rows + "damaged,1\n");
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(FirstRows + rows));
        }

        File.WriteAllBytes(At("in.csv.gz"), packed.ToArray()[..^100]);
        foreach (var file in new[] { "in.csv", "in.csv.gz" })
        {
            Assert.Contains("First lines: 7, 8", Run($"import-lines --input @{file} --crs 25832 --preview"), StringComparison.Ordinal);
            Assert.Equal(2, Try($"import-lines --input @{file} --crs 25832 --output @out.gpkg").Code);
        }
    }
}
