using AeroGeo.Engine;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Magnetics;

public class BaseStationTests
{
    [Fact]
    public void DropOutsAreFoundInATotalFieldAndInAVariation()
    {
        Assert.Equal([49_000, double.NaN, 49_002, double.NaN, 49_004], BaseReadings.WithoutDropOuts([49_000, 0, 49_002, 99_999, 49_004]));
        Assert.Equal([-3, 0, double.NaN, 4], BaseReadings.WithoutDropOuts([-3, 0, -9999.99, 4]));
    }

    [Fact]
    public void FilesAreMergedInTheOrderOfTime()
    {
        var merged = BaseReadings.Merge([new([20, 30, 40], [2, 3, double.NaN], null), new([10, 20], [1, 9], null)]);

        Assert.Equal([10, 20, 30], merged.Times);
        Assert.Equal([1, 2, 3], merged.Values);
    }

    [Fact]
    public void ReadingsAreInterpolatedAcrossShortGapsOnly()
    {
        var readings = new BaseReadings([0, 10, 20, 50, 60, 200, 210], [0, 1, 2, 8, 9, 5, 5], null);

        var found = new BaseFilter(Period: 0, LongestGap: 20).AtTimes(readings, [-1, 10, 35, 100, 211]);

        Assert.Equal([double.NaN, 1, 5, double.NaN, double.NaN], found);
    }

    [Fact]
    public void APassingCarIsCutOutOfASteadyRise()
    {
        double[] times = [.. Enumerable.Range(0, 600).Select(second => (double)second)];
        var values = Array.ConvertAll(times, time => 49_000 + (time / 100) + (time is > 298 and < 302 ? 80 : 0));

        var found = new BaseFilter(Period: 60, LongestGap: 300).AtTimes(new(times, values, null), [300]);

        Assert.Equal(49_003, found[0], 0.01);
    }

    [Fact]
    public void TheVariationIsTheReadingLessTheMainFieldAtTheBase()
    {
        // On the equator of the reference sphere this dipole gives 30,000 nT in 1970, and 100 nT more with each year.
        var dipole = new MainField([1970, 1980], [new(1, 0, false, [-30_000, -31_000])]);
        var position = new BasePosition(17, 0, 6_371_200 - 6_378_137);
        var track = new Track([0, 0], [0, 0], [new(new("1"), new(0, 2))]);

        var variation = DiurnalVariation.AboveMainField([30_005, 30_107], position, dipole, track, [0, 365 * 86_400], Workers.One);

        Assert.Equal(5, variation[0], 1e-6);
        Assert.Equal(7, variation[1], 1e-6);
        Assert.Equal([5, 107], DiurnalVariation.AboveLevel([30_005, 30_107], 30_000));
    }
}
