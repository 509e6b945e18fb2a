using System.Numerics;
using AeroGeo.Engine.Api;
using CsCheck;

namespace AeroGeo.Tests.Engine.Api;

/// <summary>The public types alone, against the reference tables and closed forms.</summary>
public class LibraryTests
{
    private static readonly EarthModel Aquifer = new([30, 100, 5], [8, 20]);

    private static readonly FrequencyDomainSystem Bird = new(
        new double[] { 380, 1770, 8300, 41_000, 129_500 }.Select(hertz => new CoilPair(CoilOrientation.HorizontalCoplanar, hertz, 7.92))
    );

    /// <summary>The low moment of the reference tables' system.</summary>
    internal static TransmitterMoment LowMoment(Func<(double Open, double Close), (double, double)>? moveGate = null, double delay = 0)
    {
        (double Time, double Current)[] pulse =
        [
            (-1e-3, 0),
            (-9.66e-4, 6.5),
            (-9.03e-4, 9.5),
            (0, 10),
            (2e-6, 2.7),
            (3.1e-6, 0.7),
            (5.5e-6, 0),
        ];
        var gates = LowMomentRows().Select(row => (row.Number("open_s"), row.Number("close_s"))).Distinct();
        return new()
        {
            Pulse = [.. pulse.Select(point => (point.Time + delay, point.Current))],
            BaseFrequency = 222.22,
            Gates = [.. gates.Select(moveGate ?? (gate => gate))],
            Loop =
            [
                (-15.34, -2.03),
                (-7.13, -10.26),
                (7.13, -10.26),
                (15.34, -2.03),
                (15.34, 2.03),
                (7.13, 10.26),
                (-7.13, 10.26),
                (-15.34, 2.03),
            ],
            Receiver = (-16.06, 0, 2.13),
            LowPassFrequencies = [450_000, 300_000],
        };
    }

    [Fact]
    public void FrequencyDomainResponsesMeetTheReference() => Assert.All(Rows("fdem-forward.csv"), row =>
    {
        var orientation = row["coils"] switch
        {
            "hcp" => CoilOrientation.HorizontalCoplanar,
            "vcx" => CoilOrientation.VerticalCoaxial,
            _ => CoilOrientation.VerticalCoplanar,
        };
        var system = new FrequencyDomainSystem([new CoilPair(orientation, row.Number("frequency_hz"), row.Number("separation_m"))])
        {
            DisplacementCurrents = bool.Parse(row["displacement_currents"]),
        };
        var expected = new Complex(row.Number("inphase_ppm"), row.Number("quadrature_ppm"));

        var reading = system.Response(EarthOf(row), row.Number("height_m"))[0];

        Assert.InRange((reading - expected).Magnitude, 0, (0.001 * expected.Magnitude) + 0.02);
    });

    [Fact]
    public void TimeDomainResponsesMeetTheReference()
    {
        var system = new TimeDomainSystem([LowMoment()]);
        var soundings = LowMomentRows().GroupBy(row => (row["model"], row["height_m"])).ToList();
        Assert.NotEmpty(soundings);
        foreach (var sounding in soundings)
        {
            var readings = system.Response(EarthOf(sounding.First()), sounding.First().Number("height_m"));
            Assert.Equal(
                sounding.Select(row => row.Number("dbdt_v_per_a_m4")),
                readings,
                (one, other) => Math.Abs((other / one) - 1) < 0.01
            );
        }
    }

    [Fact]
    public void BgrsPublishedHalfSpaceForJeverIsMet()
    {
        var system = new FrequencyDomainSystem([new CoilPair(CoilOrientation.HorizontalCoplanar, 380, 7.918)]);

        var found = system.HalfSpaces([new Complex(285.97, 352.77)], 30.74)[0]!;

        Assert.Equal(3.44, found.Resistivity, 0.01);
        Assert.Equal(7.57, found.ApparentDepth, 0.02);
        Assert.Equal(31.51, found.CentroidDepth, 0.02);
    }

    [Fact]
    public void TheMainFieldMeetsTheReference() => Assert.All(Rows("igrf14.csv"), row =>
    {
        var time = DateTimeOffset.Parse($"{row["date"]}T00:00Z");

        var field = GeomagneticField.Igrf14(row.Number("longitude"), row.Number("latitude"), row.Number("height_m"), time);

        Assert.Equal(row.Number("total_nt"), field.Total, 1.0);
        Assert.Equal(row.Number("inclination_deg"), field.Inclination, 0.01);
        Assert.Equal(row.Number("declination_deg"), field.Declination, 0.01);
        Assert.Equal(row.Number("total_nt") * double.SinPi(row.Number("inclination_deg") / 180), field.Down, 2.0);
        Assert.Equal(row.Number("declination_deg"), double.RadiansToDegrees(Math.Atan2(field.East, field.North)), 0.01);
    });

