using System.Text;

namespace AeroGeo.Tests.Tools.Import;

public class LayerEncodingTests : Workspace
{
    [Fact]
    public void AShapefileInLatin1NeedsNoCodePage()
    {
        var shapefile = Checkout.Case("files/shp-latin1-no-cpg.shp");
        var log = Run($"import-lines --input \"{shapefile}\" --output @out.gpkg");
        Run($"export-lines --input \"{shapefile}\" --output @out.csv");

        Assert.Equal([1.5, 2.5, 3.5], Numbers("out.gpkg", "Höhe"));
        Assert.Contains("--encoding", log, StringComparison.Ordinal);
        Assert.Matches("Höhe(?s).*Müritz", File.ReadAllText(At("out.csv")));
    }

    [Theory]
    [InlineData("UTF-8", null, "Größe", "")]
    [InlineData("CP1252", "UTF-8", "Größe", "")]
    [InlineData("CP1251", "1251", "Озеро", "")]
    [InlineData("CP1251", null, "Озеро", "--encoding windows-1251")]
    public void TheBytesOrTheOptionOverruleAMissingOrWrongCodePage(string encoding, string? stated, string word, string option)
    {
        ImportAs("in", word, [word, word]);
        Call($"ogr2ogr @in.shp @in.gpkg samples -lco ENCODING={encoding}");
        File.Delete(At("in.cpg"));
        if (stated is not null)
        {
            Write("in.cpg", stated);
        }

        Run($"import-lines --input @in.shp {option} --output @out.gpkg");
        Assert.Equal([word, word], Texts("out.gpkg", word));
    }

    [Fact]
    public void ANameInLatin1IsReadInAnyFormat()
    {
        const string point = """{"type":"Feature","geometry":{"type":"Point","coordinates":[9,53]},"properties":{"Höhe":1.5}}""";
        File.WriteAllText(At("in.geojson"), $$"""{"type":"FeatureCollection","features":[{{point}}]}""", Encoding.Latin1);
        Run("import-lines --input @in.geojson --output @out.gpkg");

        Assert.Equal([1.5], Numbers("out.gpkg", "Höhe"));
    }
}
