using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>
/// Langeoog is BGR's (Costabel et al. 2017), Bookpurnong CSIRO's with models by Heagy et al. (2017), and Tellus that of Geological Survey
/// Ireland.
/// </summary>
[Trait("Uses", "Vectors")]
public class RealSurveyTests : Workspace
{
    private const string ImportLangeoog = "import-lines --input ~/data/langeoog-hem/airborneLangeoogFl16.XYZ --output @lines.gpkg";

    [SharedFact]
    public void LangeoogMeetsTheReferenceHalfSpaces()
    {
        Run(ImportLangeoog);
        Run("fdem-halfspace --input @lines.gpkg --output @half.gpkg");

        var rows = Checkout.ReadCsv(Checkout.Shared("reference/langeoog-halfspace.csv"));
        Assert.Equal(240, rows.Count);
        Assert.All(rows, row =>
        {
            double Found(string what) =>
                Numbers("half.gpkg", $"{what}_{row["frequency_hz"]}", $"samples WHERE RECORD = {row["record"]}").Single();
            Assert.Equal(row.Number("rhoa_ohm_m"), Found("rhoa"), 0.005 * row.Number("rhoa_ohm_m"));
            Assert.Equal(row.Number("apparent_depth_m"), Found("da"), 0.05 + (0.005 * Math.Abs(row.Number("apparent_depth_m"))));
            Assert.Equal(row.Number("centroid_depth_m"), Found("zc"), 0.05 + (0.005 * Math.Abs(row.Number("centroid_depth_m"))));
        });
    }

    [SharedFact]
    public void LangeoogShowsItsFreshwaterLensWithoutAnyOption()
    {
        Run(ImportLangeoog);
        Run("fdem-invert --input @lines.gpkg --output @models.gpkg");

        var models = Models("models.gpkg");
        var dune = models[Array.IndexOf(Numbers("models.gpkg", "RECORD"), 68457)];
        Assert.Equal(595, models.Length);
        Assert.InRange(Numbers("models.gpkg", "misfit_pct").Median(), 0, 2.5);
        Assert.InRange(dune.At(5), 50, 1e4);
        Assert.All([dune.At(70), models[0].At(5), models[^1].At(5)], rho => Assert.InRange(rho, 0.1, 3));
        Assert.DoesNotContain("pred_i_5400", Columns("models.gpkg"));
    }

    [SharedFact]
    public void BookpurnongFollowsThePublishedModelsInSoundingsAndSlices()
    {
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @lines.gpkg");
        Run(
            "fdem-invert --input @lines.gpkg --output @models.gpkg --coils hcp:382:7.86,hcp:1822:7.86,vcx:3258:8.99,hcp:7970:7.86,hcp:35920:7.86,hcp:130100:7.86"
        );
        Run("depth-slices --input @models.gpkg --depths 5,11 --output @slices.tif");

        var (published, models, slices) = (
            Checkout.ReadCsv(Checkout.Shared("data/bookpurnong/resolve-published-models.csv")),
            Models("models.gpkg"),
            Grid("slices.tif")
        );
        foreach (var (band, depth) in new[] { 5, 11 }.Index())
        {
            var theirs = published.ConvertAll(row => Math.Log(row.Number($"rho_from_{depth}.0m")));
            var gridded = published.Select(row =>
                Math.Log(slices.Bands[band].Values[slices.Frame.IndexOf(row.Number("easting"), row.Number("northing"))])
            );
            Assert.InRange(Correlation.Pearson(theirs, models.Select(model => Math.Log(model.At(depth)))), 0.9, 1);
            Assert.InRange(Correlation.Pearson(theirs, gridded), 0.9, 1);
        }
    }

    [SharedFact]
    public void TheTellusPresetGivesLimestoneAtAboutTheMeasuredHeight()
    {
        Run("import-lines --input ~/data/tellus-line/StGormans_FL11379-0.asc --crs EPSG:32629 --output @lines.gpkg");
        Run("fdem-halfspace --input @lines.gpkg --system tellus --inphase p1,q1,p2,q2 --quadrature p3,q3,p4,q4 --output @half.gpkg");

        Assert.InRange(Numbers("half.gpkg", "rhoa_11962").Where(double.IsFinite).Median(), 50, 500);
        Assert.InRange(Numbers("half.gpkg", "da_24510").Where(double.IsFinite).Median(), -15, 15);
    }

