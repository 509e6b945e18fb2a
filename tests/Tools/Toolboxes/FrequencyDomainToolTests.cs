namespace AeroGeo.Tests.Tools.Toolboxes;

public class FrequencyDomainToolTests : Workspace
{
    private const string Pairs = "--coils hcp:380:7.918,hcp:129500:7.906";

    /// <summary>The first record is BGR's published one from Jever (Ullmann et al. 2017); the others spoil it.</summary>
    private void ImportReadings()
    {
        Write(
            "in.csv",
            """
            x,y,height,I380,Q380,I129500,Q129500
            3416523,5951424,30.74,285.97,352.77,3102.57,593.01
            3416523,5951420,30.74,-3,352.77,3102.57,0.2
            3416523,5951416,250,285.97,352.77,3102.57,593.01
            3416523,5951412,,285.97,352.77,3102.57,593.01
            3416523,5951408,30.74,,,3102.57,593.01
            3416523,5951404,30.74,0,0,0,0
            3416523,5951400,30.74,9e8,9e8,9e8,9e8
            """
        );
        Run("import-lines --input @in.csv --crs EPSG:31467 --output @in.gpkg");
    }

    [Fact]
    public void BadReadingsGiveNullAndAreCounted()
    {
        ImportReadings();
        var log = Run($"fdem-halfspace --input @in.gpkg {Pairs} --output @out.gpkg");

        Assert.Equal([3.44, .. Enumerable.Repeat(double.NaN, 6)], Numbers("out.gpkg", "round(rhoa_380, 2)"));
        Assert.Equal([2.84, double.NaN, double.NaN, double.NaN, 2.84, double.NaN, double.NaN], Numbers("out.gpkg", "round(zc_129500, 2)"));
        Assert.All(
            [
                "1 record flown above 200 m",
                "1 record with height missing",
                "1 reading at 380 Hz missing",
                "2 readings at 380 Hz negative",
                "1 reading at 380 Hz beyond",
            ],
            count => Assert.Contains($"Warning: {count}", log, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void BadSoundingsDoNotStopAnInversion()
    {
        ImportReadings();
        var log = Run($"fdem-invert --input @in.gpkg {Pairs} --output @out.gpkg");

        Assert.Equal([true, true, false, false, true, false, true], Numbers("out.gpkg", "rho_01").Select(double.IsFinite));
        Assert.Equal(285.97, Numbers("out.gpkg", "pred_i_380")[0], 8.0);
        Assert.Contains("Warning: 1 sounding without a usable reading", log, StringComparison.Ordinal);
        Assert.Contains("fitted worse than 3", log, StringComparison.Ordinal);
    }

    [Fact]
    public void MisfitsAreThoseOfThePredictedChannels()
    {
        ImportReadings();
        Run($"fdem-invert --input @in.gpkg {Pairs} --relative-error 0.02,0.1 --noise-floor 0 --output @out.gpkg");

        string[] ratios = ["pred_i_380 / I380", "pred_q_380 / Q380", "pred_i_129500 / I129500", "pred_q_129500 / Q129500"];
        var residuals = Array.ConvertAll(ratios, ratio => Numbers("out.gpkg", $"{ratio} - 1")[0]);
        Assert.Equal(100 * residuals.Average(Math.Abs), Numbers("out.gpkg", "misfit_pct")[0], 0.002);
        Assert.Equal(
            Math.Sqrt(residuals.Select((r, i) => Math.Pow(r / (i < 2 ? 0.02 : 0.1), 2)).Average()),
            Numbers("out.gpkg", "misfit")[0],
            0.002
        );
    }

    [Theory]
    [InlineData("", "--system")]
    [InlineData("--system bgr-bks61", "a preset (bgr-bks36a")]
    [InlineData("--coils hcp:380", "hcp:380:7.918")]
    [InlineData("--coils hcp:900:8", "Name them with --inphase")]
    [InlineData("--coils hcp:380:8,hcp:380:9", "no two")]
    [InlineData($"{Pairs} --system tellus", "not both")]
    [InlineData($"{Pairs} --height laser", "no channel 'laser'")]
    [InlineData($"{Pairs} --inphase I380 --quadrature Q380", "2 coil pairs")]
    [InlineData($"{Pairs} --inphase I380,I12950 --quadrature Q380,Q129500", "Did you mean 'I129500'?")]
    [InlineData($"{Pairs} --frequencies 900", "380, 129500 Hz")]
    [InlineData($"{Pairs} --relative-error 5", "from 0 to 1")]
    [InlineData($"{Pairs} --noise-floor 1,2,3", "3 values for 2")]
    [InlineData($"{Pairs} --noise-floor 0 --relative-error 0", "cannot both be 0")]
    [InlineData($"{Pairs} --layers 1", "--layers")]
    public void WhatCannotBeInvertedIsRefused(string options, string cause)
    {
        ImportReadings();
        AssertRefused($"fdem-invert --input @in.gpkg --output @out.gpkg {options}", cause);
    }

    [Fact]
    public void TheThreadCountChangesNothing()
    {
        Run("simulate-survey --soundings 3000 --threads 1 --output @one.xyz");
        Run("simulate-survey --soundings 3000 --threads 5 --output @five.xyz");
        Run("import-lines --input @one.xyz --output @in.gpkg");
        foreach (var threads in new[] { 1, 5 })
        {
            Run($"fdem-invert --input @in.gpkg --threads {threads} --output @{threads}.gpkg");
            Run($"depth-slices --input @{threads}.gpkg --threads {threads} --output @{threads}.tif");
        }

        Assert.Equal(File.ReadAllBytes(At("one.xyz")), File.ReadAllBytes(At("five.xyz")));
        Assert.All(Columns("1.gpkg")[5..], column => Assert.Equal(Numbers("1.gpkg", column), Numbers("5.gpkg", column)));
        Assert.Equal(Grid("1.tif").Bands.SelectMany(band => band.Values), Grid("5.tif").Bands.SelectMany(band => band.Values));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--system bgr-bks60")]
    [InlineData("--coils vcx:5410:9.042")]
    [InlineData("--coils vcx:5410:9.042 --inphase real_3 --quadrature quad_3")]
    public void CoaxialChannelsStoredTimesFourAreFittedAsMeasured(string options)
    {
        Run("simulate-survey --soundings 100 --relative-error 0 --noise-floor 0 --output @in.gpkg");
        Run($"fdem-invert --input @in.gpkg --frequencies 5410 {options} --relative-error 0.001 --noise-floor 0 --output @out.gpkg");
        Run("fdem-forward --input @out.gpkg --coils vcx:5410:9.042 --output @out.csv");

        var stored = Numbers("out.gpkg", "REAL_3");
        Assert.Equal(stored, Numbers("out.gpkg", "pred_i_5410"), (a, b) => Math.Abs((a / b) - 1) < 0.01);
        Assert.Equal(stored, Checkout.ReadCsv(At("out.csv")).Select(row => 4 * row.Number("inphase_ppm")), (a, b) =>
            Math.Abs((a / b) - 1) < 0.01
        );
    }

    [Fact]
    public void ASecondInversionReplacesTheFirstButNotAUsersChannel()
    {
        Run("simulate-survey --soundings 50 --output @in.gpkg");
        Edit("in.gpkg", "ALTER TABLE samples RENAME COLUMN RECORD TO DOI");
        Run("fdem-invert --input @in.gpkg --output @first.gpkg");
        Run("fdem-invert --input @first.gpkg --layers 4 --output @second.gpkg");

        Assert.Equal(
            ["rho_01", "rho_02", "rho_03", "rho_04"],
            Columns("second.gpkg").Where(column => column.StartsWith("rho", StringComparison.Ordinal))
        );
        Assert.Equal(Numbers("in.gpkg", "DOI"), Numbers("second.gpkg", "DOI_2"));
    }

    /// <summary>The expected values are from an independent 400-point quadrature that agrees with empymod.</summary>
    [Fact]
    public void ForwardWritesARowPerPairOfASystemFile()
    {
        Write("bird.yaml", "coils:\n  - {geometry: HCP, frequency: 129500, separation: 7.906}\n");
        const string lens = "--system @bird.yaml --resistivity 500,60,1.2 --thickness 4,25 --height 30";
        Run($"fdem-forward {lens} --output @with.csv");
        Run($"fdem-forward {lens} --displacement-currents false --output @without.csv");

        var with = Checkout.ReadCsv(At("with.csv")).Single();
        var without = Checkout.ReadCsv(At("without.csv")).Single();
        Assert.Equal(
            [129_500, 1875.6451, 795.2627, 1830.5608],
            [with.Number("frequency_hz"), with.Number("inphase_ppm"), with.Number("quadrature_ppm"), without.Number("inphase_ppm")],
            (a, b) => Math.Abs(a - b) < 0.1
        );
    }

    [Theory]
    [InlineData("bgr-bks36a", "5390,", "vcx,9.055")]
    [InlineData("bgr-bks60", "41000,", "hcp,8.033")]
    [InlineData("dighem-ii", "900,", "vcx,7.98")]
    [InlineData("tellus", "24510,", "vcp,21.36")]
    public void PresetsHaveTheirPublishedCoils(string preset, string start, string coils) =>
        Assert.Contains(Run($"fdem-forward --system {preset} --resistivity 10 --height 40").Split('\n'), row =>
            row.StartsWith(start, StringComparison.Ordinal) && row.Contains(coils, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("--resistivity 10,20 --height 30", "all but the last a thickness")]
    [InlineData("--resistivity -5 --height 30", "--resistivity")]
    [InlineData("--resistivity 10 --height 0", "--height must be from")]
    [InlineData("--resistivity 10", "--height")]
    public void ForwardRefusesAnImpossibleEarth(string options, string cause) =>
        AssertRefused($"fdem-forward --system tellus --output @out.csv {options}", cause);

    [Theory]
    [InlineData("coils:\n  - {geometry: hcp, frequncy: 900, separation: 8}", "line 2: the key 'frequncy'")]
    [InlineData("coils:\n  - {geometry: hcp, frequency: 900}", "'separation' is missing")]
    [InlineData("coils:\n  - {geometry: 1, frequency: 900, separation: 8}", "hcp, vcx or vcp")]
    [InlineData("coils: [", "not valid YAML")]
    public void AFaultySystemFileIsRefusedByLine(string text, string cause)
    {
        Write("bird.yaml", text);
        AssertRefused("fdem-forward --system @bird.yaml --resistivity 10 --height 30", cause);
    }
}
