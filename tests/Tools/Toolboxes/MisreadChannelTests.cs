using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Channels that hold another quantity than the one they are taken for, or have jumps.</summary>
public class MisreadChannelTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string Magnetics = "mag-anomaly --input @in.gpkg --date 2020-01-01 --output @out.gpkg";
    private const string Gravity = "gravity-anomaly --input @in.gpkg --output @out.gpkg";

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(1, -30_000, "2 jumps of up to 30,0")]
    [InlineData(40, 60, "2 jumps of up to 60 nT")]
    public void AJumpIsWarnedOfButASharpAnomalyIsNot(int records, double size, string? warning)
    {
        // A pole of 3,000 nT lies 30 m below the records, which are 10 m apart.
        double Field(int record) => 49_500 + (3000 / Math.Pow(1 + Math.Pow((record - 30) / 3.0, 2), 1.5));
        var readings = Series(200, record => Field(record) + (record >= 120 && record < 120 + records ? size : 0));
        Import("in", 25832, ("x", Series(200, record => 500_000 + (10 * record))), ("y", Series(200, _ => 5_900_000)), ("tmi", readings));
        AssertOutcome($"{Magnetics} --channel tmi --height 50", warning);
    }

    [SharedFact]
    public void ARealMagnetometersLossOfLockIsWarnedOf()
    {
        Run("import-lines --input ~/data/aseg-gdf2/Example_GroundMag_Bedrock_6000BC.dat --output @in.gpkg");
        AssertWarns($"{Magnetics} --channel Mag_raw --height elevation", "on these lines first: 690");
    }

    [Theory]
    [InlineData("--height gps_z", null)]
    [InlineData("--height radar", "its name is that of a height above ground")]
    [InlineData("--height alt", "alt is typically 520 m less than dem")]
    public void AHeightAboveGroundIsNotTakenAsAboveSeaLevelInSilence(string option, string? warning)
    {
        ImportAs("in", "tmi,gps_z,radar,alt,dem", ["49500,680,80,80,600"]);
        AssertOutcome($"{Magnetics} --channel tmi {option}", warning);
    }

    [Theory]
    [InlineData("--height radar --ground 20", "its name is that of a height above ground")]
    [InlineData("--height z --ground z", "may be the meter's own elevation")]
    public void AnAircraftsHeightsAreNotMixedUpInSilence(string options, string warning)
    {
        ImportAs("in", "gravity,z,radar", ["981300,170,150"]);
        AssertWarns($"{Gravity} --platform air --eotvos none {options}", warning);
    }

    [SharedTheory]
    [InlineData("", "none", null)]
    [InlineData("", "track", "by 1.0 times the Eötvös correction. The readings seem to have had the correction already")]
    [InlineData("- EOTCOR", "track", null)]
    [InlineData("- EOTCOR", "none", "by -1.0 times the Eötvös correction. The readings seem to lack")]
    public void TheEotvosCorrectionOfEastVictoriaIsMadeOnce(string effect, string source, string? warning)
    {
        Run("import-lines --input ~/data/eastvic-airborne-gravity/EastVicTest.xyz --crs EPSG:7855 --output @in.gpkg");
        Edit("in.gpkg", $"UPDATE samples SET FZ = FA56s_GEOID - LATCOR - FACOR_GEOID - ATMCOR {effect}");
        AssertOutcome($"{Gravity} --gravity FZ --platform air --height MSL-Z --eotvos {source}", warning);
    }

    [Fact]
    public void AShipsEotvosEffectShowsThoughItIsOnlyTensOfMilligals()
    {
        // Six lines at 5 m/s, east and west in turn, at 53° N, where 2Ω cos φ · v is 44 mGal; geology adds 3 mGal a line.
        int Line(int record) => record / 20;
        int Way(int record) => Line(record) % 2 == 0 ? 1 : -1;
        Import(
            "in",
            25832,
            ("line", Series(120, record => Line(record))),
            ("x", Series(120, record => 500_000 + (Way(record) * 50 * ((record % 20) - 10)))),
            ("y", Series(120, record => 5_900_000 + (500 * Line(record)))),
            ("time", Series(120, record => 10 * record)),
            ("gravity", Series(120, record => 981_350 + (3 * Line(record)) - (43.6 * Way(record))))
        );
        AssertWarns($"{Gravity} --platform ship --water-depth 30 --eotvos none", "seem to lack the correction");
        AssertDoesNotWarn($"{Gravity} --platform ship --water-depth 30 --eotvos track");
    }

    [SharedFact]
    public void ARegionalFieldAlongASlopeIsNotTakenForHeightsInFeet()
    {
        Run("import-lines --input ~/data/aseg-gdf2/Example_Gravity_LooneyTunesValley_1930.dat --output @in.gpkg");
        const string anomaly = $"{Gravity} --gravity OBSG84GU --height ORTHOHTM";
        AssertDoesNotWarn(anomaly);

        Edit("in.gpkg", "UPDATE samples SET ORTHOHTM = ORTHOHTM / 0.3048");
        AssertWarns(anomaly, "mGal per metre of height");
    }

    [Theory]
    [InlineData("land", null)]
    [InlineData("bird_nn", "so it seems to be the sensor's elevation")]
    [InlineData("z", "z is taken as the ground, but rises and falls with height")]
    public void TheSensorsElevationIsNotTakenAsTheGroundInSilence(string channel, string? warning)
    {
        var rows =
            from record in Enumerable.Range(0, 300)
            let ground = 20 + (2 * Math.Sin(record / 31.0))
            let height = 40 + (6 * Math.Sin(record / 7.0))
            select $"{height},{ground},{ground + height},{ground + height},30,8,0,10";
        ImportAs("in", "height,land,z,bird_nn,rho_01,rho_02,top_01,top_02", rows);
        AssertOutcome($"model-themes --input @in.gpkg --conductor 10 --elevation {channel} --output @out.gpkg", warning);
    }

    [SharedFact]
    public void LangeoogsBirdIsToldFromItsDunes()
    {
        Run("import-lines --input ~/data/langeoog-hem/airborneLangeoogFl16.XYZ --output @in.gpkg");
        const string invert = "fdem-invert --input @in.gpkg --output @out.gpkg";
        Assert.DoesNotContain("sensor's elevation", Run(invert), StringComparison.Ordinal);
        AssertWarns($"{invert} --elevation BIRD_NN", "lies above TOPO by about H_LASER");
    }

    [Theory]
    [InlineData("2.1,0.6", "may be logarithms")]
    [InlineData("126,4", null)]
    public void ModelsOfLogarithmsAreWarnedOf(string layers, string? warning)
    {
        ImportAs("in", "rho_01,rho_02,top_01,top_02", [$"{layers},0,10"]);
        AssertOutcome("model-themes --input @in.gpkg --conductor 10 --output @out.gpkg", warning);
    }

    [Theory]
    [InlineData("pitch", 1, false)]
    [InlineData("pitch", Math.PI / 180, true)]
    [InlineData("pitch (rad)", Math.PI / 180, false)]
    public void APitchInRadiansIsWarnedOfUnlessItSaysSo(string name, double perDegree, bool isWarnedOf)
    {
        ImportAs("in", $"time,height,{name}", Enumerable.Range(0, 200).Select(i => $"{i},40,{6 * Math.Sin(i / 5.0) * perDegree}"));
        var log = Run("tem-navigation --input @in.gpkg --height height --output @out.gpkg");
        Assert.Equal(isWarnedOf, log.Contains("If it is in radians", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("live", null)]
    [InlineData("lost", "grows with the counts")]
    [InlineData("steady", "is only 4 % of a sample")]
    public void ADeadTimeGivenAsLiveTimeIsNamedAsSuch(string channel, string? sign)
    {
        var rows =
            from record in Enumerable.Range(0, 40)
            let total = 800 + (20 * record)
            select $"{record},80,50,{total},70,20,25,{1000 - (total * 0.02)},{total * 0.02},40";
        ImportAs("in", "time,hag,cosmic,tc,k,u,th,live,lost,steady", rows);
        var log = Run($"gamma-concentrations --input @in.gpkg --calibration rs-500 --live-time {channel} --output @out.gpkg");
        Assert.Equal(sign is not null, log.Contains($"{sign}, so it seems to be the dead time", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--max-gap 3", 5)]
    [InlineData("--length 10 --max-gap 3", 5)]
    [InlineData("--length 10", 0)]
    public void FillGapsKeepsToTheLongestGap(string options, int left)
    {
        ImportAs("in", "value,other", Enumerable.Range(0, 20).Select(record => record is 3 or (>= 8 and < 13) ? ",1" : $"{record},1"));
        Run($"filter-lines --input @in.gpkg --channel value --filter fill-gaps {options} --output @out.gpkg");
        Assert.Equal(left, Numbers("out.gpkg", "value_fillgaps").Count(double.IsNaN));
    }

    [Theory]
    [InlineData("--lag 0.8", null)]
    [InlineData("--lag=-0.8", "best with a --lag of about 0.")]
    [InlineData("--lag 0.8 --phase 0.03", "degrees, not radians")]
    public void ALagWithTheWrongSignAndAPhaseInRadiansAreWarnedOf(string options, string? warning)
    {
        Run("simulate-survey --raw --soundings 6000 --lines 4 --output @in.gpkg");
        AssertOutcome($"fdem-correct --input @in.gpkg {options} --output @out.gpkg", warning);
    }

    [Fact]
    public void ALaserInFeetAndACurrentInMilliamperesAreWarnedOf()
    {
        Run("simulate-survey --method tem --soundings 400 --lines 2 --output @in.gpkg");
        const string navigation = "tem-navigation --input @in.gpkg --output @navigated.gpkg";
        const string process = "tem-process --input @navigated.gpkg --output @out.gpkg";
        AssertDoesNotWarn(navigation);
        AssertDoesNotWarn(process);

        Edit("in.gpkg", "UPDATE samples SET HE1 = HE1 / 0.3048, CURRENT = 1000 * CURRENT");
        AssertWarns(navigation, "though they are on one frame");
        AssertWarns(process, "The current of HM is usually");
    }

    /// <param name="warning">Null if there must be none at all.</param>
    private void AssertOutcome(string command, string? warning)
    {
        if (warning is null)
        {
            AssertDoesNotWarn(command);
        }
        else
        {
            AssertWarns(command, warning);
        }
    }
}
