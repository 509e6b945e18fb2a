using System.Text.Json;
using CsCheck;

namespace AeroGeo.Tests.Tools.Export;

public class ExportTests : Workspace
{
    private static readonly Gen<string> Words = Gen.OneOfConst(
        "007",
        "1,5",
        "two words",
        "=1+1",
        "'@x",
        "-",
        "a\"b",
        "Größe",
        "#5",
        "/a",
        "x;y|z",
        "NaN",
        "1.10",
        "Line"
    );

    [Theory]
    [InlineData("out.csv", "")]
    [InlineData("out.xyz", "")]
    [InlineData("out.xyz", "--layout bgr")]
    [InlineData("out.dat", "")]
    [InlineData("out.nc", "")]
    public void AnySurveyReadsBackEqual(string file, string options)
    {
        var numbers = Gen.OneOf(
            Seeded.LogBetween(1e-20, 1e20),
            Seeded.Between(-2000, 2000).Select(value => Math.Round(value, 2)),
            Gen.OneOfConst(-999.99, -9999, 0, 1.234)
        );
        var records = Gen.Select(
            Words,
            Gen.Enum<AeroGeo.Engine.Surveys.LineType>(),
            Words.Null(),
            numbers.Nullable(),
            numbers,
            Words.Null(),
            Gen.Int[0, 9]
        );
        Gen.Select(records.Array[1, 12], Words)
            .Holds(
                example =>
                {
                    var features = example.Item1.Select(
                        (record, i) =>
                            new
                            {
                                type = "Feature",
                                geometry = record.Item7 == 0 && i > 0
                                    ? null
                                    : new { type = "Point", coordinates = new[] { 9 + (i / 700.0), 53.5 } },
                                properties = new Dictionary<string, object?>
                                {
                                    ["line"] = record.Item1,
                                    ["line_type"] = $"{record.Item2}".ToLowerInvariant(),
                                    ["flight"] = record.Item3,
                                    ["sparse"] = i == 0 ? 0.5 : record.Item4,
                                    [$"{example.Item2} (nT)"] = record.Item5 + 0.25,
                                    ["note"] = record.Item6,
                                },
                            }
                    );
                    Write("in.geojson", JsonSerializer.Serialize(new { type = "FeatureCollection", features }));
                    Run("import-lines --input @in.geojson --output @in.gpkg --overwrite");
                    AssertComesBack("in.gpkg", file, options);
                },
                40
            );
    }

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.xyz")]
    public void WhatASpreadsheetWouldRunStaysText(string file)
    {
        Write("in.csv", "line,x,y,@name,v\n+L1,500000,5900000,=HYPERLINK(1),-5\n");
        Run("import-lines --input @in.csv --crs 25832 --output @in.gpkg");
        Run($"export-lines --input @in.gpkg --output @{file}");

        Assert.DoesNotMatch("(^|[ ,\n\"])[=@+]", File.ReadAllText(At(file)));
        Assert.Matches("'=HYPERLINK\\(1\\)[ ,]+-5", File.ReadAllText(At(file)));
    }

    [Fact]
    public void TheBgrLayoutStandsWithoutItsNote()
    {
        Write("in.csv", "x,y,height,I380,Q380\n3416523,5951424,30.74,285.97,352.77\n3416523,5951420,30.74,,352.77\n");
        Run("import-lines --input @in.csv --crs 31467 --output @in.gpkg");
        Run("fdem-halfspace --input @in.gpkg --coils hcp:380:7.918 --output @half.gpkg");
        Run("export-lines --input @half.gpkg --layout bgr --channels height,i380,q380 --output @out.xyz");
        File.Delete(At("out.xyz.aerogeo.json"));
        Run("import-lines --input @out.xyz --output @back.gpkg");
        Run("fdem-halfspace --input @back.gpkg --output @again.gpkg");

        Assert.Equal([285.97, double.NaN], Numbers("back.gpkg", "REAL_1"));
        Assert.Equal(Numbers("half.gpkg", "rhoa_380"), Numbers("again.gpkg", "rhoa_380"));
    }

    [Fact]
    public void Gdf2HasTheWidthsThatItDeclares()
    {
        Write("in.csv", "x,y,mag (nT),tiny\n500000.5,5900000,-1234.25,1.5e-12\n500000,5900010,,\n");
        Run("import-lines --input @in.csv --crs 25832 --output @in.gpkg");
        Run("export-lines --input @in.gpkg --output @out.dat");

        Assert.Contains("mag_(nT):F10.2:NULL=-99999,UNIT=nT", File.ReadAllText(At("out.dfn")), StringComparison.Ordinal);
        Assert.Equal(
            [" 0 traverse 500000.5 5900000  -1234.25  1.50E-012", " 0 traverse 500000.0 5900010 -99999.00 -9.99E+002"],
            File.ReadAllLines(At("out.dat"))
        );
    }

    [Fact]
    public void AReprojectedSurveyKeepsBothItsPositionAndItsSourceCoordinates()
    {
        Write("in.csv", "x,y\n500000,5900000\n");
        Run("import-lines --input @in.csv --crs 25832 --target-crs 4326 --output @in.gpkg");

        AssertComesBack("in.gpkg", "out.csv");
        Assert.StartsWith("geom_x,geom_y,line,line_type,x,y\n9", File.ReadAllText(At("out.csv")), StringComparison.Ordinal);
    }
}
