namespace AeroGeo.Tests.Tools.Surveys;

/// <summary>Channels that are wrong in a way that their names, or the survey's other channels, give away.</summary>
public class WrongChannelTests : Workspace
{
    private const string Fdem = "--soundings 400 --lines 4 --ties 0 --sample-spacing 40";
    private const string Gamma = "--method gamma --soundings 60 --lines 2 --ties 0 --height 80";
    private const string Magnetics = "--method magnetics --soundings 3000 --lines 4 --ties 0";
    private const string Tem = "--method tem --soundings 100 --lines 1 --ties 0";
    private const string Concentrations = "gamma-concentrations --calibration rs-500";
    private const string Anomaly = "mag-anomaly --channel TMI --base T_BASE";

    [Theory]
    [InlineData(Fdem, "fdem-halfspace", "H_LASER = H_LASER + TOPO", "may be above sea level")]
    [InlineData(Gamma, Concentrations, "LIVE_T = 4 * LIVE_T", "sum over several crystals")]
    [InlineData(Magnetics, Anomaly, "T_BASE = (SELECT T_BASE FROM samples WHERE fid = 1000) WHERE fid > 1000", "reads one value")]
    [InlineData(Magnetics, Anomaly, "TMI = TMI - 9000", "Check the survey's CRS")]
    [InlineData(Tem, "tem-process --height HE1", "PITCH = 20", "tilt is usually 20°")]
    public void WrongValuesAreWarnedOf(string scene, string command, string change, string warning)
    {
        Simulate(scene);
        var right = Run($"{command} --input @in.gpkg --output @right.gpkg");
        Edit("in.gpkg", $"UPDATE samples SET {change}");

        Assert.DoesNotContain(warning, right, StringComparison.Ordinal);
        Assert.Matches($"Warning: .*{warning}", Run($"{command} --input @in.gpkg --output @wrong.gpkg"));
    }

    [Theory]
    [InlineData(Gamma, $"{Concentrations} --height TEMP", "TEMP is taken as a height above ground (--height), but")]
    [InlineData(Gamma, $"{Concentrations} --vegetation HAG --vegetation-attenuation 0.01,0.01,0.01,0.01", "HAG is taken as the veg")]
    [InlineData(Gamma, $"{Concentrations} --uranium th_window --thorium u_window", "th_window is taken as the uranium window")]
    [InlineData(Gamma, $"{Concentrations} --height 80", "--height 80 holds for every record")]
    [InlineData(Magnetics, $"{Anomaly} --height TMI", "TMI is about")]
    [InlineData(Fdem, "fdem-invert --layers 3 --elevation H_LASER", "H_LASER is taken as the ground's elevation")]
    public void AnOptionThatContradictsTheSurveyIsWarnedOf(string scene, string command, string warning)
    {
        Simulate(scene);

        Assert.Contains($"Warning: {warning}", Run($"{command} --input @in.gpkg --output @out.gpkg"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(60, false)]
    [InlineData(116.6, true)]
    public void VelocitiesThatTheTrackContradictsAreWarnedOf(double east, bool isWarnedOf)
    {
        ImportAs("in", "time,height,gravity,ve,vn", Enumerable.Range(0, 20).Select(i => $"{36_000 + (0.5 * i)},500,981000,{east},0"));
        var log = Run("gravity-anomaly --input @in.gpkg --platform air --ground 0 --east-velocity ve --north-velocity vn --output @out.gpkg");

        Assert.Equal(isWarnedOf, log.Contains("off the track's", StringComparison.Ordinal));
    }

    /// <summary>Writes in.gpkg; of gamma rays, with their windows and a record every second.</summary>
    private void Simulate(string scene)
    {
        Run($"simulate-survey {scene} --output @{(scene == Gamma ? "spectra" : "in")}.gpkg");
        if (scene == Gamma)
        {
            Run("gamma-spectra --input @spectra.gpkg --output @in.gpkg");
            Edit("in.gpkg", "ALTER TABLE samples ADD COLUMN time REAL");
            Edit("in.gpkg", "UPDATE samples SET time = fid");
        }
    }
}
