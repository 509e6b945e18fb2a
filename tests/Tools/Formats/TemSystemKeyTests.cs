using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Tools.Formats;

/// <summary>Each key of a system file takes effect, is harmless, or is named.</summary>
public class TemSystemKeyTests : Workspace
{
    private const string Forward =
        "tem-forward --resistivity 50,5,100 --thickness 30,30 --height 30 --output @out.csv --overwrite --system";
    private const string Centred = "--receiver 0,0,0";

    public TemSystemKeyTests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Checkout.Root, "tests", "Cases", "tem")))
        {
            File.Copy(file, At(Path.GetFileName(file)));
        }
    }

    [Theory]
    [InlineData("@tx-position.gex", "@base.gex")]
    [InlineData($"@full-period-about-zero.stm {Centred}", $"@base.stm {Centred}")]
    [InlineData($"@lowercase.stm {Centred}", $"@base.stm {Centred}")]
    [InlineData($"@wave-file.stm {Centred}", $"@base.stm {Centred}")]
    [InlineData($"@yellowstone.stm {Centred}", $"@base.stm {Centred}")]
    public void OneSystemWrittenInTwoWaysReadsTheSame(string system, string plain)
    {
        Assert.DoesNotContain("Warning", Run($"{Forward} {system}"), StringComparison.Ordinal);
        var rows = Checkout.ReadCsv(At("out.csv"));
        Assert.All(rows, row => Assert.Equal("HM", row["moment"]));
        Assert.All(rows.Zip(Response(plain)), pair => Assert.Equal(1, pair.First.Number("dbdt") / pair.Second, 1e-5));
    }

    [Fact]
    public void GatesInTheOnTimeAreWarnedOfUntilTimeShiftMovesThem()
    {
        Assert.Contains("in the on-time", Run($"{Forward} @time-zero.stm {Centred}"), StringComparison.Ordinal);
        var shifted = Changed("time-zero.stm", "Receiver Begin", "Receiver Begin\nTimeShift = 0.005");
        Assert.DoesNotContain("Warning", Run($"{Forward} {shifted}"), StringComparison.Ordinal);
        Assert.All(Response(shifted).Zip(Response($"@base.stm {Centred}")), pair => Assert.Equal(1, pair.First / pair.Second, 1e-4));
    }

    [Theory]
    [InlineData("[Channel1]", "CalculateRawDataSTD=1\nGateNoForPowerLineMonitor=18\nFreqForPowerLineMonitor=50\nTXRampLM=\n[Channel1]")]
    [InlineData("[Channel1]", "InclinometerPosition1=1 2 0\nRxCoilPosition2=0 0 0\nNumberOfTurnsLM=1\n[Channel1]")]
    [InlineData("[Channel1]", "[Channel2]\nNoiseChannel=1\nRepFreq=25\n[Channel1]")]
    [InlineData("TransmitterMoment=HM", "")]
    public void HarmlessKeysChangeNothingAndAreNotWarnedOf(string old, string replacement)
    {
        var system = Changed("base.gex", old, replacement);
        Assert.DoesNotContain("Warning", Run($"{Forward} {system}"), StringComparison.Ordinal);
        Assert.Equal(Response("@base.gex"), Response(system));
    }

    [Theory]
    [InlineData("base.gex", "LoopType=73", "LoopType=1", "LoopType 1")]
    [InlineData("base.gex", "LoopType=73", "TxCoilPosition2=0 0 9", "TxCoilPosition")]
    [InlineData("base.gex", "LoopType=73", "RxCoilLPFilter=1 3e5", "RxCoilLPFilter")]
    [InlineData("base.gex", "LoopType=73", "GateTimeShift 2e-6", "row 4")]
    [InlineData("base.gex", "TxLoopArea=400", "TxLoopArea=340", "encloses 400")]
    [InlineData("base.gex", "NumberOfTurns=4", "NumberOfTurnsLM=4", "NumberOfTurnsLM")]
    [InlineData("base.gex", "TxLoopPoint2=10 -10", "TxLoopPoint2=10 -10 3", "of TxLoopPoint")]
    [InlineData("base.gex", "RepFreq=100", "RepFreq=25\nRepFreq=100", "all but the last RepFreq")]
    [InlineData("base.gex", "RepFreq=100", "RepFreq=200", "on-time")]
    [InlineData("base.gex", "RepFreq=100", "RepFreq=100\nFrontGateTime=3.2e-5", "(1, 2) before its front gate")]
    [InlineData("base.stm", "AreaUnderCurve", "LinearTaper", "LinearTaper")]
    [InlineData("base.stm", "LoopArea = 1", "LoopTilt = 4", "LoopTilt")]
    [InlineData("full-period-about-zero.stm", "BaseFrequency = 25", "BaseFrequency = 30", "do not repeat")]
    public void WhatHasNoEffectIsNamed(string file, string old, string replacement, string named) =>
        Assert.Matches($"Warning: .*{Regex.Escape(named)}", Run($"{Forward} {Changed(file, old, replacement)}"));

    [Theory]
    [InlineData("base.gex", "GateTime05", "/GateTime05", "GateTime06 follows GateTime04")]
    [InlineData("base.gex", "XYZ=Z", "XYZ=XZ", "component")]
    [InlineData("base.stm", "NumberOfWindows = 20", "NumberOfWindows = 21", "NumberOfWindows")]
    [InlineData("base.stm", "Time Domain", "Frequency Domain", "Type")]
    [InlineData("base.stm", "Receiver End", "CutOffFrequency = 3e5 4e5\nOrder = 1\nReceiver End", "Order")]
    [InlineData("base.stm", "Receiver End", "CutOffFrequency = 3e5\nOrder = 1.5\nReceiver End", "Order")]
    [InlineData("base.stm", "ZOutputScaling = 1", "ZOutputScaling = 0", "ZOutputScaling")]
    [InlineData("wave-file.stm", "wave.cfm", "absent.cfm", "absent.cfm")]
    public void AFileThatContradictsItselfIsRefused(string file, string old, string replacement, string cause) =>
        AssertRefused($"{Forward} {Changed(file, old, replacement)}", cause);

    [Fact]
    public void AReceiverThatIsNotUsedIsWarnedOf() =>
        Assert.Contains("--receiver is not used", Run($"{Forward} @base.gex {Centred}"), StringComparison.Ordinal);

    [Fact]
    public void OfTwoUnnamedFilesTheFasterIsTheLowMoment()
    {
        var faster = Changed("base.stm", "BaseFrequency = 25", "BaseFrequency = 30");
        Run($"{Forward} {faster} --second-system @base.stm");
        Assert.Equal(["LM", "HM"], Checkout.ReadCsv(At("out.csv")).Select(row => row["moment"]).Distinct());
        File.Copy(At("base.stm"), At("slow-LM.stm"));
        Assert.Contains("swapped", Run($"{Forward} {faster} --second-system @slow-LM.stm"), StringComparison.Ordinal);
    }

    [Fact]
    public void ADamagedStmFileIsReadOrRefused()
    {
        var text = File.ReadAllLines(At("base.stm")).Where(row => !row.StartsWith("0.000", StringComparison.Ordinal) && row[1..2] != ".");
        Write("a.stm", string.Join('\n', text).Replace("NumberOfWindows = 20", "", StringComparison.Ordinal));
        Run($"{Forward} @a.stm");
        AssertSurvivesMangling("a.stm", $"{Forward} @a.stm");
    }

    [SharedTheory]
    [InlineData("skytem-systems/20170606_337m2_Cal_DualWaveform_60Hz_414_412_418.gex")]
    [InlineData("skytem-systems/Skytem-HM.stm --second-system ~/data/skytem-systems/Skytem-LM.stm --receiver -12.6,0,-2.2")]
    [InlineData("upper-darling-skytem/system.gex")]
    [InlineData("wisconsin-skytem/skytem304m.gex")]
    [InlineData("workbench-exports/aarhus_workbench.5.9.4.0/test.gex")]
    public void DeliveredSystemsAreReadWithoutAWarning(string system) =>
        Assert.DoesNotContain("Warning", Run($"{Forward} ~/data/{system}"), StringComparison.Ordinal);

    /// <summary>The response of <see cref="Forward"/>'s earth in each gate.</summary>
    private double[] Response(string system)
    {
        Run($"{Forward} {system}");
        return [.. Checkout.ReadCsv(At("out.csv")).Select(row => row.Number("dbdt"))];
    }

    /// <returns>The options that give a changed copy of a file as the system.</returns>
    private string Changed(string file, string old, string replacement)
    {
        var text = File.ReadAllText(At(file));
        Assert.Contains(old, text, StringComparison.Ordinal);
        Write($"changed-{file}", text.Replace(old, replacement, StringComparison.Ordinal));
        return Path.GetExtension(file) == ".stm" ? $"@changed-{file} {Centred}" : $"@changed-{file}";
    }
}