    private LayeredEarth[] Models(string file)
    {
        var layers = Enumerable
            .Range(1, 20)
            .Select(layer => (Rho: Numbers(file, $"rho_{layer:00}"), Top: Numbers(file, $"top_{layer:00}")))
            .ToArray();
        return
        [
            .. layers[0]
                .Rho.Select(
                    (_, i) => new LayeredEarth([.. layers.Select(layer => layer.Rho[i])], [.. layers.Select(layer => layer.Top[i])])
                ),
        ];
    }

    [SharedFact]
    public void SixLayersPutLangeoogsSaltWaterWhereTheSmoothModelDoes()
    {
        Run(ImportLangeoog);
        double[] Depths(string options)
        {
            Run($"fdem-invert --input @lines.gpkg {options} --output @models.gpkg --overwrite");
            Run("model-themes --input @models.gpkg --conductor 5 --output @themes.gpkg --overwrite");
            return Numbers("themes.gpkg", "conductor_depth");
        }

        var lens = Depths("").Zip(Depths("--model few-layer")).Where(depth => depth.First > 15).ToList();
        Assert.InRange(lens.Count, 100, 595);
        Assert.InRange(lens.Select(depth => Math.Abs((depth.Second / depth.First) - 1)).Median(), 0, 0.15);
    }

    [SharedFact]
    public void BookpurnongInvertsWithSpatialConstraints()
    {
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @lines.gpkg");
        var log = Run(
            "fdem-invert --input @lines.gpkg --constraints spatial --output @models.gpkg --coils hcp:382:7.86,hcp:1822:7.86,hcp:7970:7.86,hcp:35920:7.86,hcp:130100:7.86"
        );
        var published = Checkout.ReadCsv(Checkout.Shared("data/bookpurnong/resolve-published-models.csv"));
        Assert.DoesNotContain("converged", log, StringComparison.Ordinal);
        Assert.InRange(Numbers("models.gpkg", "misfit").Median(), 0, 1.5);
        Assert.InRange(
            Correlation.Pearson(
                published.Select(row => Math.Log(row.Number("rho_from_11.0m"))),
                Models("models.gpkg").Select(model => Math.Log(model.At(11)))
            ),
            0.9,
            1
        );
    }

    /// <summary>The file's header misnames its columns: p4 is the quadrature at 12 kHz.</summary>
    [SharedFact]
    public void TellusInvertsWithItsPresetAndItsBiasedChannelIsNamed()
    {
        Run("import-lines --input ~/data/tellus-line/StGormans_FL11379-0.asc --crs EPSG:32629 --output @lines.gpkg");
        var log = Run("fdem-invert --input @lines.gpkg --system tellus --inphase p1,q1,p2,q2 --quadrature p3,q3,p4,q4 --output @models.gpkg");

        Assert.InRange(Numbers("models.gpkg", "misfit").Median(), 0, 1.5);
        Assert.Matches(@"biased throughout: p4 \+2[01]\.[0-9] %", log);
    }

    [SharedFact]
    public void TheResolvePresetTakesBookpurnongsFrequenciesFromItsNames()
    {
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @lines.gpkg");
        var log = Run("fdem-invert --input @lines.gpkg --system resolve --output @models.gpkg");

        Assert.Contains("hcp:35920:7.91: I35920, Q35920", log, StringComparison.Ordinal);
        Assert.InRange(Numbers("models.gpkg", "misfit").Median(), 0, 1.5);
    }

    [SharedFact]
    public void TellusInvertsOnceItsHeightIsFitted()
    {
        Run("import-lines --input ~/data/tellus-line/StGormans_FL11379-0.asc --crs EPSG:32629 --output @lines.gpkg");
        Run(
            "fdem-invert --input @lines.gpkg --system tellus --inphase p1,q1,p2,q2 --quadrature p3,q3,p4,q4 --noise-floor 50 --height-error 5 --constraints lateral --output @models.gpkg"
        );
        Assert.InRange(Numbers("models.gpkg", "misfit").Median(), 0, 1.5);
        Assert.InRange(Models("models.gpkg").Select(model => model.At(20)).Median(), 50, 1000);
    }
}