    [Fact]
    public void NormalGravityMeetsTheReference() => Assert.All(Rows("normal-gravity.csv"), row =>
    {
        Assert.Equal(row.Number("grs80_mgal"), NormalGravity.Grs80(row.Number("latitude"), row.Number("height_m")), 0.001);
        Assert.Equal(row.Number("wgs84_mgal"), NormalGravity.Wgs84(row.Number("latitude"), row.Number("height_m")), 0.001);
    });

    [Fact]
    public void APlaneOfAbsoluteGravityIsGriddedAsItIsWithRowsFromTheNorth()
    {
        static double Plane(double x, double y) => 981_234.53 + (0.02 * x) - (0.05 * y);
        var points = Enumerable.Range(0, 600).Select(i => (X: 100.0 * (i / 100), Y: 10.0 * (i % 100))).ToList();
        double[] values = [.. points.Select(point => Plane(point.X, point.Y)), double.NaN];
        points.Add((1e7, 1e7));

        var grid = RegularGrid.ByMinimumCurvature(points.Select(point => point.X), points.Select(point => point.Y), values, 25, 150);

        Assert.True(grid.Converged);
        Assert.Equal((grid.West + (9.5 * grid.Cell), grid.North - (5.5 * grid.Cell)), grid.CentreOf(5, 9));
        Assert.Equal(Plane(grid.CentreOf(5, 9).X, grid.CentreOf(5, 9).Y), grid[5, 9], 0.001);
        Assert.Throws<ArgumentOutOfRangeException>("column", () => grid[0, grid.Columns]);
        Assert.Equal(Plane(233, 471), grid.ValueAt(233, 471), 0.001);
        Assert.Equal(double.NaN, grid.ValueAt(5000, 0));
    }

    [Theory]
    [InlineData(ModelStyle.Smooth, 20)]
    [InlineData(ModelStyle.Blocky, 20)]
    [InlineData(ModelStyle.FewLayer, 6)]
    public void EachStyleFitsTheReferenceReadingsOfAHalfSpace(ModelStyle style, int layers)
    {
        var rows = Rows("fdem-forward.csv").FindAll(row => row["model"] == "seawater" && row["coils"] == "hcp" && row["height_m"] == "15");
        rows.RemoveAll(row => row["displacement_currents"] == "false");
        var system = new FrequencyDomainSystem(
            rows.Select(row => new CoilPair(CoilOrientation.HorizontalCoplanar, row.Number("frequency_hz"), row.Number("separation_m")))
        );
        var readings = rows.Select(row => new Complex(row.Number("inphase_ppm"), row.Number("quadrature_ppm")));

        var result = system.Invert(readings, 15, new() { Style = style })!;

        Assert.Equal(layers, result.Earth.Tops.Count);
        Assert.Equal(0.3, result.Earth.ResistivityAt(3), 0.01);
        Assert.InRange(result.Misfit, 0, 0.1);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void ATransientsHeightIsFittedUnlessItIsHeld()
    {
        var system = new TimeDomainSystem([LowMoment()]);
        var readings = system.Response(new([3], []), 30);
        var errors = Array.ConvertAll(readings, reading => 0.01 * reading);
        readings[^1] = errors[^1] = double.NaN;

        var free = system.Invert(readings, errors, 28)!;
        var held = system.Invert(readings, errors, 28, new() { HeightStandardDeviation = 0, Layers = 12, MaxDepth = 100 })!;

        Assert.Equal(30, free.Height, 0.3);
        Assert.Equal(3, free.Earth.ResistivityAt(10), 0.15);
        Assert.Equal(28, held.Height);
        Assert.Equal([12, 100], [held.Earth.Tops.Count, held.Earth.Tops[^1]]);
    }

    [Fact]
    public void APlainNaNStandsForBothPartsOfAReading()
    {
        var plain = Bird.Response(Aquifer, 30);
        var both = Bird.Response(Aquifer, 30);
        plain[2] = double.NaN;
        both[2] = Complex.NaN;

        Assert.Equal(Bird.Invert(both, 30)!.Earth.Resistivities, Bird.Invert(plain, 30)!.Earth.Resistivities);
    }

    [Fact]
    public void AHalfSpaceIsRightOrAbsentAtAnyHeight() =>
        Gen.Select(Gen.Enum<CoilOrientation>(), Seeded.LogBetween(0.3, 1000), Seeded.LogBetween(0.8, 80))
            .Holds(example =>
            {
                var (orientation, resistivity, height) = example;
                var system = new FrequencyDomainSystem([new CoilPair(orientation, 8300, 8)]);

                var found = system.HalfSpaces(system.Response(new([resistivity], []), height), height)[0];

                Assert.Equal(height < 8, found is null);
                Assert.Equal(resistivity, found?.Resistivity ?? resistivity, 0.01 * resistivity);
            });

    [Fact]
    public void ThreadsThatShareASystemGetWhatOneThreadGets()
    {
        InversionSettings?[] settings = [null, new() { Layers = 8 }, new() { Style = ModelStyle.FewLayer, Layers = 3 }];
        IReadOnlyList<double> Model(int i) =>
            Bird.Invert(Bird.Response(Aquifer, 25 + (i % 40)), 25 + (i % 40), settings[i % 3])!.Earth.Resistivities;
        var alone = Enumerable.Range(0, 240).Select(Model).ToList();
        var together = new IReadOnlyList<double>[alone.Count];

        Parallel.For(0, alone.Count, new() { MaxDegreeOfParallelism = 4 }, i => together[i] = Model(i));

        Assert.Equal(alone, together);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-9999)]
    [InlineData(0.1)]
    [InlineData(9999)]
    public void ASoundingWithoutAUsableHeightGivesNull(double height)
    {
        var readings = Bird.Response(Aquifer, 30);

        Assert.Null(Bird.Invert(readings, height));
        Assert.All(Bird.HalfSpaces(readings, height), Assert.Null);
        Assert.Throws<ArgumentOutOfRangeException>(nameof(height), () => Bird.Response(Aquifer, height));
    }

