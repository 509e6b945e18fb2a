using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Which gate a channel holds, in what unit. The ground is 50, 5 and 100 Ω·m with tops at 30 and 60 m, flown at 30 m.</summary>
public class TemGateTests : Workspace
{
    private const string Invert = "tem-invert --input @in.gpkg --output @out.gpkg --overwrite";
    private const string Stm = "--system @base.stm --receiver 0,0,0";
    private const string Gex = "--system @base.gex";

    /// <summary>What a smooth model of good.csv has at 45 m, in Ω·m.</summary>
    private const double Control = 3.7;

    public TemGateTests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Checkout.Root, "tests", "Cases", "tem")))
        {
            File.Copy(file, At(Path.GetFileName(file)));
        }
    }

    [Theory]
    [InlineData("good.csv", Stm, "gates 1 to 20")]
    [InlineData("first-3-gates-dropped.csv", $"{Stm} --first-gate 4", "gates 4 to 20")]
    [InlineData("workbench-other-gates.xyz", Gex, "gates 4 to 18")]
    [InlineData("per-ampere.csv", "--system @moment.stm --receiver 0,0,0", "divided by 314")]
    [InlineData("good.csv", "--system @moment.stm --receiver 0,0,0 --scale 1", "gates 1 to 20")]
    [InlineData("picovolts.csv", $"{Stm} --scale 1e-12", "times 1E-12")]
    [InlineData("relative-errors.csv", Stm, "relative, as a fraction")]
    [InlineData("percent-errors.csv", Stm, "relative, in per cent")]
    [InlineData("percent-errors.csv", $"{Stm} --error-kind percent", "relative, in per cent")]
    [InlineData("tilted.csv", $"{Gex} --calibrated no", "z component is corrected")]
    public void EachWayToDeliverTheSoundingGivesItsGround(string file, string options, string said)
    {
        Import(file);
        Assert.Contains(said, Run($"{Invert} {options} --model few-layer --layers 3"), StringComparison.Ordinal);
        AssertTrueGround("out.gpkg");
    }

    [Fact]
    public void AFirstGateThatTheNamesContradictIsWarnedOf()
    {
        Run("import-lines --input @good.csv --crs EPSG:32632 --skip HM_Z_1 --output @in.gpkg");

        Assert.Contains("HM_Z_2 is taken as gate 1", Run($"{Invert} {Stm} --first-gate 1"), StringComparison.Ordinal);
    }

    [Fact]
    public void AUnitInTheNamesOfGatesIsRead()
    {
        var rows = File.ReadAllLines(At("picovolts.csv"));
        rows[0] = Regex.Replace(rows[0], "([0-9])(,|$)", "$1 (pV/Am4)$2");
        File.WriteAllLines(At("named.csv"), rows);
        Import("named.csv");
        Run($"{Invert} {Stm} --model few-layer --layers 3");

        AssertTrueGround("out.gpkg");
    }

    [Theory]
    [InlineData("-12.6,0,2.2", "2.2 m below the frame")]
    [InlineData("-41.4,0,-7.1", "Is that in feet?")]
    public void AReceiverWhereNoneRidesIsWarnedOf(string place, string warning)
    {
        var log = Run($"tem-forward --system @base.stm --receiver {place} --resistivity 50 --height 30");

        Assert.Contains(warning, log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("first-3-gates-dropped.csv", Stm, "--first-gate: 1 if the last ones are, or 4")]
    [InlineData("first-3-gates-dropped.csv", $"{Stm} --first-gate 5", "has 20 gates")]
    [InlineData("workbench-other-gates.xyz", Stm, "has no gate")]
    [InlineData("x-only.csv", "--system @base.stm --gates HM_X --receiver -12,0,-2", "x component")]
    public void GatesThatMayBeOthersAreRefused(string file, string options, string cause)
    {
        Import(file);
        AssertRefused($"{Invert} {options}", cause);
    }

    [Theory]
    [InlineData("first-3-gates-dropped.csv", $"{Stm} --first-gate 4")]
    [InlineData("per-ampere.csv", "--system @moment.stm --receiver 0,0,0")]
    [InlineData("picovolts.csv", $"{Stm} --scale 1e-12")]
    public void AnOutputRemembersItsFirstGateAndUnit(string file, string options)
    {
        Import(file);
        Run($"{Invert} {options} --layers 4");
        Run("tem-invert --input @out.gpkg --output @again.gpkg");
        Assert.Equal(Control, At45Metres("again.gpkg"), 0.2);
    }

    [Fact]
    public void GatesKeepTheirTimesThroughProcessingWithoutASystem()
    {
        Import("workbench-other-gates.xyz");
        Run("tem-process --input @in.gpkg --output @soundings.gpkg");
        var log = Run($"tem-invert --input @soundings.gpkg {Gex} --gates LM_dbdt --layers 4 --output @out.gpkg");
        Assert.Contains("gates 4 to 18", log, StringComparison.Ordinal);
        Assert.Contains("gates 4 to 18", Run("tem-invert --input @out.gpkg --layers 4 --output @again.gpkg"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheAxisOfASectionHasTheUnitOfTheReadings()
    {
        Import("picovolts.csv");
        Run($"{Invert} {Stm} --scale 1e-12");
        Assert.Equal(1, Numbers("out.gpkg", "pred_HM_05 / HM_Z_5")[0], 0.03);
        Run("section --input @out.gpkg --output @section.svg");
        Assert.Contains("pV/(A·m⁴)", File.ReadAllText(At("section.svg")), StringComparison.Ordinal);
    }

    /// <summary>The loop of base.gex has 4 turns of 400 m², and 100 A.</summary>
    [Theory]
    [InlineData("pV/Am^4", 1e12, null)]
    [InlineData("V/(A.turns.m^4)", 1, null)]
    [InlineData("pV A-1 m-4", 1e12, null)]
    [InlineData("nT/s per moment", 1e9, null)]
    [InlineData("pT/s/Am²", 1e12, null)]
    [InlineData("uV/m^2", 1e6 * 160_000, "nominal one of 100 A")]
    [InlineData("nT/s", 1e9 * 160_000, "nominal one of 100 A")]
    [InlineData("nT/s/A", 1e9 * 1600, "turns × area")]
    [InlineData("pV", 1e12, "taken as pV/(A·m⁴)")]
    [InlineData("counts", 1, "'counts', which is no known unit")]
    public void AStatedUnitIsConverted(string unit, double factor, string? warning)
    {
        ImportInUnit(unit, factor);
        var log = Run($"{Invert} {Gex} --model few-layer --layers 3");
        Assert.Contains(warning ?? "Inverted", log, StringComparison.Ordinal);
        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
        AssertTrueGround("out.gpkg");
        Assert.Equal(1, Numbers("out.gpkg", "pred_HM_04 / DBDT_Ch1GT1")[0], 0.03);
    }

    [Theory]
    [InlineData("V/A", "receiver's area")]
    [InlineData("pT", "only dB/dt")]
    [InlineData("ppm", "only dB/dt")]
    public void AUnitThatCannotBeConvertedIsRefused(string unit, string cause)
    {
        ImportInUnit(unit, 1);
        AssertRefused($"{Invert} {Gex}", unit, cause, "--scale");
    }

    [Fact]
    public void SwappedMomentsAreSortedByTheirNamesOrWarnedOf()
    {
        Run("tem-forward --system skytem-494 --resistivity 50,5,100 --thickness 30,30 --height 30 --output @gates.csv");
        var gates = Checkout.ReadCsv(At("gates.csv"));
        void ImportNamed(string low, string high)
        {
            var names = gates.Select(gate => (gate["moment"] == "LM" ? low : high) + gate["gate"]);
            ImportAs("in", $"alt,{string.Join(',', names)}", [$"30,{string.Join(',', gates.Select(gate => gate["dbdt"]))}"]);
        }

        const string invert = $"{Invert} --system skytem-494 --model few-layer --layers 3";
        ImportNamed("dBdt_LM_", "dBdt_HM_");
        Run($"{invert} --gates dBdt_HM,dBdt_LM");
        AssertTrueGround("out.gpkg");

        ImportNamed("a", "b");
        AssertRefused($"{invert} --gates b,a", "20 channels", "18 gates");
        gates.RemoveAll(gate => gate.Number("gate") > 18);
        ImportNamed("a", "b");
        Assert.Contains("Are the moments swapped", Run($"{invert} --gates b,a --first-gate 1"), StringComparison.Ordinal);
    }

    private void Import(string file) => Run($"import-lines --input @{file} --crs EPSG:32632 --output @in.gpkg");

    private void ImportInUnit(string unit, double factor)
    {
        const int firstGateColumn = 5;
        string Scaled(string row)
        {
            var cells = row.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse);
            return string.Join(' ', cells.Select((cell, column) => column < firstGateColumn ? cell : cell * factor));
        }

        var rows = File.ReadAllLines(At("workbench-other-gates.xyz"));
        var changed = rows.Select(row => row[0] == '/' ? row.Replace("V/Am^4", unit, StringComparison.Ordinal) : Scaled(row));
        File.WriteAllLines(At("in.xyz"), changed);
        Import("in.xyz");
    }

    private void AssertTrueGround(string file)
    {
        Assert.Equal(5, At45Metres(file), 0.25);
        Assert.Equal(30, Numbers(file, "height_fit")[0], 0.5);
        Assert.InRange(Numbers(file, "misfit_pct")[0], 0, 1);
    }

    private double At45Metres(string file)
    {
        using var survey = Survey.Open(new(At(file)), Workers.One);
        return ModelLayout.Of(survey).ReadAll(survey).First()!.Value.At(45);
    }
}
