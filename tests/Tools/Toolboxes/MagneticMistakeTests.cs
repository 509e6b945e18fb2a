namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Mistakes in the input of mag-anomaly that would give a plausible map.</summary>
public class MagneticMistakeTests : Workspace
{
    private const string Anomaly = "mag-anomaly --input @in.gpkg --output @out.gpkg --overwrite";
    private const string Usual = "--channel TMI --base T_BASE";

    [Theory]
    [InlineData("--channel T_BASE --base TMI", "If they are swapped")]
    [InlineData("--channel TMI --base tmi --lag 0.5", "repeats the total field")]
    [InlineData($"{Usual} --base-position=-7.16,54.31,0", "from where the header has it")]
    [InlineData($"{Usual} --base-level 0", "shifts all anomalies by as much")]
    [InlineData($"{Usual} --date 2014-06-10", "but the records say 2024-06-10")]
    [InlineData($"{Usual} --heading 0:-2,180:2", "--heading makes the lines agree less")]
    [InlineData($"{Usual} --lag 2", "--lag makes the lines agree less")]
    [InlineData("--channel TMI", "Give --base T_BASE")]
    public void AWrongOptionIsWarnedOf(string options, string warning)
    {
        Simulate();

        Assert.Contains(warning, Run($"{Anomaly} {options}"), StringComparison.Ordinal);
    }

    [Fact]
    public void ALagThatIsLeftInIsFound()
    {
        Simulate();
        Run("filter-lines --input @in.gpkg --channel TMI --filter lag --unit seconds --length=-1.5 --output @late.gpkg");
        var late = Columns("late.gpkg").Except(Columns("in.gpkg")).Single();
        var anomaly = $"mag-anomaly --input @late.gpkg --channel {late} --base T_BASE --output @out.gpkg --overwrite";

        Assert.Contains("with --lag 1.5.", Run(anomaly), StringComparison.Ordinal);
        Assert.DoesNotContain("out of step", Run($"{anomaly} --lag 1.5"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFieldThatIsCorrectedAlreadyNeedsNoBase()
    {
        Simulate();
        Edit("in.gpkg", "UPDATE samples SET TMI = TMI - T_BASE + 50072");

        Assert.DoesNotContain("Give --base", Run($"{Anomaly} --channel TMI"), StringComparison.Ordinal);
    }

    [SharedFact]
    public void WisconsinsCorrectedFieldIsToldFromItsRawOne()
    {
        Run("import-lines --input ~/data/wisconsin-mag/WI_Magnetics.csv --crs EPSG:3071 --dummy -9999.99 --output @in.gpkg");

        Assert.DoesNotContain("Warning", Run($"{Anomaly} --channel TMI --height Alt"), StringComparison.Ordinal);
        Assert.Contains("Give --base", Run($"{Anomaly} --channel Mag_Raw --height Alt"), StringComparison.Ordinal);
    }

    [Fact]
    public void RightOptionsAreNotWarnedOf()
    {
        Simulate();

        Assert.DoesNotContain("Warning", Run($"{Anomaly} {Usual} --heading 0:2,180:-2 --date 2024-06-20"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("T_BASE = T_BASE + 80 WHERE fid BETWEEN 2000 AND 2200", "The base jumps by")]
    [InlineData("T_BASE = TMI + 3", "repeats the total field")]
    [InlineData("T_BASE = 50072 - T_BASE", "The base makes the lines agree less")]
    [InlineData("T_BASE = T_BASE / 1000", "as a total field in µT would")]
    public void AWrongBaseChannelIsWarnedOf(string change, string warning)
    {
        Simulate();
        Edit("in.gpkg", $"UPDATE samples SET {change}");

        Assert.Contains(warning, Run($"{Anomaly} {Usual}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time,F (pT)", 1000)]
    [InlineData("time,F [uT]", 0.001)]
    [InlineData("time,F\ns,pT", 1000)]
    public void ABaseTableIsConvertedFromTheUnitThatItStates(string header, double perNanotesla)
    {
        WriteSurveyAndBase(header, perNanotesla);
        Run($"{Anomaly} --channel tmi --base-file @base.csv --base-level 49000");

        Assert.Equal(7, Numbers("out.gpkg", "mag_diurnal")[0], 1e-3);
    }

    [Theory]
    [InlineData("time,F (mGal)", "7,53,0", "said to be in mGal")]
    [InlineData("time,F", "-7,53,0", "935 km from the survey")]
    public void ABaseTableThatDoesNotSuitTheSurveyIsWarnedOf(string header, string position, string warning)
    {
        WriteSurveyAndBase(header, 1);
        var log = Run($"{Anomaly} --channel tmi --base-file @base.csv --base-position={position}");

        Assert.Contains(warning, log, StringComparison.Ordinal);
    }

    private void Simulate() =>
        Run("simulate-survey --method magnetics --soundings 5000 --sample-spacing 20 --level-error 1 --output @in.gpkg");

    /// <summary>One record at 10:00:30, and a base that reads 49,007 nT.</summary>
    private void WriteSurveyAndBase(string header, double perNanotesla)
    {
        Write("in.csv", "lon,lat,time,gps_alt,tmi\n7,53,2014-04-29 10:00:30,50,49100\n");
        Run("import-lines --input @in.csv --crs EPSG:4326 --output @in.gpkg");
        var rows = Enumerable.Range(0, 60).Select(second => $"2014-04-29 10:00:{second:00},{49_007 * perNanotesla}");
        Write("base.csv", string.Join('\n', rows.Prepend(header)));
    }
}
