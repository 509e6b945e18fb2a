using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Interpretation;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class ModelSliceTests
{
    /// <summary>10 m of 100 Ω·m over 20 m of 1 Ω·m over 50 Ω·m, with the ground at 5 m above sea level.</summary>
    private static readonly PlacedModel Model = new(new([100, 1, 50], [0, 10, 30]), Ground: 5, DepthOfInvestigation: 40);

    [Theory]
    [InlineData(5, 5, false, 100)]
    [InlineData(-10, -10, true, 1)]
    [InlineData(0, 20, false, 10)]
    [InlineData(5, -15, true, 10)]
    [InlineData(30, 50, false, 50)]
    [InlineData(31, 50, false, double.NaN)]
    [InlineData(6, 6, true, double.NaN)]
    public void ASliceHasAValueInTheGroundDownToTheDepthOfInvestigation(double from, double to, bool isElevation, double expected) =>
        Assert.Equal(expected, new ModelSlice(from, to, isElevation).Resistivity(Model, LayerMean.Geometric), 9);

    [Fact]
    public void TheAirInAnIntervalAddsNoConductance() =>
        Assert.Equal((10.0 / 100) + (10.0 / 1), new ModelSlice(25, -15, IsElevation: true).Conductance(Model), 1e-12);

    [Fact]
    public void ThemesAreReadOffEachModelThatIsAdded()
    {
        var themes = new ModelThemes(new(ConductorResistivity: 5, LeastConductorThickness: 0, [new(0, 20, false)]), records: 3);
        themes.Add(0, Model);
        themes.Add(1, Model with { DepthOfInvestigation = 8 });

        Assert.Equal([10, double.NaN, double.NaN], themes.ConductorDepths);
        Assert.Equal([100, 100, double.NaN], themes.FirstResistivities);
        Assert.Equal([10, 10, double.NaN], themes.FirstThicknesses);
        Assert.Equal([10.1, double.NaN, double.NaN], themes.Intervals[0].Conductances.Select(siemens => Math.Round(siemens, 9)));
    }

    [Fact]
    public void AGridStaysEmptyNearModelsThatDoNotReachTheSlice()
    {
        var track = new Track([5, 15, 25, 35], [5, 5, 5, 5], []);
        var models = new SlicedModels([new(20, 20, false)], LayerMean.Geometric, track.Count);
        models.Add(0, Model);
        models.Add(1, Model);
        models.Add(3, Model with { DepthOfInvestigation = 8 });
        var gridder = new Gridder(new(West: 0, North: 10, Cell: 10, Columns: 4, Rows: 1), 100, new MinimumCurvature(0.25));

        var cells = models.Grid(0, gridder, track, Workers.One).Values;

        Assert.Equal([true, true, false, true], models.HasModel);
        Assert.Equal(1, cells[0], 1e-4);
        Assert.Equal(float.NaN, cells[3]);
    }
}
