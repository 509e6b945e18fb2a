using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using CsCheck;

namespace AeroGeo.Tests.Engine.Levelling;

public class TieLevellingTests
{
    private const int RecordsPerLine = 11;

    /// <summary>Three traverses 1 km long that run north 200 m apart, and two tie lines across them.</summary>
    private static readonly Track Block = Fly(
        (LineType.Traverse, 200, 0),
        (LineType.Traverse, 400, 0),
        (LineType.Traverse, 600, 0),
        (LineType.Tie, 50, 250),
        (LineType.Tie, 50, 750)
    );

    [Fact]
    public void TheTraversesAreLevelledToTheirMean()
    {
        double[] levels = [1, 5, 9, -20, 30];
        double[] values = [.. levels.SelectMany(level => Enumerable.Repeat(level, RecordsPerLine))];
        var crossovers = Crossovers.Find(Block, values);
        var levelling = new TieLevelling(Block, [0, 1, 2, 3, 4], TieLevelling.PlacesByDistance(Block), LevelModel.Constant, 1);

        var errors = levelling.Adjust(crossovers, values, CancellationToken.None).Errors;

        Assert.Equal([21, -29, 25, -25, 29, -21], crossovers.Select(crossover => crossover.Difference(values)));
        Assert.Equal(25, Crossovers.MedianMisclosure(crossovers, values));
        Assert.All(LevelErrors.Subtract(values, errors), value => Assert.Equal(5, value, 0.01));
    }

    [Fact]
    public void KnotsAreFourCrossingsApart() => Assert.Equal(4 * 500, TieLevelling.UsualKnotSpacing(Block, crossovers: 6));

    [Fact]
    public void TimeCountsAsTheDistanceAtTheUsualSpeed()
    {
        double[] time = [.. Enumerable.Range(0, Block.Count).Select(record => 2.0 * record)];

        Assert.Equal(time.Select(seconds => 50 * seconds), TieLevelling.PlacesByTime(Block, time).Select(place => Math.Round(place, 6)));
    }

    [Fact]
    public void TheFactorsOfACurveMakeOneEverywhere() =>
        Gen.Select(Gen.OneOfConst(1, 2, 4, 9), Seeded.Between(-10, 110))
            .Holds(example =>
            {
                var (count, place) = example;
                Assert.Equal(1, new LevelCurve(0, count, 0, 100).At(place).Sum(term => term.Factor), 1e-12);
            });

    [Fact]
    public void AnErrorOfALogarithmIsCorrectedByAFactor()
    {
        var offsets = new LevelErrors([2.5]);
        var factors = new LevelErrors(LevelErrors.Logarithms([4]), Logarithmic: true);

        Assert.Equal([7.5], offsets.Corrected([10], offsets.Corrections()));
        Assert.Equal([2.5], factors.Corrected([10], factors.Corrections()));
        Assert.Equal([double.NaN, double.NaN], LevelErrors.Logarithms([0, -1]));
    }

    [Fact]
    public void TheAzimuthIsThatOfTheTraverses()
    {
        Assert.Equal(0, Microlevelling.AzimuthOf(Block));
        Assert.Equal(90, Microlevelling.AzimuthOf(Block with { X = Block.Y, Y = Block.X }));
        Assert.Equal(0, Microlevelling.CountAskew(Block, 190));
        Assert.Equal(3, Microlevelling.CountAskew(Block, 45));
    }

    /// <summary>Traverses run north and tie lines east from their starts, with a record every 100 m.</summary>
    private static Track Fly(params (LineType Type, double X, double Y)[] starts)
    {
        var steps = Enumerable.Range(0, RecordsPerLine).Select(record => 100.0 * record);
        return new(
            [.. starts.SelectMany(line => steps.Select(step => line.X + (line.Type == LineType.Tie ? step : 0)))],
            [.. starts.SelectMany(line => steps.Select(step => line.Y + (line.Type == LineType.Tie ? 0 : step)))],
            [.. starts.Select((line, i) => new FlightLine(new($"{i}", line.Type), new(i * RecordsPerLine, RecordsPerLine)))]
        );
    }
}
