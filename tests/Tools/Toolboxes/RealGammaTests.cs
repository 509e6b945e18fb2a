using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>gamma-calibrate and gamma-grids on SÚRO's Uluru survey.</summary>
public class RealGammaTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string ImportUluru =
        "import-lines --input ~/data/uluru-gamma/Australia_Uluru_DEMO_01_PEI_data_with_spectra_rev2.csv --crs EPSG:32752 "
        + "--skip spc* --output @uluru.gpkg";

    private const string Range = "gamma-calibrate --range @range.gpkg --calibration @known.yaml --output @out.yaml";

    [SharedFact]
    public void UlurusCountsThinnedWithHeightGiveTheirAttenuation()
    {
        ImportRange(unitsPerMetre: 1);
        var log = Run($"{Range} --ground 0.66,1.9,3.3");

        var found = CalibrationFile.Load(new InputFile(At("out.yaml"))).Attenuation!.Value;
        double[] ratios = [found.Total / 0.007, found.Potassium / 0.009, found.Uranium / 0.008, found.Thorium / 0.007];
        AssertFigure("Greatest relative error", ratios.Max(ratio => Math.Abs(ratio - 1)), 0, 0.03);
        Assert.DoesNotMatch("poorly|outside the usual|do not fall", log);
        AssertWarns($"{Range} --ground 3.3,1.9,0.66", "do not fall from K to U to Th");

        ImportRange(unitsPerMetre: 1 / 0.3048);
        AssertWarns(Range, "heights are in metres");
    }

    [SharedFact]
    public void SurveyLinesAreNoCalibrationFlight()
    {
        Run(ImportUluru);
        AssertWarns("gamma-calibrate --range @uluru.gpkg --calibration rs-500 --height UsedAlt_m --output @out.yaml", "poorly");
    }

    [Fact]
    public void AStackOverLandAndSwappedPadCountsDoNotPassInSilence()
    {
        ImportAs("land", "line,tc,k,u,th,cosmic,live_time", ["1,900,90,20,20,100,1", "2,400,40,12,14,130,1", "3,300,22,9,11,170,1"]);
        AssertRefused("gamma-calibrate --input @land.gpkg --output @no.yaml", "see the ground");

        const string pads = "1,1,2,121,15.5,12.5\n8,1,2,821,15.5,12.5\n1,50,3,515,507,42\n1,3,120,183,373,604";
        Write("pads.csv", $"k_pct,eu_ppm,eth_ppm,k_window,u_window,th_window\n{pads}");
        AssertWarns("gamma-calibrate --pads @pads.csv --output @out.yaml", "unusual stripping ratios");
    }

    [SharedFact]
    public void UlurusGridsKeepTheMeansOfTheDeliveredConcentrations()
    {
        Run(ImportUluru);
        Run("gamma-grids --input @uluru.gpkg --cell 50 --output @map.tif");

        var track = TrackOf("uluru.gpkg");
        foreach (var (key, channel) in new[] { ("k", "ConcK_pct"), ("eu", "ConcU_ppm"), ("eth", "ConcTh_ppm"), ("dose", "DosG_nGyph") })
        {
            var grid = Grid($"map_{key}.tif");
            var gridded = grid.Placement.Sample(grid.Bands[0].Values, track.X, track.Y, bilinear: true);
            var delivered = Numbers("uluru.gpkg", channel);

            // The instrument's dose rate is not that of the three elements alone, and uranium is mostly counting noise.
            AssertFigure($"Correlation of {key}", Correlation.Pearson(gridded, delivered), key == "eu" ? 0.25 : 0.7, 1);
            if (key != "dose")
            {
                AssertFigure($"Ratio of the means of {key}", gridded.Mean() / delivered.Mean(), 0.99, 1.01);
            }
        }
    }

    [SharedFact]
    public void CountRatesGiveNoDoseRateAndSwappedElementsAreWarnedOf()
    {
        Run(ImportUluru);
        const string grids = "gamma-grids --input @uluru.gpkg --cell 100 --output @map.tif";
        AssertWarns($"{grids} --potassium K_cps --uranium U_cps --thorium Th_cps", "K_cps is about");
        Assert.DoesNotContain("map_dose.tif", Files);
        Assert.NotEqual("%", Grid("map_k.tif").Unit);
        AssertWarns($"{grids} --uranium ConcTh_ppm --thorium ConcU_ppm", "swapped");
    }

    /// <summary>Deals Uluru's records out to six passes. Each count survives the air above 30 m by chance.</summary>
    private void ImportRange(double unitsPerMetre)
    {
        const int passes = 6;
        Run($"{ImportUluru} --overwrite");
        var count = Numbers("uluru.gpkg", "K_cps").Length;
        var random = new Random(1);
        double HeightOf(int record) => 30 * (1 + (record % passes));
        double[] Thinned(string window, double attenuation) =>
            [
                .. Numbers("uluru.gpkg", window)
                    .Select((counts, record) => Binomial.Sample(random, Math.Exp(attenuation * (30 - HeightOf(record))), (int)counts)),
            ];
        Import(
            "range",
            32752,
            ("line", Series(count, record => record % passes)),
            ("x", Numbers("uluru.gpkg", "XCo_m")),
            ("y", Numbers("uluru.gpkg", "YCo_m")),
            ("height", Series(count, record => HeightOf(record) * unitsPerMetre)),
            ("pressure", Series(count, _ => 1013.25)),
            ("temperature", Series(count, _ => 0.01)),
            ("live_time", Series(count, _ => 1)),
            ("cosmic", Numbers("uluru.gpkg", "Cos_cps")),
            ("tc", Thinned("TC_cps", 0.007)),
            ("k", Thinned("K_cps", 0.009)),
            ("u", Thinned("U_cps", 0.008)),
            ("th", Thinned("Th_cps", 0.007))
        );

        // Whole windows were thinned, so nothing is to be stripped off them.
        Write(
            "known.yaml",
            """
            aircraft: {tc: 0, k: 0, u: 0, th: 0}
            cosmic: {tc: 0, k: 0, u: 0, th: 0}
            stripping: {alpha: 0.0001, beta: 0.0001, gamma: 0.0001}
            stripping-per-metre: {alpha: 0, beta: 0, gamma: 0}
            """
        );
    }
}
