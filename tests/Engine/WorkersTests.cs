using AeroGeo.Engine;

namespace AeroGeo.Tests.Engine;

public class WorkersTests
{
    [Fact]
    public void ResultsArriveInOrderHoweverLongEachTakes() => Assert.Equal(Enumerable.Range(0, 60), new Workers(5, default).Map(60, item =>
            {
                Thread.Sleep(item % 3);
                return item;
            }));

    [Fact]
    public void AFailureOnAnyThreadReachesTheCaller() =>
        Assert.Throws<IOException>(() => new Workers(4, default).Map(100, item => item == 37 ? throw new IOException() : item));

    [Fact]
    public void CancellationStopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var consumed = 0;

        Assert.Throws<OperationCanceledException>(() =>
            new Workers(1, stop.Token).InOrder<int>(
                100,
                () => item => item,
                _ =>
                {
                    consumed++;
                    stop.Cancel();
                }
            )
        );
        Assert.Equal(1, consumed);
    }
}
