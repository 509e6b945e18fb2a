using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Frequency-domain surveys and models on which tools could disagree, or go wrong without a word.</summary>
public class FdemCaseTests : Workspace
{
    private const string Coils = "--coils hcp:381:7.93,hcp:1829:7.95,hcp:8261:7.93,hcp:40430:7.92,hcp:133400:7.97";
    private const string Invert = $"fdem-invert --input @in.gpkg {Coils} --output @models.gpkg --overwrite";

    [Fact]
    public void MaskedRecordsAreNotInvertedAndAreCountedOnce()
    {
        Import("mask-ignored");
        Run("mask-lines --input @in.gpkg --range-channel plm --max 1 --output @masked.gpkg");
        var log = Run($"fdem-invert --input @masked.gpkg {Coils} --output @models.gpkg");
        Run($"fdem-invert --input @masked.gpkg {Coils} --ignore-mask --output @all.gpkg");

        Assert.Equal("Warning: 6 masked records left out; --ignore-mask keeps them.", Assert.Single(Warnings(log)));
        Assert.Equal(Numbers("models.gpkg", "plm").Select(plm => plm > 1), Numbers("models.gpkg", "rho_01").Select(double.IsNaN));
        Assert.All(Numbers("all.gpkg", "rho_01"), resistivity => Assert.True(resistivity > 0));
    }

    [Theory]
    [InlineData("--channel I_381,Q_381 --range-channel plm --max 1")]
    [InlineData("--channel misfit --range-channel plm --max 1")]
    public void AMaskOnReadingsOrMisfitHoldsForTheirModels(string mask)
    {
        Import("mask-ignored");
        Run(Invert);
        Run($"mask-lines --input @models.gpkg {mask} --output @masked.gpkg");
        Run("model-themes --input @masked.gpkg --output @themes.gpkg");

        Assert.Equal(Numbers("themes.gpkg", "plm").Select(plm => plm > 1), Numbers("themes.gpkg", "first_resistivity").Select(double.IsNaN));
    }

