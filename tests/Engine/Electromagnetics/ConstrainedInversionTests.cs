using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class ConstrainedInversionTests
{
    private static readonly CoilPair[] Coils =
    [
        .. new[] { 380.0, 1770, 8300, 41_000, 129_500 }.Select(hertz => new CoilPair(CoilGeometry.Hcp, hertz, 7.9)),
    ];
    private static readonly DataError Noise = new(0.05, 8);
    private static readonly (Track Track, double[] Heights) Flown = new FlightPlan(2400, 12, 0, 50, 5, 35, 1).Fly();
    private static readonly double[][] Readings = new FdemSimulation(Coils, Noise, 1).Measure(
        Flown.Track,
        Flown.Heights,
        Valley,
        Workers.One,
        _ => { }
    );
    private static readonly ModelSettings Few = ModelSettings.Default with { FewLayers = 3, WithDeviations = true };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LateralConstraintsCutTheErrorOfAValleyAndItsDeviationsCoverTheTruth(bool isSpatial)
    {
        // Constraints raise the misfit, so single soundings are damped until theirs is the same, and the better of both counts.
        var single = Invert(Few, null);
        var damped = Invert(Few with { FreeLayerWeight = isSpatial ? 17 : 40 }, null);
        var constrained = Invert(Few, isSpatial ? LateralSettings.Sci : LateralSettings.Lci);

        Assert.Equal(Misfit(damped), Misfit(constrained), 0.05);
        Assert.InRange(Error(constrained) / Math.Min(Error(single), Error(damped)), 0, 0.7);
        Assert.All([single, constrained], fits => Assert.Equal(0.68, Coverage(fits, 1), 0.12));
        Assert.All([single, constrained], fits => Assert.Equal(0.95, Coverage(fits, 2), 0.1));
    }

    [Fact]
    public void BlockyModelsStepMoreSharplyThanSmoothOnes()
    {
        static double Step(SoundingFit[] fits) =>
            fits.Select(fit => fit.Earth.Resistivities.Zip(fit.Earth.Resistivities[1..], (above, below) => Math.Log(above / below)).Max())
                .Median();
        var smooth = Invert(ModelSettings.Default, null);
        var blocky = Invert(ModelSettings.Default with { Blocky = true }, null);
        Assert.InRange(Step(blocky) / Step(smooth), 2, 20);
        Assert.InRange(Misfit(blocky), 0.5, 1.1);
    }

    [Fact]
    public void TheNumberOfThreadsChangesNothing() =>
        Assert.Equal(
            Invert(Few, LateralSettings.Sci, 1).SelectMany(fit => fit.Earth.Tops),
            Invert(Few, LateralSettings.Sci, 3).SelectMany(fit => fit.Earth.Tops)
        );

    [Fact]
    public void ALongLineShowsNoSeamWhereItIsCutIntoChains()
    {
        var (track, heights) = new FlightPlan(8400, 1, 0, 50, 5, 35, 1).Fly();
        var readings = new FdemSimulation(Coils, Noise, 1).Measure(track, heights, _ => new([100, 12], [0, 15]), Workers.One, _ => { });
        var inversion = new ConstrainedInversion(Few with { FewLayers = 2 }, LateralSettings.Lci);
        var fit = inversion.Run(() => SoundingsOf(readings, heights), track, new Workers(2, default)).OpenFits();
        var cut = new LateralConstraints(track, LateralSettings.Lci).Chains[1].Start;
        double Step(int record) => Math.Abs(fit(record)!.Earth.Tops[1] - fit(record - 1)!.Earth.Tops[1]);
        Assert.InRange(Step(cut), 0, Enumerable.Range(1, 300).Max(Step));
    }

    [Fact]
    public void DelaunayNeighboursAreThoseOfNetTopologySuite() =>
        Gen.Select(Seeded.Between(0, 1e4), Seeded.Between(0, 1e4), (x, y) => new NetTopologySuite.Geometries.Coordinate(x, y))
            .Array[3, 60]
            .Holds(
                points =>
                {
                    var builder = new NetTopologySuite.Triangulate.DelaunayTriangulationBuilder();
                    var places = points.ToList();
                    builder.SetSites(places);
                    var theirs = builder
                        .GetSubdivision()
                        .GetPrimaryEdges(false)
                        .Where(edge => edge.Length < 4000)
                        .Select(edge => (One: places.IndexOf(edge.Orig.Coordinate), Other: places.IndexOf(edge.Dest.Coordinate)))
                        .Select(edge => (Math.Min(edge.One, edge.Other), Math.Max(edge.One, edge.Other)));
                    var ours = Delaunay
                        .Edges([.. places.Select(place => place.X)], [.. places.Select(place => place.Y)])
                        .Where(edge => places[edge.One].Distance(places[edge.Other]) < 4000)
                        .ToHashSet();

                    // Each lacks some slivers on the hull, by the size of its outer triangle.
                    ours.SymmetricExceptWith(theirs);
                    Assert.InRange(ours.Count, 0, 2);
                },
                50
            );

    [Fact]
    public void DerivativesByHeightAndTopsMeetFiniteDifferences() =>
        Gen.Select(Seeded.LogBetween(2, 500).Array[3], Seeded.Between(3, 20).Array[2], Seeded.Between(25, 60))
            .Holds(
                example =>
                {
                    const int dataCount = 10;
                    var (resistivities, thicknesses, height) = example;
                    var earth = LayeredEarth.FromThicknesses(resistivities, thicknesses);
                    var forward = new FdemForwardModel(Coils, true);

                    // The first row of derivatives is by the height, and each further one by a layer's top.
                    double[] Moved(int row, double metres, Span<double> derivatives = default)
                    {
                        double[] tops = [.. earth.Tops];
                        tops[row] += row > 0 ? metres : 0;
                        var data = new double[dataCount];
                        forward.TryFlyAt(row == 0 ? height + metres : height);
                        forward.Predict(earth with { Tops = tops }, data, [], derivatives);
                        return data;
                    }

                    var byTops = new double[3 * dataCount];
                    var unmoved = Moved(0, 0, byTops);
                    foreach (var (i, derivative) in byTops.Index())
                    {
                        var (row, datum) = Math.DivRem(i, dataCount);
                        var difference = (Moved(row, 0.05)[datum] - Moved(row, -0.05)[datum]) / 0.1;
                        Assert.Equal(difference, derivative, (0.003 * Math.Abs(derivative)) + (1e-4 * Math.Abs(unmoved[datum])));
                    }
                },
                30
            );

    /// <summary>Sand over clay over gravel; a valley 300 m wide is cut into the clay.</summary>
    private static LayeredEarth Valley(int record)
    {
        var across = (Flown.Track.Y[record] - 500 - (0.3 * (Flown.Track.X[record] - 275))) / 150;
        return new([100, 12, 60], [0, 8 + (14 * Math.Exp(-across * across)), 45]);
    }

    private static double Misfit(SoundingFit[] fits) => fits.Select(fit => fit.Misfit).RootMeanSquare();

    /// <summary>The RMS error of ln ρ in the upper 60 m.</summary>
    private static double Error(SoundingFit[] fits) =>
        fits.SelectMany(
                (fit, record) =>
                    Enumerable.Range(0, 60).Select(depth => Math.Log(fit.Earth.At(depth + 0.5) / Valley(record).At(depth + 0.5)))
            )
            .RootMeanSquare();

    /// <summary>The share of parameters that lie within so many stated deviations of the truth.</summary>
    private static double Coverage(SoundingFit[] fits, double deviations)
    {
        static double[] Parameters(LayeredEarth earth) => [.. earth.Resistivities, .. earth.Tops[1..]];
        IEnumerable<bool> Covered(SoundingFit fit, int record)
        {
            var truth = Parameters(Valley(record));
            return Parameters(fit.Earth).Select((found, p) => Math.Abs(Math.Log(found / truth[p])) < deviations * fit.Deviations![p]);
        }

        return fits.SelectMany(Covered).Average(isCovered => isCovered ? 1 : 0);
    }

    private static FdemSoundings SoundingsOf(double[][] readings, double[] heights) =>
        new(new FdemForwardModel(Coils, true), readings, heights, [.. Coils.Select(_ => Noise)]);

    private static SoundingFit[] Invert(ModelSettings settings, LateralSettings? lateral, int threads = 2)
    {
        static ISoundings Open() => SoundingsOf(Readings, Flown.Heights);
        var fit = lateral is null
            ? new SoundingInversion(Open(), settings).Invert
            : new ConstrainedInversion(settings, lateral).Run(Open, Flown.Track, new Workers(threads, default)).OpenFits();
        return [.. Enumerable.Range(0, Flown.Track.Count).Select(record => fit(record)!)];
    }
}
