using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class MomentRowsTests
{
    private const double None = double.NaN;

    [Fact]
    public void RecordsAreJoinedWhereTheyShareAPlaceAndNoMoment()
    {
        // Record 1 completes record 0. Record 2 repeats a moment at that place, and record 3 lies elsewhere.
        var track = new Track([0, 0, 0, 25], [0, 0, 0, 0], [new(new("10"), new(0, 4))]);
        double[] low = [1, None, 3, None];
        double[] high = [None, 20, None, 40];
        double[] highErrors = [None, 2, None, 4];
        double[] heights = [30, 31, 32, 33];

        Assert.Equal(1, MomentRows.Join(track, [[low], [high]], [highErrors], heights));

        Assert.Equal([1, None, 3, None], low);
        Assert.Equal([20, 20, None, 40], high);
        Assert.Equal([2, 2, None, 4], highErrors);
        Assert.Equal([30, None, 32, 33], heights);
    }
}