    [Fact]
    public void ThemesOfAnEarlierInversionAreOutOfDate()
    {
        Import("mask-ignored");
        Run(Invert);
        Run("model-themes --input @models.gpkg --output @themes.gpkg");
        Run("fdem-invert --input @themes.gpkg --layers 5 --output @again.gpkg");

        var log = Run("grid --input @again.gpkg --channel first_resistivity --output @first.tif");
        Assert.Contains("What model-themes has made is out of date", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mask-lines --channel plm --max 1", "holds for plm alone")]
    [InlineData($"fdem-invert {Coils} --relative-error 1", "errors are typically 100 %")]
    [InlineData($"fdem-halfspace {Coils},vcx:3385:9.06:0.25", "nearer than its neighbours")]
    public void ALikelySlipIsWarnedOf(string command, string warning)
    {
        Import("mask-ignored");

        Assert.Matches($"Warning: .*{warning}", Run($"{command} --input @in.gpkg --output @out.gpkg"));
        Assert.Empty(Warnings(Run($"fdem-halfspace {Coils},vcx:3385:9.06 --input @in.gpkg --output @h.gpkg")));
    }

    [Fact]
    public void NumberedChannelsMayStateTheirUnitInTheirNames()
    {
        ImportAs("in", "rho_01,rho_02,top_01 (ft),top_02 (ft)", ["50,2,0,100", "50,2,0,100"]);
        Run("model-themes --input @in.gpkg --output @themes.gpkg");

        Assert.Equal([30.48, 30.48], Numbers("themes.gpkg", "conductor_depth"));
    }

    [Fact]
    public void LevellingFillsMaskedRecordsWhichAreThenInverted()
    {
        Run("simulate-survey --soundings 400 --lines 5 --ties 0 --line-spacing 100 --sample-spacing 20 --output @in.gpkg");
        Edit("in.gpkg", "UPDATE samples SET RECORD = -1, REAL_1 = 9000 WHERE fid BETWEEN 200 AND 205");
        Run("mask-lines --input @in.gpkg --range-channel RECORD --min 0 --output @masked.gpkg");
        var log = Run("fdem-level --input @masked.gpkg --output @levelled.gpkg");
        Run("fdem-invert --input @levelled.gpkg --output @models.gpkg");

        Assert.Contains("6 readings filled", log, StringComparison.Ordinal);
        Assert.All(Numbers("models.gpkg", "misfit", "samples WHERE mask > 0"), misfit => Assert.InRange(misfit, 0, 3));
    }

    [Fact]
    public void TheNewestCopyIsInvertedAndNamed()
    {
        Import("mask-ignored");
        Run("filter-lines --input @in.gpkg --channel I_381,Q_381 --filter low-pass --length 5 --output @first.gpkg");
        Run("filter-lines --input @first.gpkg --channel I_381,Q_381 --filter median --length 21 --output @second.gpkg");
        Run("mask-lines --input @second.gpkg --channel I_381 --max 1e9 --output @third.gpkg");
        var log = Run($"fdem-invert --input @third.gpkg {Coils} --output @models.gpkg");

        Assert.Contains("newest copies of I_381, Q_381: I_381_median, Q_381_median", log, StringComparison.Ordinal);
        Assert.Contains("hcp:381:7.93: I_381_median, Q_381_median", log, StringComparison.Ordinal);
        Assert.Contains("Warning: I_381_median was not made from I_381_lowpass", log, StringComparison.Ordinal);
    }

    [Fact]
    public void ACopyKeepsTheFactorOfItsChannel()
    {
        Run("simulate-survey --soundings 60 --lines 1 --ties 0 --output @in.gpkg");
        Run("filter-lines --input @in.gpkg --channel REAL_3,QUAD_3 --filter median --length 3 --output @filtered.gpkg");
        var log = Run("fdem-halfspace --input @filtered.gpkg --output @half.gpkg");

        Assert.Contains("REAL_3_median, QUAD_3_median, divided by 4", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unit-ppt", "")]
    [InlineData("unit-ppt", ":0.001")]
    [InlineData("aircraft-radar", "")]
    [InlineData("negative-sign", ":-1")]
    public void TheSameReadingsInAnotherDressGiveTheSameModels(string name, string factor)
    {
        Import("resolve-names");
        Run(Invert);
        var expected = Numbers("models.gpkg", "rho_05");
        Import(name);
        var log = Run(Invert.Replace(",", $"{factor},", StringComparison.Ordinal).Replace("7.97", $"7.97{factor}", StringComparison.Ordinal));

        Assert.Empty(Warnings(log));
        Assert.InRange(expected.Median(), 25, 45);
        Assert.All(expected.Zip(Numbers("models.gpkg", "rho_05")), pair => Assert.InRange(pair.Second / pair.First, 0.999, 1.001));
        Assert.All(Numbers("models.gpkg", "pred_i_381 / I_381"), ratio => Assert.InRange(ratio, 0.98, 1.02));
    }

    [Theory]
    [InlineData("negative-sign", Coils, "negative throughout")]
    [InlineData("slingram", "--coils hcp:880:60,hcp:3520:60,hcp:14080:60", "Slingram")]
    public void ASurveyWithNothingUsableIsRefusedWithTheCause(string name, string coils, string cause)
    {
        Import(name);
        AssertRefused($"fdem-invert --input @in.gpkg {coils} --output @out.gpkg", cause);
        AssertRefused($"fdem-halfspace --input @in.gpkg {coils} --output @out.gpkg", cause);
    }

    [Fact]
    public void TheFactorIsNoRemedyForANegativeQuadratureAlone()
    {
        Import("aircraft-radar");
        Edit("in.gpkg", "UPDATE samples SET Q_381 = -Q_381");

        AssertRefused($"{Invert} --frequencies 381", "quadrature channels alone");
    }

    [Fact]
    public void AnUnstatedPptIsSuspected()
    {
        File.WriteAllLines(At("in.csv"), File.ReadLines(Checkout.Case("fdem/unit-ppt.csv")).Where((_, row) => row != 1));
        Run("import-lines --input @in.csv --crs EPSG:32615 --output @in.gpkg");

        AssertRefused(Invert, "unit");
        Assert.Contains("in ppt", Try($"fdem-halfspace --input @in.gpkg {Coils} --output @half.gpkg").Log, StringComparison.Ordinal);
    }

    [Fact]
    public void TheAircraftsHeightIsNamedAsARivalAndWarnedOfIfChosen()
    {
        Import("aircraft-radar");

        Assert.Contains("Taking altbird rather than altr", Run(Invert), StringComparison.Ordinal);
        var transformed = Run($"fdem-halfspace --input @in.gpkg {Coils} --height altr --output @h.gpkg");
        Assert.Matches(@"apparent depth is typically -(29|30|31) m", transformed);
        Assert.Contains("10 fitted heights moved over 6 m", Run($"{Invert} --height altr --height-error 2"), StringComparison.Ordinal);
    }

    [Fact]
    public void SwappedPartsAreWarnedOf()
    {
        Import("aircraft-radar");
        const string swapped = "--inphase Q_381,Q_1829,Q_8261,Q_40430,Q_133400 --quadrature I_381,I_1829,I_8261,I_40430,I_133400";
        var log = Run($"fdem-halfspace --input @in.gpkg {Coils} {swapped} --output @half.gpkg");

        Assert.Contains("Q_381 is taken as the in-phase", log, StringComparison.Ordinal);
        Assert.Contains("No layered ground gives these readings", log, StringComparison.Ordinal);
    }

    [Fact]
    public void TheResolvePresetTakesNominalNames()
    {
        Import("resolve-names");
        var log = Run("fdem-invert --input @in.gpkg --system resolve --output @models.gpkg");

        Assert.Contains("hcp:129550:7.89: cpi140k, cpq140k", log, StringComparison.Ordinal);
        Assert.Contains("some per cent off", Assert.Single(Warnings(log)), StringComparison.Ordinal);
        Assert.InRange(Numbers("models.gpkg", "misfit").Max(), 0, 0.6);
    }

    [Fact]
    public void APresetHasItsNoiseAndHeightLimitAndUnfittedModelsStayOffMaps()
    {
        Import("wingtip-noise");
        var log = Run("fdem-invert --input @in.gpkg --system tellus --output @models.gpkg");
        Run("depth-slices --input @models.gpkg --depths 5,20,40 --output @slices.tif");
        Run("fdem-invert --input @in.gpkg --system tellus --noise-floor 5 --max-height 200 --output @poor.gpkg");

        Assert.Contains("75 records flown above 120 m", log, StringComparison.Ordinal);
        Assert.All(Grid("slices.tif").Bands.SelectMany(band => band.Values).Where(float.IsFinite), cell => Assert.InRange(cell, 200, 450));
        var unfitted = $"{Numbers("poor.gpkg", "misfit").Count(misfit => misfit > 3)} models with misfit over 3 left out";
        string[] commands =
        [
            "depth-slices --output @a.tif",
            "model-themes --output @a.gpkg",
            "section --dpi 50 --output @a.png",
            "grid --channel rho_05 --output @b.tif",
        ];
        Assert.All(commands, command => Assert.Contains(unfitted, Run($"{command} --input @poor.gpkg"), StringComparison.Ordinal));
        var unlimited = Run("model-themes --input @poor.gpkg --max-misfit 99 --output @b.gpkg");
        Assert.DoesNotContain("with misfit over", unlimited, StringComparison.Ordinal);
    }

    [Fact]
    public void ABiasedChannelIsNamedUnlessItsStatedErrorsCoverIt()
    {
        Import("mask-ignored");
        Edit("in.gpkg", "UPDATE samples SET Q_8261 = 1.3 * Q_8261, I_3385 = 300, Q_3385 = NULL");
        var log = Run(Invert);
        var covered = Run($"{Invert} --errors Q_3385,Q_3385,Q_3385,Q_3385,Q_3385,I_3385,Q_3385,Q_3385,Q_3385,Q_3385");

        // The error is 23 % of the reading, and the model takes up some of it.
        Assert.Matches(@"1 channel biased throughout: Q_8261 \+(1[0-9]|2[0-3])\.[0-9] %", log);
        Assert.DoesNotContain("biased", covered, StringComparison.Ordinal);
        Assert.InRange(Numbers("models.gpkg", "pred_q_8261").Median(), 660, 720);
    }

    [Fact]
    public void AWindowInClayStaysBlankWhileAMissingModelIsBridged()
    {
        Import("clay-window");
        Edit("in.gpkg", "UPDATE samples SET rho_01 = NULL WHERE fid = 3");
        Run("model-themes --input @in.gpkg --output @themes.gpkg");
        Run("grid --input @themes.gpkg --channel conductor_depth --output @depth.tif");
        Run("sample-grid --input @themes.gpkg --grid @depth.tif --interpolation nearest --output @sampled.gpkg");

        var expected = Numbers("sampled.gpkg", "rho_02").Select(resistivity => resistivity < 5 ? 20 : double.NaN);
        Assert.Equal(expected, Numbers("sampled.gpkg", "round(depth, 3)"));
        Assert.Equal(32, expected.Count(double.IsNaN));
    }

    [Fact]
    public void AnOptionGivesTheLayersOfModelsWithoutDepths()
    {
        Import("models-no-depths");
        AssertRefused("section --input @in.gpkg --output @section.png", "--thickness");
        AssertRefused("section --input @in.gpkg --thickness 10 --output @section.png", "needs 2 values");
        Run("section --input @in.gpkg --thickness 10,15 --dpi 50 --output @section.png");
        Run("model-themes --input @in.gpkg --thickness 10,15 --conductor 10 --output @themes.gpkg");

        Assert.All(Numbers("themes.gpkg", "conductor_depth"), depth => Assert.Equal(25, depth));
    }

    [Fact]
    public void TheHeightsOfAWorkbenchExportAreFound()
    {
        Run($"import-lines --input \"{Checkout.Case("tem/workbench67-models.xyz")}\" --output @in.gpkg");
        Run("model-themes --input @in.gpkg --output @themes.gpkg");
        Run($"import-lines --input \"{Checkout.Case("tem/workbench67-models.xyz")}\" --skip *PRIORI* --output @fitted.gpkg");

        Assert.All(Numbers("themes.gpkg", "height_difference"), difference => Assert.Equal(2, difference));
        Assert.Contains(",32,", Run("tem-forward --input @fitted.gpkg --system skytem-494"), StringComparison.Ordinal);
    }

    [Fact]
    public void TwoDistantLinesAreGriddedAsStrips()
    {
        var rows = Enumerable.Range(0, 200).Select(i => $"{i / 100},{500_000 + (100 * (i % 100))},{5_900_000 + (5000 * (i / 100))},50,5,0,20");
        File.WriteAllLines(At("in.csv"), rows.Prepend("line,x,y,rho_01,rho_02,top_01,top_02"));
        Run("import-lines --input @in.csv --crs EPSG:25832 --output @in.gpkg");
        Run("depth-slices --input @in.gpkg --depths 5 --output @slice.tif");

        var cells = Grid("slice.tif").Bands[0].Values;
        Assert.InRange((double)cells.Count(float.IsFinite) / cells.Length, 0.05, 0.2);
    }

    private static IEnumerable<string> Warnings(string log) =>
        log.Split('\n').Where(row => row.StartsWith("Warning", StringComparison.Ordinal));

    private void Import(string name) =>
        Run($"import-lines --input \"{Checkout.Case($"fdem/{name}.csv")}\" --crs EPSG:32615 --output @in.gpkg --overwrite");
}
