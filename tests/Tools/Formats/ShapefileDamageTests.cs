namespace AeroGeo.Tests.Tools.Formats;

public class ShapefileDamageTests : Workspace
{
    private const string Import = "import-lines --input @points.shp --output @out.gpkg";

    [Fact]
    public void AShapefileWithAPartCutMissingOrForeignIsRefused()
    {
        ImportAs("in", "mag", ["1.5", "2.5", "3.5"]);
        Call("ogr2ogr @points.shp @in.gpkg samples -select mag");
        Call("ogr2ogr @fewer.shp @in.gpkg samples -select mag -limit 2");
        foreach (var part in new[] { "points.shp", "points.dbf" })
        {
            var whole = File.ReadAllBytes(At(part));
            File.WriteAllBytes(At(part), whole[..^10]);
            AssertRefused(Import, part, "truncated");
            File.WriteAllBytes(At(part), whole);
        }

        File.Move(At("fewer.dbf"), At("points.dbf"), overwrite: true);
        AssertRefused(Import, "3 shapes", "2 records");
        File.Delete(At("points.dbf"));
        AssertRefused(Import, "lacks its .dbf");
    }
}
