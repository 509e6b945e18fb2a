using AeroGeo.Engine;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Import.Geosoft;

public class DatabaseCrsTests : DatabaseWorkspace
{
    private const double Unused = DatabaseWriter.Dummy;

    private static readonly double[] Zone32 = [0, 9, Unused, Unused, 0.9996, 500_000, 0];

    [Fact]
    public void EachPairOfCoordinatesHasItsOwnSystem()
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 1);
            database.Values(line, database.Channel("a_ed50", settings: "_PJ_IPJ=IPJ_a"), [500_080.0]);
            database.Values(line, database.Channel("b_ed50"), [5_900_200.0]);
            database.Values(line, database.Channel("Longitude", settings: "_PJ_IPJ=IPJ_degrees"), [9.0]);
            database.Values(line, database.Channel("Latitude"), [53.25]);
            database.Projection("IPJ_a", "ED50 / UTM zone 32N", "ED50", 11, Zone32);
            database.Projection("IPJ_degrees", "ETRS89", "ETRS89", 1, []);
            database.Registry("__dbreg", "DB_CHAN_X=A_ED50", "DB_CHAN_Y=B_ED50");
        });

        Assert.Contains("a_ed50, b_ed50 in ED50 / UTM zone 32N (EPSG:23032)", Run(Import), StringComparison.Ordinal);
        Assert.Contains("(EPSG:4258)", Run($"{Import} --x Longitude --y Latitude"), StringComparison.Ordinal);
        AssertRefused($"{Import} --x X --y Y", "does not state", "--crs");
    }

    [Theory]
    [InlineData(11, "ETRS89", 25832, new[] { 0, 9, Unused, Unused, 0.9996, 500_000, 0 })]
    [InlineData(3, "ETRS89", 3034, new[] { 35, 65, 52, 10, Unused, 4_000_000, 2_800_000 })]
    [InlineData(14, "WGS 84", 3031, new[] { -71, 0, Unused, Unused, 1, 0, 0 })]
    [InlineData(14, "WGS 84", 5041, new[] { 90, 0, Unused, Unused, 0.994, 2_000_000, 2_000_000 })]
    public void AProjectionWithoutARegisteredNameIsBuiltFromItsParameters(int method, string datum, int epsg, double[] parameters)
    {
        MakeIn(database => database.Projection("IPJ", $"{datum} / *own", datum, method, parameters));

        Run(Import);

        var (x, y) = PositionIn(Crs.FromEpsg(epsg));
        Assert.Equal(500_000, x, 1e-3);
        Assert.Equal(1_900_000, y, 1e-3);
    }

    [Fact]
    public void ADatumOfTheUsersOwnKeepsItsShift()
    {
        MakeIn(database => database.Projection("IPJ", "*camp / UTM zone 32N", "*camp", 11, Zone32, shift: 100));

        Run(Import);

        // At 17.2° N, 100 m along the earth's axis are 95.5 m to the north.
        var (_, y) = PositionIn(Crs.TryParse("+proj=utm +zone=32 +ellps=intl +towgs84=0,0,0")!);
        Assert.Equal(1_900_095.5, y, 0.2);
    }

    [Theory]
    [InlineData("ETRS89 / UTM zone 32N", "ETRS89", 11, 0.3048, "")]
    [InlineData("ETRS89 / UTM zone 32N", "ETRS89", 11, 1, " <500000,5900000,0,0,0,30>")]
    [InlineData("ETRS89 / *oblique", "ETRS89", 6, 1, "")]
    [InlineData("*camp / UTM zone 32N", "*camp", 11, 1, "")]
    public void ASystemThatIsInDoubtMustBeGiven(string name, string datum, int method, double unit, string orientation)
    {
        MakeIn(database => database.Projection("IPJ", name, datum, method, Zone32, unit), $"_PJ_NAME={name}{orientation}");

        AssertRefused(Import, name, "--crs");
        Run(ImportInUtm);
    }

    private void MakeIn(Action<DatabaseWriter> project, params string[] settings)
    {
        using var database = new DatabaseWriter(At("made.gdb"));
        var line = database.Line("L1");
        database.Values(line, database.Channel("u", settings: ["_PJ_IPJ=IPJ", "_PJ_X=u", "_PJ_Y=v", .. settings]), [500_000.0]);
        database.Values(line, database.Channel("v"), [1_900_000.0]);
        project(database);
    }

    private (double X, double Y) PositionIn(Crs crs)
    {
        using var survey = Survey.Open(new(At("made.gpkg")), Workers.One);
        var (x, y) = survey.Crs.Transform(survey.Track.X, survey.Track.Y, crs);
        return (x[0], y[0]);
    }
}
