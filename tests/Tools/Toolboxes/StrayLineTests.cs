using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Faults of single lines, and corrections that do harm, which show against the lines beside.</summary>
public class StrayLineTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string Stray = "out of step";
    private const string HalfSpace = "fdem-halfspace --input @in.gpkg --system resolve --output @out.gpkg";
    private const string Anomaly = "mag-anomaly --input @in.gpkg --output @out.gpkg";

    [SharedTheory]
    [InlineData("^[IQ][0-9]", "* 1.2", "30100", "30100 (-2.")]
    [InlineData("^[IQ][0-9]", "/ 1.2", "30100", "30100 (+3.")]
    [InlineData("^bird_height", "+ 3", "30010", "30010 (-")]
    public void ALineOfBookpurnongWithAWrongGainOrHeightIsNamed(string channels, string change, string line, string named)
    {
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @in.gpkg");
        AssertLacks(HalfSpace, Stray);

        ChangeLine(line, channels, change);
        AssertWarns("fdem-level --input @in.gpkg --system resolve --output @out.gpkg", named);
        AssertWarns(HalfSpace, $"1 line {Stray} with the lines beside in apparent depth, over most of the length: {named}");
    }

    [Theory]
    [InlineData("^[LH]M_", "* 1.3", 80, "3 (+30 %")]
    [InlineData("^height$", "+ 10", 3, "3 (+")]
    public void ATransientLineWithAFaultIsNamedButOneFlownHigherIsNot(string channels, string change, int cover, string named)
    {
        List<Dictionary<string, string>> GatesAt(int height)
        {
            Run($"tem-forward --system skytem-494 --resistivity {cover},8 --thickness 40 --height {height} --output @g.csv --overwrite");
            return [.. Checkout.ReadCsv(At("g.csv"))];
        }

        var low = GatesAt(30);
        var high = GatesAt(45);
        var names = low.Select(gate => $"{gate["moment"]}_dbdt_{gate["gate"]}");
        var rows =
            from line in Enumerable.Range(1, 6)
            from record in Enumerable.Range(0, 15)
            let readings = string.Join(',', (line == 5 ? high : low).Select(gate => gate["dbdt"]))
            select $"{line},{500_000 + (100 * line)},{5_900_000 + (30 * record)},{(line == 5 ? 45 : 30)},{readings}";
        File.WriteAllLines(At("in.csv"), rows.Prepend($"line,x,y,height,{string.Join(',', names)}"));
        Run("import-lines --input @in.csv --crs EPSG:25832 --output @in.gpkg");
        const string invert = "tem-invert --input @in.gpkg --system skytem-494 --calibrated yes --shard 1/6 --output @out.gpkg";
        AssertLacks(invert, Stray);

        ChangeLine("3", channels, change);
        AssertWarns(invert, $"1 line {Stray} with the lines beside in the readings' strength, over most of the length: {named}");
    }

    [SharedFact]
    public void WisconsinsSparseSoundingsHaveNoStrayLine()
    {
        const string folder = "~/data/wisconsin-skytem";
        Run($"import-lines --input {folder}/skytem_processed_data.csv --crs EPSG:3071 --dummy -9999.99 --output @in.gpkg");
        const string options = $"--system {folder}/skytem304m.gex --gates LM_Data,HM_Data --height ALT --shard 1/50";
        AssertLacks($"tem-invert --input @in.gpkg {options} --output @out.gpkg", Stray);
    }

    [SharedFact]
    public void ALineOfUluruWithHalfAsManyCountsAgainIsNamed()
    {
        const string file = "~/data/uluru-gamma/Australia_Uluru_DEMO_01_PEI_data_with_spectra_rev2.csv";
        const string concentrations = "gamma-concentrations --input @in.gpkg --calibration rs-500 --output @out.gpkg";
        Run($"import-lines --input {file} --crs EPSG:32752 --skip spc* --output @in.gpkg");
        AssertLacks(concentrations, Stray);

        // This file's counts are the same at 75 m as at 170 m, where air would leave less than half.
        double MeanCounts(string heights) => Numbers("in.gpkg", "avg(TC_cps)", $"samples WHERE UsedAlt_m {heights}")[0];
        AssertFigure("Counts above 150 m over those under 80 m", MeanCounts("> 150") / MeanCounts("< 80"), 0.8, 1.2);
        AssertWarns(concentrations, "do not fall with height");

        ChangeLine("150", "^TC_cps$", "* 1.5");
        AssertWarns(concentrations, "over most of the length: 150 (+");
    }

    [Fact]
    public void AHeadingTableWithTheWrongSignShowsWithoutTies()
    {
        Run("simulate-survey --method magnetics --soundings 12000 --lines 30 --ties 0 --level-error 1 --output @in.gpkg");
        AssertDoesNotWarn($"{Anomaly} --channel TMI --base T_BASE --heading 0:2,180:-2");
        AssertWarns($"{Anomaly} --channel TMI --base T_BASE --heading 0:-2,180:2", "--heading makes the lines agree less: side by side");
    }

    [SharedFact]
    public void WisconsinsBaseIsNeitherTakenOffTwiceNorNegatedInSilence()
    {
        Run("import-lines --input ~/data/wisconsin-mag/WI_Magnetics.csv --crs EPSG:3071 --dummy -9999.99 --output @in.gpkg");
        const string anomaly = $"{Anomaly} --base Diurnal --height Alt";
        AssertLacks($"{anomaly} --channel Mag_Raw", "plus the base|agree less|jump|above ground");
        AssertWarns($"{anomaly} --channel TMI", "Mag_Filt is TMI plus the base's variation");
        AssertWarns($"{Anomaly} --channel Mag_Raw --height Height", "less than DEM");

        Edit("in.gpkg", "UPDATE samples SET Diurnal = -Diurnal");
        AssertWarns($"{anomaly} --channel Mag_Raw", "TMI is Mag_Raw plus the base's variation");
        AssertWarns($"{anomaly} --channel Mag_Raw", "The base makes the lines agree less");
    }

    private void ChangeLine(string line, string channels, string change)
    {
        var changes = Columns("in.gpkg").Where(name => Regex.IsMatch(name, channels)).Select(name => $"{name} = {name} {change}");
        Edit("in.gpkg", $"UPDATE samples SET {string.Join(", ", changes)} WHERE line = '{line}'");
    }

    private void AssertLacks(string command, string pattern) => Assert.DoesNotMatch(pattern, Run($"{command} --overwrite"));
}
