using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class TipperToolTests : Workspace
{
    private const string Channels = "--input @a.gpkg --real re --imaginary im --output @out.gpkg --overwrite";
    private const string Transform = $"tipper-resistivity {Channels} --frequency 145900";

    private static List<Dictionary<string, string>> Reference => Checkout.ReadCsv(Checkout.Reference("tipper-profile.csv"));

    [Theory]
    [InlineData(false, 1, "")]
    [InlineData(false, 1, "--start-at-end")]
    [InlineData(true, 1, "")]
    [InlineData(true, -1, "--along-walk")]
    [InlineData(false, -100, "--readings percent --flip both")]
    [InlineData(false, -1, "--azimuth 270")]
    public void TheReferenceProfileIsMetFromEitherEnd(bool backward, double factor, string options)
    {
        var rows = backward ? [.. Enumerable.Reverse(Reference)] : Reference;
        Walk(rows.Select(row => (row.Number("distance_m"), factor * row.Number("tx_real"), factor * row.Number("tx_imag"))));
        Run($"{Transform} --start-resistivity 50.001 {options}");
        AssertMeets(rows, 0.02, 0.5);
    }

    [Fact]
    public void StationsTakeOutTheDriftOfAnOffsetOnAnUnevenProfile()
    {
        var rows = Reference.Where((row, i) => row.Number("distance_m") is > -10 and < 120 || i % 7 is 0 or 3).ToList();
        Walk(rows.Select(row => (row.Number("distance_m"), row.Number("tx_real") + 0.003, row.Number("tx_imag"))));
        Run($"{Transform} --start-resistivity 50");
        Assert.InRange(Numbers("out.gpkg", "rhoa")[^1], 57, 70);
        Write("mt.csv", "x,y,rhoa,phase\n499900,5900002,50,45\n500200,5899998,50,45\n500050,5900300,1,45\n");
        Run("import-lines --input @mt.csv --crs EPSG:25832 --split none --output @mt.gpkg");
        Run($"{Transform} --stations @mt.gpkg");
        AssertMeets(rows, 0.04, 0.5);
    }

    [Theory]
    [InlineData("schmucker", 90, 270)]
    [InlineData("wiese", 90, 270)]
    [InlineData("parkinson", 270, 90)]
    public void RealArrowsPointToTheResistiveBlockUnlessReversed(string convention, double westOfIt, double eastOfIt)
    {
        Walk(
            Reference
                .Where(row => row.Number("distance_m") is 18 or 54)
                .Select(row => (row.Number("distance_m"), row.Number("tx_real"), row.Number("tx_imag")))
        );
        Run($"induction-arrows {Channels} --frequency 145900 --convention {convention}");
        Assert.Equal([westOfIt, eastOfIt], Numbers("out.gpkg", "azimuth", "arrows WHERE part = 'real'"));
        Assert.Single(Numbers("out.gpkg", "length", "arrows WHERE part = 'scale'"));
    }

    [SharedFact]
    public void AGroundVlfProfileRuns()
    {
        const string readings = "--input @a.gpkg --real Tilt --imaginary Ellips --output @out.gpkg --overwrite";
        Run("import-lines --input ~/data/ground-vlf/example_data.xlsx --crs EPSG:32749 --output @a.gpkg");
        AssertRefused($"tipper-resistivity {readings} --frequency 19800 --start-resistivity 500", "--readings");
        Run($"tipper-resistivity {readings} --frequency 19800 --start-resistivity 500 --readings tilt-percent");
        Assert.Equal(500, Numbers("out.gpkg", "rhoa")[0]);
        Assert.All(Numbers("out.gpkg", "rhoa"), rho => Assert.InRange(rho, 1, 1e5));
    }

    [Fact]
    public void AZeroTipperKeepsTheStartAndAHugeOneIsReported()
    {
        Walk(Enumerable.Range(0, 30).Select(i => (3.0 * i, 0.0, 0.0)));
        Run(
            "tipper-resistivity --input @a.gpkg --real re,re --imaginary im,im --frequency 2e4,1e5 "
                + "--start-resistivity 70,30 --start-phase 50 --output @out.gpkg"
        );
        Assert.Equal(["70.0 30.0 50.0"], Texts("out.gpkg", "DISTINCT rhoa_20000 || ' ' || rhoa_100000 || ' ' || phase_100000"));
        Walk(Enumerable.Range(0, 30).Select(i => (3.0 * i, 1.4, 0.0)));
        AssertRefused($"{Transform} --start-resistivity 50", "did not converge");
    }

    [Fact]
    public void BothComponentsAreTurnedToObliqueLines()
    {
        Run("simulate-survey --method tipper --soundings 600 --lines 3 --ties 0 --line-spacing 20 --direction 130 --output @a.gpkg");
        Run(
            "tipper-resistivity --input @a.gpkg --real TX_REAL --imaginary TX_IMAG --real-y TY_REAL --imaginary-y TY_IMAG "
                + "--frequency 20000 --start-resistivity 100 --output @out.gpkg"
        );
        Assert.InRange(Numbers("out.gpkg", "abs(rhoa / TRUE_RHOA - 1)").Percentile(90), 0, 0.06);
        Assert.InRange(Numbers("out.gpkg", "TRUE_RHOA").Max(), 150, 600);
    }

    [Fact]
    public void BothFiltersPeakOverALineCurrent()
    {
        static double Field(double x) => 5 * x / ((x * x) + 400);
        Walk(Enumerable.Range(-10, 20).Select(i => ((10.0 * i) + 5, Field((10 * i) + 5), 0.0)).Reverse());
        Run($"vlf-filters {Channels} --levels 3 --plot @a.png");
        Assert.Equal(200 * (Field(5) + Field(15)), Numbers("out.gpkg", "fraser_real")[9], 1e-3);
        Assert.All(["fraser_real", "kh_real_1", "kh_real_2"], name =>
            Assert.Equal(Numbers("out.gpkg", $"max({name})")[0], Numbers("out.gpkg", name)[9])
        );
    }

    private void AssertMeets(List<Dictionary<string, string>> rows, double share, double degrees)
    {
        foreach (var (row, resistivity, phase) in rows.Zip(Numbers("out.gpkg", "rhoa"), Numbers("out.gpkg", "phase")))
        {
            Assert.Equal(1, resistivity / row.Number("rhoa_ohm_m"), share);
            Assert.Equal(row.Number("phase_deg"), phase, degrees);
        }
    }

    private void Walk(IEnumerable<(double Place, double Real, double Imaginary)> readings)
    {
        File.WriteAllLines(
            At("a.csv"),
            readings.Select(at => $"{500_000 + at.Place},5900000,{at.Real},{at.Imaginary}").Prepend("x,y,re,im")
        );
        Run("import-lines --input @a.csv --crs EPSG:25832 --split none --output @a.gpkg --overwrite");
    }
}
