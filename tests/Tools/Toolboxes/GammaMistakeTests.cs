using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Formats.Spectrometers;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Concentrations from systems that lack a channel, and from channels or constants that are the wrong ones.</summary>
public class GammaMistakeTests : Workspace
{
    private const string Concentrations =
        "gamma-concentrations --input @s.gpkg --output @c.gpkg --overwrite --pressure 101.325 --temperature 0";

    [Fact]
    public void ASystemWithoutCosmicConstantsNeedsNoCosmicChannel()
    {
        foreach (var name in new[] { "gamma-no-cosmic.csv", "gamma-no-cosmic.yaml" })
        {
            File.Copy(Path.Combine(Checkout.Root, "tests/Cases/other", name), At(name));
        }

        Run("import-lines --input @gamma-no-cosmic.csv --crs EPSG:32633 --output @s.gpkg");
        Assert.DoesNotContain("preset", Run($"{Concentrations} --calibration @gamma-no-cosmic.yaml"), StringComparison.Ordinal);

        // The first record has 19, 6 and 1 counts at the standard height of 20 m, where the stripping ratios have risen a little.
        var uranium = 6 - 0.5098;
        Assert.Equal(1 / 0.02, Numbers("c.gpkg", "eth_ppm")[0], 1e-3);
        Assert.Equal(uranium / 0.05, Numbers("c.gpkg", "eu_ppm")[0], 1e-3);
        Assert.Equal((19 - 0.713 - (0.9138 * uranium)) / 0.5, Numbers("c.gpkg", "k_pct")[0], 1e-3);
        Assert.Equal(1 / 0.02, Numbers("c.gpkg", "eth_error")[0], 1e-3);
        AssertRefused($"{Concentrations} --calibration rs-500", "--cosmic", "cosmic constants are 0");
    }

    [Theory]
    [InlineData("", "The sensitivities and background of the preset rs-500 belong to one aircraft")]
    [InlineData("--potassium TH --thorium K", "k_pct is negative in most records")]
    [InlineData("--potassium U --uranium K", "k_pct is negative in most records")]
    [InlineData("--total K --potassium TC", "cannot be the total count")]
    [InlineData("--uranium TH", "cannot be the total count")]
    [InlineData("--cosmic TC", "negative in most records")]
    [InlineData("--uranium net", "net negative, which raw counts never are")]
    [InlineData("--upward net", "net negative, which raw counts never are")]
    [InlineData("--cosmic net", "net negative, which raw counts never are")]
    [InlineData("--cosmic dead", "40 records with dead at 0")]
    [InlineData("--cosmic dying", "10 records with dying at 0")]
    [InlineData("--upward dying", "10 records with dying at 0")]
    [InlineData("--sensitivity 24.5,1.78,3.6", "Check the order in --sensitivity")]
    [InlineData("--height feet --max-height 180", "If they are in feet")]
    [InlineData("--height feet --max-height 400", "height correction is too strong")]
    [InlineData("--sensitivity 0.04,0.28,0.56", "which no rock has")]
    public void AMistakeThatTheDataShowIsNamed(string options, string warning)
    {
        ImportUniformGround();
        var log = Run($"{Concentrations} --calibration rs-500 --radon none {options}");

        Assert.Contains(warning, log, StringComparison.Ordinal);
        Assert.Equal(options == "", log.Split("Warning").Length == 2);
    }

    [Fact]
    public void ItsOwnResultsAreRefusedAsRawCounts()
    {
        ImportUniformGround();
        Run($"{Concentrations} --calibration rs-500");
        AssertRefused("gamma-concentrations --input @c.gpkg --calibration rs-500 --potassium k_net_cps --output @d.gpkg", "raw counts");
    }

    [Fact]
    public void HeightsAboveTheLimitAreRefusedWithTheirLikelyCause()
    {
        ImportUniformGround();
        AssertRefused($"{Concentrations} --calibration rs-500 --height feet", "about 228", "in feet");
        AssertRefused($"{Concentrations} --calibration rs-500 --height 900", "above the ground rather than the sea");
    }

    [Theory]
    [InlineData("standard-height: 80", "standard-height: 60", null)]
    [InlineData("standard-height: 80", "standard-height: 262", "standard height is 262 m, but the survey was flown at about 70 m")]
    [InlineData("standard-height: 80", "standard-height: 24", "standard height is 24 m")]
    [InlineData("alpha: 0.27, beta: 0.4, gamma: 0.772", "alpha: 0.772, beta: 0.4, gamma: 0.27", "unusual stripping ratios")]
    [InlineData("k: 0.01255", "k: 0.00383", "not per foot")]
    [InlineData("u: 3.6, th: 1.78", "u: 1.78, th: 3.6", "do not fall from K to U to Th")]
    [InlineData("k: 6.59", "k: -6.59", "negative background")]
    public void ACalibrationFileIsHeldToTheLimitsOfAFit(string right, string wrong, string? warning)
    {
        ImportUniformGround();
        Write("c.yaml", CalibrationYaml.Write(CalibrationFile.Usual).Replace(right, wrong, StringComparison.Ordinal));
        var log = Run($"{Concentrations} --calibration @c.yaml --radon none");

        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
    }