    [Fact]
    public void WhatWouldGiveAWrongNumberIsRefusedByItsArgument()
    {
        var frame = new TimeDomainSystem([LowMoment()]);
        var gates = frame.Response(Aquifer, 30);
        (string Argument, Func<object?> Call)[] cases =
        [
            ("resistivities", () => new EarthModel([], [])),
            ("resistivities", () => new EarthModel([100, 0], [10])),
            ("thicknesses", () => new EarthModel([100, 10], [0, 10])),
            ("thicknesses", () => new EarthModel([100, 10], [-5])),
            ("frequency", () => new CoilPair(CoilOrientation.HorizontalCoplanar, 0.38, 8)),
            ("RelativeError", () => new CoilPair(CoilOrientation.HorizontalCoplanar, 380, 8) { RelativeError = 5 }),
            ("coilPairs", () => new FrequencyDomainSystem([])),
            ("readings", () => Bird.Invert([new Complex(100, 100)], 30)),
            ("settings", () => Bird.Invert(Bird.Response(Aquifer, 30), 30, new() { Style = ModelStyle.FewLayer, Layers = 20 })),
            ("settings", () => Bird.Invert(Bird.Response(Aquifer, 30), 30, new() { Layers = 99, MaxDepth = 1 })),
            ("moments", () => new TimeDomainSystem([LowMoment(gate => (1e6 * gate.Open, 1e6 * gate.Close))])),
            ("moments", () => new TimeDomainSystem([LowMoment(gate => (gate.Open + 1e-3, gate.Close + 1e-3))])),
            ("moments", () => new TimeDomainSystem([LowMoment(delay: 1e-3)])),
            ("standardDeviations", () => frame.Invert(gates, new double[gates.Length], 30)),
            ("latitude", () => GeomagneticField.Igrf14(-23, 119, 0, DateTimeOffset.UnixEpoch)),
            ("time", () => GeomagneticField.Igrf14(8, 53, 0, DateTimeOffset.MaxValue)),
            ("latitude", () => NormalGravity.Grs80(double.NaN, 0)),
            ("y", () => RegularGrid.ByMinimumCurvature([0, 100], [0], [1, 2], 10, 50)),
            ("values", () => RegularGrid.ByMinimumCurvature([0, 100], [0, 100], [1, double.NaN], 10, 50)),
            ("cell", () => RegularGrid.ByMinimumCurvature([0, 100], [0, 100], [1, 2], 0.001, 50)),
            ("cell", () => RegularGrid.ByMinimumCurvature([8.1, 8.2], [53.1, 53.2], [1, 2], 50, 200)),
        ];

        Assert.All(cases, item => Assert.Equal(item.Argument, Assert.ThrowsAny<ArgumentException>(item.Call).ParamName));
    }

    private static List<Dictionary<string, string>> Rows(string table) => Checkout.ReadCsv(Checkout.Reference(table));

    private static List<Dictionary<string, string>> LowMomentRows() => Rows("tem-forward.csv").FindAll(row => row["moment"] == "LM");

    private static EarthModel EarthOf(Dictionary<string, string> row) => new(row.Numbers("resistivity_ohm_m"), row.Numbers("thickness_m"));
}
