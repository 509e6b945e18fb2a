namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Tie-line levelling where a line has few crossings, and one of them may be bad.</summary>
public class BadCrossingTests : Workspace
{
    private const string Level = "level-ties --input @in.gpkg --channel mag --output @out.gpkg";
    private const int Traverses = 12;

    [Theory]
    [InlineData("")]
    [InlineData("--model drift")]
    [InlineData("--model spline")]
    [InlineData("--height x")]
    [InlineData("--height x --model drift")]
    public void OneCrossingFlownHigherMovesNoLine(string options)
    {
        // With x for a height, which is the same on both lines at a crossing, only the limit can help.
        File.Copy(Path.Combine(Checkout.Root, "tests/Cases/other/level-two-crossings.csv"), At("in.csv"));
        Run("import-lines --input @in.csv --crs EPSG:32633 --output @in.gpkg");
        var log = Run($"{Level} {options}");

        Assert.All(Numbers("out.gpkg", "mag_tie_correction"), correction => Assert.Equal(0, correction, 2.0));
        Assert.Contains("Largest corrections of traverses: ", log, StringComparison.Ordinal);
        Assert.True(!options.Contains("--height", StringComparison.Ordinal) || log.Contains("1 line held back", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2, "constant", 0)]
    [InlineData(2, "drift", 0)]
    [InlineData(4, "constant", 0)]
    [InlineData(4, "constant", 100)]
    public void ALargeOffsetThatCrossingsAgreeOnIsRemoved(int ties, string model, double higher)
    {
        Fly(ties, error: _ => 150, higher);
        var log = Run($"{Level} --model {model}");

        Assert.InRange(SpreadLeft(), 0, 1.5);
        Assert.Matches($@"Largest corrections of traverses: 5 by -1[34]\d \({ties} crossings\)", log);
        Assert.DoesNotContain("held back", log, StringComparison.Ordinal);
        Assert.Equal(ties == 2, log.Contains("only two crossings, which agree: 5.", StringComparison.Ordinal));
    }

    [Fact]
    public void ALargeDriftThatCrossingsAgreeOnIsRemoved()
    {
        Fly(ties: 5, error: y => 0.05 * (y - 2500));

        Assert.DoesNotContain("Warning", Run($"{Level} --model drift"), StringComparison.Ordinal);
        Assert.Equal(-250, CorrectionsOf(5)[^1] - CorrectionsOf(5)[0], 25.0);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 100)]
    public void ALoneCrossingOrTwoPoorOnesMoveALineOnlyToTheLimit(int ties, double higher)
    {
        Fly(ties, error: _ => 150, higher);

        Assert.Contains("1 line held back", Run($"{Level} --limit 20"), StringComparison.Ordinal);
        Assert.Equal(-20, CorrectionsOf(5)[0] - CorrectionsOf(4)[0], 1.1);
        Assert.Equal(0, Numbers("out.gpkg", "avg(mag_tie_correction)", "samples WHERE line_type = 'traverse'")[0], 0.01);

        Assert.DoesNotContain("held back", Run($"{Level} --limit 200 --overwrite"), StringComparison.Ordinal);
        Assert.InRange(SpreadLeft(), 0, 0.5);
    }

    [Fact]
    public void AnOffsetIsRemovedAsFarAsBothCrossingsBearItOut()
    {
        Fly(ties: 2, error: y => y < 1000 ? 60 : 400);

        Assert.Contains("1 line held back", Run(Level), StringComparison.Ordinal);
        Assert.Equal(-60, CorrectionsOf(5)[0] - CorrectionsOf(4)[0], 0.5);
    }

    [Theory]
    [InlineData(4, "constant", 300)]
    [InlineData(4, "drift", 300)]
    [InlineData(4, "drift", -12)]
    [InlineData(3, "drift", 40)]
    [InlineData(4, "spline", 300)]
    [InlineData(6, "spline --knot-spacing 2000", 40)]
    public void ASpikeAtAnyOneCrossingMovesNoLineAndIsListed(int ties, string model, double spike)
    {
        for (var tie = 0; tie < ties; tie++)
        {
            var north = 550 + (1000 * tie);
            Fly(ties, error: y => Math.Abs(y - north) < 300 ? 1 + spike : 1);
            var log = Run($"{Level} --model {model} --overwrite");

            Assert.All(CorrectionsOf(5), correction => Assert.Equal(-1, correction, 0.1));
            Assert.Contains($"far off after levelling: 5 with {Traverses + tie} ({spike:+0;-0}).", log, StringComparison.Ordinal);
        }
    }

    private double[] CorrectionsOf(int line) => Numbers("out.gpkg", "mag_tie_correction", $"samples WHERE line = '{line}'");

    private double SpreadLeft() => Numbers("out.gpkg", "max(mag_tie - truth) - min(mag_tie - truth)")[0];

    /// <summary>Traverses with offsets of −1, 0 and 1, and ties 1 km apart. Line 5 has an error instead, and may be flown higher.</summary>
    private void Fly(int ties, Func<double, double> error, double higher = 0)
    {
        var rows =
            from line in Enumerable.Range(0, Traverses + ties)
            let isTie = line >= Traverses
            from step in Enumerable.Range(0, isTie ? 26 : (10 * ties) + 1)
            let x = isTie ? (100 * step) - 150 : 200 * line
            let y = isTie ? 550 + (1000 * (line - Traverses)) : 100 * step
            let truth = (0.02 * x) + (0.03 * y)
            let offset = line == 5 ? error(y) : (line % 3) - 1
            let height = line == 5 ? 100 + higher : 100
            select $"{line},{(isTie ? "TIE" : "LINE")},{500_000 + x},{5_900_000 + y},{height},{truth + offset},{truth}";
        Write("in.csv", string.Join('\n', rows.Prepend("line,line_type,x,y,gps_alt,mag,truth")));
        Run("import-lines --input @in.csv --crs EPSG:32632 --output @in.gpkg --overwrite");
    }
}
