using AeroGeo.Engine.Magnetics;
using CsCheck;

namespace AeroGeo.Tests.Engine.Magnetics;

public class MainFieldTests
{
    private static readonly MainField Model = MainField.Igrf14;

    [Fact]
    public void TheReferenceValuesAreMet() => Assert.All(Checkout.ReadCsv(Checkout.Reference("igrf14.csv")), row =>
        {
            var year = MainField.YearOf((DateTime.Parse(row["date"]) - DateTime.UnixEpoch).TotalSeconds);
            var field = Model.At(row.Number("longitude"), row.Number("latitude"), row.Number("height_m"), year);
            Assert.Equal(row.Number("total_nt"), field.Total, 0.2);
            Assert.Equal(row.Number("inclination_deg"), field.Inclination, 0.002);
            Assert.Equal(row.Number("declination_deg"), field.Declination, 0.002);
        });

    [Fact]
    public void TheFieldIsContinuousAtEveryEpoch() =>
        Gen.Select(Seeded.Between(-180, 360), Seeded.Between(-90, 90))
            .Holds(place => Assert.All(Enumerable.Range(1, 16).Select(epoch => 1945 + (5 * epoch)), year =>
                    {
                        var (before, after) = (
                            Model.At(place.Item1, place.Item2, 0, year - 1e-6),
                            Model.At(place.Item1, place.Item2, 0, year + 1e-6)
                        );
                        Assert.InRange(
                            new FieldVector(after.North - before.North, after.East - before.East, after.Down - before.Down).Total,
                            0,
                            0.002
                        );
                    }), 30);

    [Fact]
    public void AnAxialDipoleIsTwiceAsStrongAtThePole()
    {
        var dipole = new MainField([2000, 2010], [new(1, 0, false, [-30_000, -30_000])]);

        Assert.Equal(30_000, dipole.At(17, 0, 6_371_200 - 6_378_137, 2005).North, 1e-6);
        Assert.Equal(60_000, dipole.At(17, 90, 6_371_200 - 6_356_752.3142, 2005).Down, 1e-3);
        Assert.True(double.IsNaN(dipole.At(17, 0, 0, 2010.1).Total));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(45, 1)]
    [InlineData(180, -2)]
    [InlineData(-90, 0)]
    [InlineData(315, 1)]
    public void HeadingErrorsAreInterpolatedRoundTheCompass(double heading, double error) =>
        Assert.Equal(error, HeadingError.At([(0, 2), (180, -2)], heading), 1e-12);
}