    [Fact]
    public void TheConstantsThatACalibrationCarriesOverAreCheckedToo()
    {
        ImportAs("stack", "line,tc,k,u,th,cosmic,live_time", ["1,200,17,6,7,100,1", "2,300,22,10,13,200,1", "3,400,27,14,19,300,1"]);
        Write("old.yaml", "stripping: {alpha: 0.772, beta: 0.4, gamma: 0.27}");
        var log = Run("gamma-calibrate --input @stack.gpkg --calibration @old.yaml --output @new.yaml");
        Assert.Contains("old.yaml gives unusual stripping ratios", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(1)]
    [InlineData(8)]
    public void ZerosThatComeByChanceAreNoDeadChannel(double mean)
    {
        var counts = Poisson.Samples(new Random(1), mean).Take(100_000).Select(count => (double)count);
        Assert.Equal(0, DeadChannel.Records([.. counts], DeadChannel.DueIfSteady));
    }

    [Fact]
    public void PeaksOutOfPlaceAreWarnedOfWithoutAnEnergyCalibration()
    {
        Run("simulate-survey --method gamma --soundings 200 --lines 2 --ties 0 --gain-drift 0 --output @raw.gpkg");
        string Log(string options) =>
            Run($"gamma-spectra --input @raw.gpkg --energy-calibration false --components 0 --output @s.gpkg --overwrite {options}");

        Assert.DoesNotContain("Warning", Log(""), StringComparison.Ordinal);
        const string rightChannels = "--window-channels 35:240,117:134,142:159,206:240";
        Assert.DoesNotContain("Warning", Log($"--full-scale 3200 {rightChannels}"), StringComparison.Ordinal);
        Assert.Contains("from its place", Log("--window-channels 35:240,110:126,133:149,193:225"), StringComparison.Ordinal);
        Assert.All([2880, 3100, 3200, 3400, 3600, 4000, 5400, 6000, 12_000], fullScale =>
            Assert.Contains("wrong counts. Check --full-scale", Log($"--full-scale {fullScale}"), StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("", null, true)]
    [InlineData("--potassium kalium(ppm)", null, true)]
    [InlineData("--potassium radium(ppm)", "radium(ppm) is about 2 ppm, which is not K in %", false)]
    [InlineData("--potassium eu(ppm) --uranium k_pct(%)", "k_pct(%) is about 1.5 %", false)]
    [InlineData("--thorium depth(m)", "depth(m) is about 9 m", false)]
    [InlineData("--uranium eu_error", "eu_error is gridded as eU, but seems to hold errors", true)]
    [InlineData("--uranium eth(ppm)", "eth(ppm) is gridded as eU, but seems to hold eTh", true)]
    [InlineData("--uranium radium(ppm) --thorium radium(ppm)", "radium(ppm) is gridded as eTh, but seems to hold eU", true)]
    public void GridsHeedTheUnitsAndNamesOfTheirChannels(string options, string? warning, bool hasDose)
    {
        var rows = Enumerable.Range(0, 50).Select(i => $"{i / 10},{500_000 + (30 * (i % 10))},{5_900_000 + (100 * (i / 10))}");
        const string header = "line,x,y,tc_cps,k_pct(%),eu(ppm),eth(ppm),eu_error,kalium(ppm),radium(ppm),depth(m)";
        File.WriteAllLines(At("s.csv"), rows.Select(row => $"{row},900,1.5,2,8,0.9,15000,2,9").Prepend(header));
        Run("import-lines --input @s.csv --crs EPSG:25832 --output @s.gpkg");
        var log = Run($"gamma-grids --input @s.gpkg --cell 50 --smooth false --output @g.tif {options}");

        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
        Assert.Equal(hasDose, Files.Contains("g_dose.tif"));
        if (hasDose)
        {
            Assert.Equal(1.5, Grid("g_k.tif").Bands[0].Values.First(cell => !double.IsNaN(cell)), 1e-4);
        }
    }

    private void ImportUniformGround() =>
        ImportAs(
            "s",
            "HAG,feet,LIVE_T,COSMIC,TC,K,U,TH,net,dead,dying",
            from height in Enumerable.Range(50, 40)
            let share = Math.Exp(-0.01 * (height - 70))
            let windows = $"{104 + (685 * share)},{10 + (62 * share)},{4 + (17 * share)},{3 + (23 * share)}"
            select $"{height},{height / 0.3048},1,50,{windows},{height - 55},0,{(height < 80 ? 50 : 0)}"
        );
}
