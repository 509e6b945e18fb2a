using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Faults that a whole survey or flight shares, and correct surveys that look like them.</summary>
public class SharedFaultTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string Coils = "--coils hcp:400:7.9,hcp:1800:7.9,hcp:8200:7.9,hcp:40000:7.9,hcp:140000:7.9";
    private const string FdemInvert = $"fdem-invert --input @in.gpkg {Coils} --output @out.gpkg";
    private const string TemInvert = "tem-invert --input @in.gpkg --system skytem-494 --calibrated yes --shard 1/6 --output @out.gpkg";
    private const string Concentrations = "gamma-concentrations --input @in.gpkg --calibration @c.yaml --radon none --output @out.gpkg";

    private const string Calibration = """
        standard-height: 70
        aircraft: {tc: 95, k: 12, u: 2.5, th: 1.0}
        cosmic: {tc: 0.8, k: 0.045, u: 0.036, th: 0.047}
        stripping: {alpha: 0.26, beta: 0.39, gamma: 0.76}
        attenuation: {tc: 0.007, k: 0.009, u: 0.0078, th: 0.007}
        sensitivity: {k: 75, u: 8.5, th: 4.6}
        """;

    [Theory]
    [InlineData("tc = tc_reduced", "do not fall with height")]
    [InlineData("u = u - 23", "may have been stripped already")]
    [InlineData("pressure = 0.75 * pressure", "in mmHg")]
    [InlineData("temperature = 54", "in °F")]
    [InlineData("cosmic = 0.75 * cosmic WHERE line > '3'", "1 step in the cosmic rate that gps_z does not explain: from line 3 to 4 (-2")]
    [InlineData("tc = 0.75 * tc WHERE line > '3'", "1 step between groups of lines in the corrected total count")]
    public void AGammaFaultIsNamed(string change, string warning)
    {
        ImportGamma();
        AssertDoesNotWarn(Concentrations);

        Change(change);
        AssertWarns(Concentrations, warning);
    }

    [Fact]
    public void ASampleTimeMustLieBetweenTheLiveTimeAndTheInterval()
    {
        ImportGamma();
        AssertDoesNotWarn($"{Concentrations} --per-second");
        AssertWarns($"{Concentrations} --per-second --sample-time 0.5", "all rates come out too low");
        AssertWarns($"{Concentrations} --per-second --sample-time 2", "all rates come out too high");
    }

    [Fact]
    public void AlphaAboveBetaIsWarnedOf()
    {
        ImportGamma();
        Write("c.yaml", Calibration.Replace("alpha: 0.26, beta: 0.39", "alpha: 0.39, beta: 0.26", StringComparison.Ordinal));
        AssertWarns(Concentrations, "alpha above beta");
    }

    [Fact]
    public void ARadarAtZeroGivesNoConcentrations()
    {
        ImportGamma();
        Change("radar = 0 WHERE fid BETWEEN 11 AND 40");

        AssertWarns(Concentrations, "30 records with radar at exactly 0");
        Assert.Equal(30, Numbers("out.gpkg", "k_pct").Count(double.IsNaN));
    }

    [Theory]
    [InlineData("height = 35", "height is 35 m throughout")]
    [InlineData("height = lagged", "m earlier than height does")]
    [InlineData("height = height + 4", "m lower: the height is that much too great")]
    [InlineData("height = height - 12", "m higher: the height is that much too small")]
    [InlineData("I400 = 0 WHERE fid <= 100", "100 readings of exactly 0 in I400")]
    public void AFrequencyDomainFaultIsNamed(string change, string warning)
    {
        ImportFdem("35,180,12", "9,26");
        AssertDoesNotWarn(FdemInvert);

        Change(change);
        AssertWarns(FdemInvert, warning);
    }

    [Theory]
    [InlineData("300,8000", "5")]
    [InlineData("80,3000,40", "1.5,48")]
    public void AThinConductorOnResistiveGroundIsNoFault(string resistivities, string thicknesses)
    {
        ImportFdem(resistivities, thicknesses);
        AssertDoesNotWarn(FdemInvert);

        Change("height = height + 30");
        AssertWarns(FdemInvert, "puts the ground in the air");
    }

    [SharedFact]
    public void AFlightOfBookpurnongWithAWrongGainLeavesAStep()
    {
        const string halfSpace = "fdem-halfspace --input @in.gpkg --system resolve --output @out.gpkg";
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @in.gpkg");
        Assert.DoesNotMatch("between groups|each swing|throughout|exactly 0", Run(halfSpace));

        Change($"{Scaled("^[IQ][0-9]", 1.3)} WHERE line > '30100'");
        AssertWarns(halfSpace, "1 step between groups of lines in apparent depth");
    }

    [SharedFact]
    public void ANominalHeightShowsOnLangeoog()
    {
        const string halfSpace = "fdem-halfspace --input @in.gpkg --output @out.gpkg";
        Run("import-lines --input ~/data/langeoog-hem/airborneLangeoogFl16.XYZ --output @in.gpkg");
        AssertDoesNotWarn(halfSpace);

        Change("H_LASER = 40");
        AssertWarns(halfSpace, "H_LASER is 40 m throughout");
    }

    [Theory]
    [InlineData("^[LH]M_", 2, "", "Nine in ten fitted heights lie over 3 m below")]
    [InlineData("^[LH]M_", 1.5, "WHERE line > '3'", "1 step between groups of lines in the readings' strength")]
    [InlineData("^HM_dbdt_1[6-9]", 0, "", "taken as dummies")]
    public void ATimeDomainFaultIsNamed(string channels, double factor, string where, string warning)
    {
        ImportTem("20,8");
        AssertDoesNotWarn(TemInvert);

        Change($"{Scaled(channels, factor)} {where}");
        AssertWarns(TemInvert, warning);
    }

    [Fact]
    public void LateGatesInTheNoiseAreNoSignOfWrongErrors()
    {
        ImportTem("1000,3000");
        AssertDoesNotWarn(TemInvert);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(3)]
    [InlineData(30)]
    public void ZerosOfRoundedNoiseAreReadings(double noise)
    {
        double[] readings = [.. Normal.Samples(new Random(1), 0, noise).Take(2000).Select(reading => Math.Round(reading))];

        Assert.Contains(0, readings);
        Assert.Equal(0, DummyZeros.Remove(readings));
    }

    private void Change(string assignments) => Edit("in.gpkg", $"UPDATE samples SET {assignments}");

    private string Scaled(string channels, double factor) =>
        string.Join(", ", Columns("in.gpkg").Where(name => Regex.IsMatch(name, channels)).Select(name => $"{name} = {name} * {factor}"));

    private void ImportLines(string columns, int lines, int records, Func<int, int, string> valuesAt)
    {
        var rows =
            from line in Enumerable.Range(1, lines)
            from record in Enumerable.Range(0, records)
            select $"{line},{500_000 + (150 * line)},{5_900_000 + (15 * record)},{valuesAt(line, record)}";
        File.WriteAllLines(At("in.csv"), rows.Prepend($"line,x,y,{columns}"));
        Run("import-lines --input @in.csv --crs EPSG:25832 --output @in.gpkg");
    }

    /// <summary>A contact halves the total count, which hides its fall with height from a fit to the whole survey.</summary>
    private void ImportGamma()
    {
        var random = new Random(1);
        string ValuesAt(int line, int record)
        {
            var height = 80 + (9 * Math.Sin((record / 10.0) + line)) + (4 * Math.Sin((record / 4.0) + (3 * line)));
            var share = Math.Exp(-0.007 * ((0.85 * height) - 70));
            var total = 1800 + (600 * Math.Tanh((record - 200) / 15.0));
            double[] rates = [110, 183 + (total * share), 17 + (180 * share), 6.5 + (35 * share), 6.2 + (46 * share), total];
            var counts = string.Join(',', rates.Select(rate => Poisson.Sample(random, 0.96 * rate)));
            return $"{(1000 * line) + record},{height},{900 + height},901,12,960,{counts}";
        }

        Write("c.yaml", Calibration);
        ImportLines("time,radar,gps_z,pressure,temperature,live_time,cosmic,tc,k,u,th,tc_reduced", 6, 400, ValuesAt);
    }

    /// <summary>One line of a bird that swings between 30 and 42 m.</summary>
    private void ImportFdem(string resistivities, string thicknesses)
    {
        static int HeightAt(int record) => 36 + (int)Math.Round((4 * Math.Sin(record / 8.0)) + (2 * Math.Sin(record / 3.0)));
        string ReadingsAt(int height)
        {
            Run($"fdem-forward {Coils} --resistivity {resistivities} --thickness {thicknesses} --height {height} --output @{height}.csv");
            return string.Join(',', Checkout.ReadCsv(At($"{height}.csv")).Select(row => $"{row["inphase_ppm"]},{row["quadrature_ppm"]}"));
        }

        var readings = Enumerable.Range(30, 13).ToDictionary(height => height, ReadingsAt);
        const string columns = "height,lagged,I400,Q400,I1800,Q1800,I8200,Q8200,I40000,Q40000,I140000,Q140000";
        ImportLines(columns, 1, 500, (_, record) => $"{HeightAt(record)},{HeightAt(record - 6)},{readings[HeightAt(record)]}");
    }

    private void ImportTem(string resistivities)
    {
        Run($"tem-forward --system skytem-494 --resistivity {resistivities} --thickness 40 --height 35 --output @gates.csv");
        var gates = Checkout.ReadCsv(At("gates.csv")).ToList();
        var names = string.Join(',', gates.Select(gate => $"{gate["moment"]}_dbdt_{gate["gate"]}"));
        ImportLines($"height,{names}", 6, 15, (_, _) => $"35,{string.Join(',', gates.Select(gate => gate["dbdt"]))}");
    }
}
