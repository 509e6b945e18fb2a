using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class GammaToolTests : Workspace
{
    private const string Concentrations = "gamma-concentrations --input @s.gpkg --output @c.gpkg --overwrite";
    private const string Simulate = "simulate-survey --method gamma --sample-spacing 30 --line-spacing 150";
    private static readonly string[] Elements = ["k_pct", "eu_ppm", "eth_ppm"];

    [Theory]
    [InlineData("101.094", "17", "999")]
    [InlineData("1010.94", "290.15", "0.999")]
    [InlineData("101094", "17", "999000")]
    public void TheJeverRowIsMetInAnyUnits(string pressure, string temperature, string live)
    {
        Import(
            "HAG,PRESSURE,TEMP,LIVE_T,COSMIC_RAW,TOT_RAW,POT_RAW,URA_RAW,THO_RAW",
            $"70,{pressure},{temperature},{live},50,789,72,21,26"
        );
        Assert.Contains("Radon is not corrected", Run($"{Concentrations} --calibration rs-500"), StringComparison.Ordinal);
        Assert.All(
            new Dictionary<string, double>
            {
                ["effective_height"] = 65.748,
                ["tc_cps"] = 596.46,
                ["k_pct"] = 1.4990,
                ["eu_ppm"] = 2.6678,
                ["eth_ppm"] = 10.8473,
            },
            expected => Assert.Equal(1, Numbers("c.gpkg", expected.Key)[0] / expected.Value, 1e-4)
        );
        Assert.Equal((13.078 * 1.499) + (5.675 * 2.6678) + (2.494 * 10.8473), Numbers("c.gpkg", "dose_ngy_h")[0], 0.01);
    }

    [Fact]
    public void BadRecordsGetNullJunkIsCaughtAndNegativesStay()
    {
        Import(
            "HAG,PRESSURE,TEMP,LIVE_T,COSMIC,TC,K,U,TH,canopy",
            "70,101,17,999,50,789,72,1,26,0",
            "70,0,17,999,50,789,72,1,26,10",
            "130,101,17,999,50,789,72,21,26,0",
            "70,101,17,0,50,789,72,21,26,0"
        );
        var log = Run($"{Concentrations} --calibration rs-500 --vegetation canopy --vegetation-attenuation 0.01,0.02,0.01,0.01");

        Assert.All(["1 record above", "1 record with PRESSURE missing or impossible", "impossible live time"], part =>
            Assert.Contains(part, log, StringComparison.Ordinal)
        );
        var potassium = Numbers("c.gpkg", "k_pct");
        Assert.Equal(Math.Exp(0.2), potassium[1] / potassium[0], 1e-4);
        Assert.Equal([double.NaN, double.NaN], potassium[2..]);
        Assert.True(Numbers("c.gpkg", "eu_ppm")[0] < 0);
        AssertRefused($"{Concentrations} --calibration rs-500 --radon flight-mean", "no upward counts");
        AssertRefused($"{Concentrations} --calibration rs-500 --vegetation canopy", "--vegetation-attenuation");
        AssertRefused($"{Concentrations} --calibration rs-500 --pressure 7", "--pressure 7");
        AssertRefused($"{Concentrations} --calibration rs-500 --max-height 50", "no record");
        AssertRefused($"{Concentrations} --calibration rs-5", "rs-500");
        AssertRefused(Concentrations, "lacks the constants", "--calibration");
        AssertRefused("gamma-spectra --input @s.gpkg --output @w.gpkg", "no spectrum");
        AssertRefused("gamma-grids --input @s.gpkg --output @w.tif", "gamma-concentrations first");
    }

    [Fact]
    public void ADamagedCalibrationFileIsRefusedOrUsed()
    {
        Import("HAG,COSMIC,TC,K,U,TH,UUP", "70,50,789,72,21,26,4");
        Write("c.yaml", CalibrationYaml.Write(CalibrationFile.Usual));
        Assert.Equal(CalibrationFile.Usual, CalibrationFile.Load(new InputFile(At("c.yaml"))));
        AssertSurvivesMangling("c.yaml", $"{Concentrations} --calibration @c.yaml");
    }

    [Theory]
    [InlineData(40, "flight-mean")]
    [InlineData(75, "smoothed")]
    [InlineData(104, "auto")]
    public void SimulatedConcentrationsComeBackAtAllHeights(int height, string radon)
    {
        Run($"{Simulate} --soundings 20000 --height {height} --spectrum-channels 128 --output @raw.gpkg");
        Run("gamma-spectra --input @raw.gpkg --output @s.gpkg");
        Run($"{Concentrations} --radon {radon}");

        foreach (var (found, truth) in Elements.Zip(["TRUE_K", "TRUE_EU", "TRUE_ETH"]))
        {
            Assert.All(["<", ">="], side =>
                Assert.Equal(1, Numbers("c.gpkg", $"sum({found}) / sum({truth})", $"samples WHERE HAG {side} {height}")[0], 0.02)
            );
        }
    }

    [Fact]
    public void TheCountingErrorsAreTheScatterOfRawWindows()
    {
        Run($"{Simulate} --soundings 4000 --height 70 --gain-drift 0 --output @raw.gpkg");
        Run("gamma-spectra --input @raw.gpkg --energy-calibration false --components 0 --output @s.gpkg");
        Run(Concentrations);
        Assert.All(["(k_pct - TRUE_K) / k_error", "(eu_ppm - TRUE_EU) / eu_error", "(eth_ppm - TRUE_ETH) / eth_error"], score =>
            Assert.Equal(1, Numbers("c.gpkg", score).StandardDeviation(), 0.08)
        );
    }

    [Fact]
    public void TheExampleShowsItsGeologyInTheCustomaryColours()
    {
        File.Copy(Path.Combine(Checkout.Root, "examples/gamma.yaml"), At("recipe.yaml"));
        Run("run @recipe.yaml");
        static double Cell(Raster grid, int band, double east, double north) =>
            grid.Bands[band].Values[((int)((1 - north) * grid.Frame.Rows) * grid.Frame.Columns) + (int)(east * grid.Frame.Columns)];

        var image = Grid("output/gamma.tif");
        Assert.Equal(["K", "eTh", "eU", "alpha"], image.Bands.Select(band => band.Name));
        Assert.True(Cell(image, 0, 0.3, 0.68) > 200, "The granite is rich in potassium.");
        Assert.True(Cell(image, 1, 0.62, 0.7) > 200 && Cell(image, 0, 0.62, 0.7) < 100, "The river is green.");
        Assert.Equal(3.8, Cell(Grid("output/gamma_k.tif"), 0, 0.3, 0.68), 0.4);
        Assert.Equal(17 / 3.8, Cell(Grid("output/gamma_eth_k.tif"), 0, 0.3, 0.68), 1.0);
        Assert.True(double.IsNaN(Cell(Grid("output/gamma_eth_k.tif"), 0, 0.85, 0.8)), "The lake has no ratio.");
        Assert.Subset(Files.ToHashSet(), new HashSet<string> { "gamma.png", "gamma_legend.png", "gamma-components.png", "gamma_dose.qml" });
    }

    [Fact]
    public void TheAdaptiveFilterLessensNoiseAndKeepsAnEdge()
    {
        var random = new Random(1);
        Import(
            "k,tc",
            [.. Enumerable.Range(0, 400).Select(i => $"{(i < 200 ? 1 : 3) + Normal.Sample(random, 0, 0.2)},{(i < 200 ? 500 : 1500)}")]
        );
        Run("filter-lines --input @s.gpkg --channel k --filter adaptive --length 9 --guide tc --output @f.gpkg");
        var errors = Numbers("f.gpkg", "k_adaptive - tc / 500.0");

        Assert.Equal(0.2 / 3, errors.RootMeanSquare(), 0.02);
        Assert.All(errors[197..203], error => Assert.Equal(0, error, 0.25));
        AssertRefused("filter-lines --input @s.gpkg --channel k --filter adaptive --length 9 --output @g.gpkg", "--guide");
    }

    [Fact]
    public void CalibrationFlightsAndPadsGiveTheConstantsBack()
    {
        // Written out from the IAEA's equations, with 2 cps of radon at the range.
        const string columns = "line,HAG,PRESSURE,TEMP,COSMIC,TC,K,U,TH";
        static string Row(double height, double cosmic, double tc, double k, double u, double th) =>
            $"{height},{height},101.325,0,{cosmic},{tc + 100 + cosmic},{k + 12 + (0.05 * cosmic)},{u + 2 + (0.04 * cosmic)},{th + 1 + (0.06 * cosmic)}";
        static string Land(int h)
        {
            var (k, u, th) = (
                2 * 30 * Math.Exp(-0.009 * (h - 80)),
                3 * 4 * Math.Exp(-0.008 * (h - 80)),
                10 * 2 * Math.Exp(-0.007 * (h - 80))
            );
            return Row(
                h,
                60,
                38 + (900 * Math.Exp(-0.006 * h)),
                2.2 + k + ((0.8 + (0.00069 * h)) * u) + ((0.4 + (0.00065 * h)) * th),
                2 + u + ((0.25 + (0.00049 * h)) * th),
                0.6 + th + (0.05 * u)
            );
        }

        int[] heights = [40, 60, 90, 120, 160];
        ImportAs("stack", columns, Enumerable.Range(2, 5).Select(level => Row(500 * level, 50 * level, 0, 0, 0, 0)));
        ImportAs("range", columns, heights.Select(Land));
        ImportAs("water", columns, heights.Select(h => Row(h, 60, 38, 2.2, 2, 0.6)));
        Write(
            "pads.csv",
            "pad,k_pct,eu_ppm,eth_ppm,k_window,u_window,th_window\n"
                + string.Join(
                    '\n',
                    new[] { (1.0, 1.0, 2.0), (8, 1, 2), (1, 50, 3), (1, 3, 120) }.Select(
                        (pad, i) =>
                            $"P{i},{pad.Item1},{pad.Item2},{pad.Item3},{9 + (100 * pad.Item1) + (8 * pad.Item2) + (2 * pad.Item3)},{3 + (10 * pad.Item2) + (1.25 * pad.Item3)},{2 + (0.5 * pad.Item2) + (5 * pad.Item3)}"
                    )
                )
        );
        Run(
            "gamma-calibrate --input @stack.gpkg --pads @pads.csv --range @range.gpkg --range-water @water.gpkg --ground 2,3,10 --plot @fits.png --output @c.yaml"
        );

        var file = CalibrationFile.Load(new InputFile(At("c.yaml")));
        Assert.Equal(new(new(100, 12, 2, 1), new(1, 0.05, 0.04, 0.06), null), file.Background);
        Assert.Equal(
            new(0.25, 0.4, 0.8, 0.05),
            file.Stripping!.Value with
            {
                B = Math.Round(file.Stripping.Value.B, 9),
                G = Math.Round(file.Stripping.Value.G, 9),
            }
        );
        Assert.Equal((new Windows(0.006, 0.009, 0.008, 0.007), new Windows(1, 30, 4, 2)), (file.Attenuation, file.Sensitivity));
        AssertRefused("gamma-calibrate --input @range.gpkg --output @d.yaml", "no stack");
        AssertRefused("gamma-calibrate --range @range.gpkg --output @d.yaml", "needs the backgrounds");
        AssertSurvivesMangling("pads.csv", "gamma-calibrate --pads @pads.csv --output @d.yaml --overwrite");
    }

    [SharedFact]
    public void UlurusWindowsAreTheInstrumentsAndNasvdQuietensThem()
    {
        Run(
            "import-lines --input ~/data/uluru-gamma/Australia_Uluru_DEMO_01_PEI_data_with_spectra_rev2.csv --crs EPSG:32752 --output @raw.gpkg"
        );
        Run("gamma-spectra --input @raw.gpkg --energy-calibration false --components 0 --output @s.gpkg");
        Assert.All(["k", "u", "th"], key => Assert.Equal(Numbers("s.gpkg", $"{key}_cps"), Numbers("s.gpkg", $"{key}_window")));

        double Noise(string channel) => Spikes.FourthDifferences(Numbers("s.gpkg", channel)).Where(double.IsFinite).StandardDeviation();
        foreach (var calibrate in new[] { false, true })
        {
            Run($"gamma-spectra --input @raw.gpkg --energy-calibration {calibrate} --output @s.gpkg --overwrite");
            Assert.InRange(Noise("u_window") / Noise("U_cps"), 0.2, 0.45);
            Assert.Equal(1, Numbers("s.gpkg", "sum(u_window) / sum(U_cps)")[0], 0.005);
        }

        var log = Run($"{Concentrations} --calibration rs-500");
        Assert.All(["BARsp_kPa is junk", "TMPsp_deg is junk", "in µs"], part => Assert.Contains(part, log, StringComparison.Ordinal));
        Assert.Equal(Numbers("raw.gpkg", "TC_cps"), Numbers("c.gpkg", "TC_cps_2"));
    }

    [SharedFact]
    public void TheAsegExamplesGiveTheirConstants()
    {
        Run("import-lines --input ~/data/aseg-gdf2/Example_Rad256_SeasameSt_2008.dat --output @raw.gpkg");
        Run("gamma-spectra --input @raw.gpkg --keep-spectra --output @s.gpkg");
        Assert.Contains(
            "stripping: {alpha: 0.276, beta: 0.418, gamma: 0.759, a: 0.048, b: 0.003, g: 0.001}",
            Run(Concentrations),
            StringComparison.Ordinal
        );
        Assert.All(
            Numbers("c.gpkg", "tc_cps / ((tc_window / 0.999 - 78 - 0.986 * COSMIC / 0.999))").Zip(Numbers("c.gpkg", "effective_height")),
            pair => Assert.Equal(Math.Exp(0.007434 * (pair.Second - 35)), pair.First, 1e-4)
        );
        Assert.Contains("smooth_0256", Columns("c.gpkg"));

        var other = CalibrationFile.Load(new InputFile(Checkout.Shared("data/aseg-gdf2/Example_Rad_BowsersCastle_2012.des")));
        Assert.Equal(new(new(135.09, 27.06, 4.48, 1.52), new(0.824114, 0.045545, 0.043567, 0.042766), null), other.Background);
        Assert.Equal(
            (60, new Stripping(0.2659, 0.4129, 0.7579, 0.0576), new Windows(1, 252.2, 36.7, 10.15), 0.01118),
            (other.StandardHeight, other.Stripping, other.Sensitivity, other.Attenuation?.Potassium)
        );
    }

    private void Import(string columns, params string[] rows) => ImportAs("s", columns, rows);
}
