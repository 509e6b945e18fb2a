using AeroGeo.Engine;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Levelling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class LevellingToolTests : Workspace
{
    private const int Traverses = 40;

    [Fact]
    public void CrossoversHoldMisclosureGradientAndHeightDifference()
    {
        Fly((x, y, line) => (0.03 * x) + (0.04 * y) + (line >= Traverses ? 5 : 0));

        Assert.Contains("240 crossovers", Run("crossovers --input @in.gpkg --channel v --output @x.gpkg"), StringComparison.Ordinal);
        foreach (var (column, expected) in new[] { ("misclosure", -5), ("gradient", 0.05), ("height_difference", -12) })
        {
            Assert.All(Numbers("x.gpkg", column, "crossovers"), value => Assert.Equal(expected, value, 1e-6));
        }

        Assert.Contains(
            "Feature Count: 1\n",
            Call("ogrinfo -so @x.gpkg crossovers -spat 499990 5900490 500010 5900510"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("--model constant", 0, 0, 0.01)]
    [InlineData("--model drift", 1, 0, 0.6)]
    [InlineData("--model spline --knot-spacing 1500", 1, 1, 1.0)]
    public void TiesTakeOutEachLinesError(string options, double drift, double wave, double limit)
    {
        static double Sign(int line) => line >= Traverses ? 0 : (2 * (line % 2)) - 1;
        Fly((x, y, line) => Geology(x, y) + (Sign(line) * (20 + (drift * (y - 3000) / 300) + (wave * 8 * Math.Sin(y / 1000)))));
        Run($"level-ties --input @in.gpkg --channel v {options} --also truth --output @out.gpkg");

        Assert.InRange(Left("v_tie").StandardDeviation(), 0, limit);
        Assert.All(Numbers("out.gpkg", "abs(v + v_tie_correction - v_tie) + abs(truth + v_tie_correction - truth_tie)"), miss =>
            Assert.InRange(miss, 0, 1e-8)
        );
    }

    [Fact]
    public void AWildCrossingDoesNotMoveItsLine()
    {
        Fly((x, y, line) => Geology(x, y) + (line % 3) + (line == 7 && Math.Abs(y - 2500) < 200 ? 500 : 0));
        Run("level-ties --input @in.gpkg --channel v --output @out.gpkg");

        Assert.InRange(Left("v_tie").Where(miss => miss < 100).StandardDeviation(), 0, 0.05);
    }

    [Fact]
    public void BlocksWithTiesOfTheirOwnAreMatchedAlongTheirBorder()
    {
        // The southern ties have values in the west only, and the northern ones in the east only.
        Fly(
            (x, y, line) =>
                line >= Traverses && (line < Traverses + 3 ? x > 1900 : x < 1900) ? double.NaN : 100 + (0.01 * y) + (x < 1900 ? 30 : 0)
        );

        Assert.Contains("2 blocks", Run("level-ties --input @in.gpkg --channel v --output @out.gpkg"), StringComparison.Ordinal);
        var corrections = Numbers("out.gpkg", "v_tie_correction");
        Assert.Equal(-30, corrections[0] - corrections[39 * 151], 0.1);
    }

    [Theory]
    [InlineData("constant", 0)]
    [InlineData("drift", 1)]
    public void AFlightSharesItsCorrectionWithItsLinesThatCrossNothing(string model, double drift)
    {
        Fly(
            (x, y, line) =>
                line == 3 && y > 300 ? double.NaN : Geology(x, y) + (7 * (line / 10)) + (line < 10 ? drift * (line + (y / 12_000)) : 0)
        );

        Assert.Contains(
            "1 line without a crossing left unlevelled: 3.",
            Run("level-ties --input @in.gpkg --channel v --output @by-line.gpkg"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "Warning",
            Run($"level-ties --input @in.gpkg --channel v --by flight --model {model} --output @out.gpkg"),
            StringComparison.Ordinal
        );
        Assert.InRange(Left("v_tie").StandardDeviation(), 0, 0.2);
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(117, true)]
    public void MicrolevellingTakesTheStripesAndLeavesACompactAnomaly(double azimuth, bool log)
    {
        Fly((x, y, line) => log ? Geology(x, y) * (line % 2 == 0 ? 1.01 : 1 / 1.01) : Geology(x, y) + (line % 2 == 0 ? 5 : -5), azimuth);

        Assert.Contains(
            $"Lines along {azimuth}°",
            Run($"microlevel --input @in.gpkg --channel v --log {log} --output @out.gpkg"),
            StringComparison.Ordinal
        );
        Assert.InRange(Left("v_micro").StandardDeviation() / Left("v").StandardDeviation(), 0, 0.2);
        Assert.InRange((Numbers("out.gpkg", "v_micro").Max() - 500) / (Numbers("out.gpkg", "truth").Max() - 500), 0.95, 1.05);
        Assert.InRange(Numbers("out.gpkg", "v_micro - truth", "samples WHERE line_type = 'tie'").RootMeanSquare(), 0, 1);
    }

    [Fact]
    public void HeadingStripesLeaveASimulatedSurveyAlikeOnAnyNumberOfThreads()
    {
        Run(
            "simulate-survey --method magnetics --soundings 120000 --direction 30 --height 60 --level-error 0 --heading-error 3 --output @raw.gpkg"
        );
        Run("mag-anomaly --input @raw.gpkg --channel TMI --base T_BASE --output @in.gpkg");
        Run("microlevel --input @in.gpkg --channel mag_anomaly --cell 25 --threads 3 --output @out.gpkg");
        Run("microlevel --input @in.gpkg --channel mag_anomaly --cell 25 --threads 1 --output @one.gpkg");

        Assert.InRange(
            Numbers("out.gpkg", "mag_anomaly_micro - TRUE_ANOMALY").RootMeanSquare()
                / Numbers("out.gpkg", "mag_anomaly - TRUE_ANOMALY").RootMeanSquare(),
            0,
            0.2
        );
        Assert.Equal(1, Numbers("out.gpkg", "mag_anomaly_micro").Max() / Numbers("out.gpkg", "TRUE_ANOMALY").Max(), 0.02);
        Assert.Equal(Numbers("one.gpkg", "mag_anomaly_micro"), Numbers("out.gpkg", "mag_anomaly_micro"));
    }

    [Fact]
    public void TheAmplitudeLimitBoundsTheCorrection()
    {
        Fly((x, y, line) => Geology(x, y) + (line % 2 == 0 ? 5 : -5));
        Run("microlevel --input @in.gpkg --channel v --limit 2 --output @out.gpkg");

        Assert.Equal(2, Numbers("out.gpkg", "abs(v_micro_correction)", "samples WHERE line_type = 'traverse'").Max(), 0.2);
    }

    [Theory]
    [InlineData("level-ties --channel TOPO", "--ties 0", "no tie lines")]
    [InlineData("crossovers --channel TOPO", "--ties 0", "no tie lines")]
    [InlineData("level-ties --channel TOPO --by flight", "--lines 5 --ties 2", "two or more flights")]
    [InlineData("level-ties --channel TOPO --by flight --model drift", "--lines 12 --ties 2", "needs a time")]
    [InlineData("microlevel --channel TOPO", "--lines 2", "three or more")]
    [InlineData("microlevel --channel TOPO --cut-off 1.2", "--lines 5", "twice their spacing")]
    [InlineData("grid --channel TOPO --method anisotropic", "--lines 1", "parallel")]
    public void WhatCannotBeLevelledIsRefused(string command, string survey, string cause)
    {
        Run($"simulate-survey --soundings 600 --sample-spacing 30 {survey} --output @in.gpkg");
        AssertRefused(
            $"{command} --input @in.gpkg --output @out.{(command.StartsWith("grid", StringComparison.Ordinal) ? "tif" : "gpkg")}",
            cause
        );
    }

    [SharedFact]
    public void OsborneIsLevelledAlikeWhateverOffsetsItsLinesStartWith()
    {
        Run("import-lines --input ~/data/osborne-mag/osborne-magnetic.csv.xz --output @in.gpkg");
        using var survey = Survey.Open(new(At("in.gpkg")), Workers.One);
        var (crossings, random) = (Crossings.Of(survey, "total_field_anomaly_nt"), new Random(1));
        var track = crossings.Track;
        int[] groups = [.. Enumerable.Range(0, track.Lines.Count)];
        double[] Levelled(double[] values)
        {
            // The limit goes by the size of the errors, and so must depend on the offsets; the fit itself must not.
            var levelling = new TieLevelling(track, groups, new double[track.Count], LevelModel.Constant, 1) { Limit = double.MaxValue };
            var errors = levelling.Adjust(Crossovers.Find(track, values), values, default).Errors;
            LineNetworks.Of(track, groups, crossings.All).Join(values, errors, 400);
            return LevelErrors.Subtract(values, errors);
        }

        var offsets = track.PerLine(line => [.. Enumerable.Repeat(Normal.Sample(random, 0, 20), line.Count)]);
        var (plain, shifted) = (
            Levelled(crossings.Values),
            Levelled([.. crossings.Values.Zip(offsets, (value, offset) => value + offset)])
        );
        var tied = crossings
            .All.SelectMany(crossing => new[] { crossing.Traverse.Line, crossing.Tie.Line })
            .Distinct()
            .Select(line => track.Lines[line])
            .ToList();

        Assert.Equal(22, tied.Count(line => line.Label.Type == LineType.Tie));
        Assert.Equal(26, crossings.MedianMisclosure(crossings.Values), 1.0);
        Assert.InRange(crossings.MedianMisclosure(plain), 0, 8.5);
        Assert.InRange(tied.SelectMany(track.PlacedRecords).Select(record => plain[record] - shifted[record]).StandardDeviation(), 0, 0.01);
    }

    /// <summary>A regional slope, and a compact anomaly that peaks on a line.</summary>
    private static double Geology(double x, double y) =>
        500
        + (0.004 * (x - 4000))
        + (0.002 * (y - 3000))
        + (200 * Math.Exp(-(Math.Pow(x - 4000, 2) + Math.Pow(y - 3000, 2)) / 2 / 200 / 200));

    private double[] Left(string channel) => Array.FindAll(Numbers("out.gpkg", $"{channel} - truth"), double.IsFinite);

    /// <summary>Traverses 200 m apart and 6 km long, ten to a flight, and six ties flown 12 m higher.</summary>
    private void Fly(Func<double, double, int, double> reading, double azimuth = 0)
    {
        var (sin, cos) = double.SinCosPi(azimuth / 180);
        var rows =
            from line in Enumerable.Range(0, Traverses + 6)
            let isTie = line >= Traverses
            from step in Enumerable.Range(0, isTie ? 200 : 151)
            let x = isTie ? (40 * step) - 70 : 200 * line
            let y = isTie ? 500 + (1000 * (line - Traverses)) : 40 * step
            select $"{line},{line / 10},{500_000 + (x * cos) + (y * sin)},{5_900_000 + (y * cos) - (x * sin)},{(300 * line) + step},{(isTie ? 92 : 80)},{reading(x, y, line)},{Geology(x, y)}";
        Write("in.csv", string.Join('\n', rows.Prepend("line,flight,x,y,time,gps_alt,v,truth")));
        Run("import-lines --input @in.csv --crs EPSG:32632 --output @in.gpkg");
    }
}
