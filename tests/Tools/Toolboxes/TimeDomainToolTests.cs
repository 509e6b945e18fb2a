using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class TimeDomainToolTests : Workspace
{
    private const string Process = "tem-process --input @navigated.gpkg --output @soundings.gpkg --flagged @flagged.gpkg --overwrite";
    private const string Flown = "samples WHERE line_type = 'traverse'";

    [Fact]
    public void RawFlightsGiveHeightsUnderTreesAndModelsClearOfThePowerLine()
    {
        Navigate();
        Assert.InRange(Numbers("raw.gpkg", "TRUE_HEIGHT - HE1", Flown).RootMeanSquare(), 1.5, 9);
        Assert.InRange(Numbers("navigated.gpkg", "TRUE_HEIGHT - height_nav", Flown).RootMeanSquare(), 0, 0.4);
        Run(Process);
        var track = TrackOf("flagged.gpkg");
        var culls = Numbers("flagged.gpkg", "max(ifnull(cull_LM, 0), ifnull(cull_HM, 0))")
            .Select((cull, i) => (Off: Math.Abs(track.Y[i] - 6_020_000 - 1800 - (0.15 * (track.X[i] - 380_000))), Cull: cull))
            .ToList();
        Assert.All(culls.Where(record => record.Off < 30), record => Assert.Equal(1, record.Cull));
        Assert.InRange(culls.Where(record => record.Off > 100).Average(record => Math.Sign(record.Cull)), 0, 0.05);
        Run("tem-invert --input @soundings.gpkg --model few-layer --layers 3 --constraints lateral --output @models.gpkg");
        Assert.InRange(Numbers("models.gpkg", "misfit").Where(double.IsFinite).Median(), 0, 1);
        Assert.Equal(1.5, Numbers("models.gpkg", "rho_03").Where(double.IsFinite).Median(), 0.1);

        Run("export-lines --input @models.gpkg --layout workbench --output @models.xyz");
        Run("import-lines --input @models.xyz --output @back.gpkg");
        Assert.Equal(Numbers("models.gpkg", "top_03", "samples WHERE rho_01 > 0"), Numbers("back.gpkg", "DEP_BOT_2"));
        Assert.Equal(Numbers("models.gpkg", "time", "samples WHERE rho_01 > 0")[0], Numbers("back.gpkg", "time")[0], 0.01);
        Run("model-themes --input @back.gpkg --output @themes.gpkg");
        Assert.Equal(
            Numbers("models.gpkg", "height_fit - height", "samples WHERE rho_01 > 0")[9],
            Numbers("themes.gpkg", "height_difference")[9],
            1e-6
        );
    }

    [Fact]
    public void EditsOfTheFlagsSurviveARunAgain()
    {
        Navigate();
        Run(Process);
        Edit("flagged.gpkg", "UPDATE samples SET cull_HM = 1 WHERE line = '100011' AND cull_HM IS NOT NULL");
        Edit("soundings.gpkg", "UPDATE samples SET cull_LM = 3 WHERE line = '100021'");
        foreach (var command in new[] { Process, $"{Process} --max-bend 0.7" })
        {
            Run(command);
            Assert.Equal([0], Numbers("soundings.gpkg", "DISTINCT gates_HM", "samples WHERE line = '100011'"));
            Assert.Equal([3], Numbers("soundings.gpkg", "DISTINCT cull_LM", "samples WHERE line = '100021'"));
        }

        AssertRefused($"{Process} --interval 3", "would be lost");
        Run("tem-process --input @flagged.gpkg --output @again.gpkg");
        Assert.Equal([0], Numbers("again.gpkg", "DISTINCT gates_HM", "samples WHERE line = '100011'"));
    }

    [Theory]
    [InlineData("LM_Z_04 = -LM_Z_04", 1, 0)]
    [InlineData("LM_Z_11 = 1.5 * LM_Z_11", 1, 1)]
    [InlineData("HM_Z_14 = 1.5 * HM_Z_14", 0, 14)]
    [InlineData("pitch_nav = 26", 1, 1)]
    public void ACouplingTakesWhatItsTimeCallsFor(string damage, double low, double high)
    {
        Navigate();
        const string sea = "line = '100011' AND y_raw BETWEEN 6025800 AND 6025900";
        Edit("navigated.gpkg", $"UPDATE samples SET {damage} WHERE {sea}");
        Run($"{Process} --back-step 0");
        Assert.Equal(
            [low, high],
            [
                Numbers("flagged.gpkg", "max(cull_LM)", $"samples WHERE {sea}")[0],
                Numbers("flagged.gpkg", "max(cull_HM)", $"samples WHERE {sea}")[0],
            ]
        );
    }

    [Fact]
    public void ValidationPassesSoundFlightsAndFindsAWrongCalibration()
    {
        const string validate =
            "tem-validate --input @navigated.gpkg --resistivity 60,10 --thickness 30 --output @checks.csv --plot @checks.png --overwrite";
        Navigate();
        Assert.Contains("0 checks failed", Run(validate), StringComparison.Ordinal);
        Write(
            "wrong.gex",
            new StreamReader(Product.OpenResource("tem-systems/skytem-494")).ReadToEnd() + "GateFactor=1.25\nGateTimeShift=-3e-6\n"
        );
        Run($"{validate} --system @wrong.gex");
        var rows = File.ReadAllLines(At("checks.csv"))
            .Select(row => row.Split(','))
            .ToDictionary(row => row[0], row => (Value: row[^5], Result: row[^1]));
        Assert.Equal(("pass", "FAIL"), (rows["LM reproducibility in ρa"].Result, rows["HM reproducibility in ρa"].Result));
        Assert.Equal(3, double.Parse(rows["HM time shift to add"].Value), 0.2);
        Assert.Equal(0.8, double.Parse(rows["HM factor to multiply by"].Value), 0.005);
    }

    [Fact]
    public void SpsFilesGivePositionHeightAndCurrent()
    {
        // Due north along 9° E at 55° N, nose up by 5°, with the right-hand laser 35 m above ground.
        static string Stamp(double seconds) => $"2009 05 02 10 {(int)seconds / 60:00} {(int)seconds % 60:00} {seconds % 1 * 1000:000}";
        Write(
            "a.sps",
            "VER 3\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 240)
                        .Select(i => i / 4.0)
                        .Select(t =>
                            $"GP1 {Stamp(t)} {5500 + (t * 12.5 / 1855):0.000000} 00900.0000 10:{(int)t / 60:00}:{(int)t % 60:00} 10 WGS84 12.5 1.4 0.8 0.0 72.7\nTL1 {Stamp(t)} 5 0\nHE1 {Stamp(t)} {(t % 3 == 0 ? 99999.99 : t % 5 == 1 ? 20 : 35 / Math.Cos(Math.PI / 36)):0.00}\n"
                            + $"TXD {Stamp(t)} 64 0 0 32 32 70 70 32 0 1 64 {(t % 0.5 == 0 ? 92.5 : 9.7)} 93 91 -1\n"
                        )
                )
        );
        ImportAs("raw", "time,v", ["2009-05-02T10:00:30,1", "2009-05-02T10:05:00,1"]);
        const string navigate = "tem-navigation --input @raw.gpkg --sps @a.sps --system skytem-494 --output @out.gpkg --overwrite";
        Assert.Contains("1 record over 5 s from a GPS fix", Run(navigate), StringComparison.Ordinal);
        Assert.Equal(6_094_791.4 + ((375 - 26) * 0.9996), TrackOf("out.gpkg").Y[0], 0.5);
        Assert.Equal(35 - 0.1 - (8.15 * Math.Sin(Math.PI / 36)), Numbers("out.gpkg", "height_nav")[0], 0.02);
        Assert.Equal([9.7, 92.5], [Numbers("out.gpkg", "current_LM")[0], Numbers("out.gpkg", "current_HM")[0]]);
        AssertSurvivesMangling("a.sps", navigate);
    }

    [Fact]
    public void InfrastructureCullsItsSurroundingsAndTheMapsShowWhatIsLeft()
    {
        Navigate();
        Write("road.csv", "WKT,id\n\"LINESTRING (379000 6025000,382000 6025000)\",1\n");
        Call("ogr2ogr -a_srs EPSG:32632 @road.gpkg @road.csv");
        Run($"{Process} --infrastructure @road.gpkg --distance 150");
        var (track, moments) = (TrackOf("soundings.gpkg"), Texts("soundings.gpkg", "moments"));
        Assert.Equal(["none"], moments.Where((_, i) => Math.Abs(track.Y[i] - 6_025_000) < 120).Distinct());
        Assert.Equal(["LM+HM"], moments.Where((_, i) => Math.Abs(track.Y[i] - 6_025_000) is > 200 and < 400).Distinct());
        foreach (
            var (survey, channel, shown) in new[]
            {
                ("soundings", "moments", "LM+HM"),
                ("flagged", "speed", "speed (m/s)"),
                ("flagged", "reason_HM", "infrastructure"),
            }
        )
        {
            Run($"map --lines @{survey}.gpkg --channel {channel} --output @map.svg --overwrite");
            Assert.Contains(shown, File.ReadAllText(At("map.svg")), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void MomentsInRowsOfTheirOwnAreInvertedTogether()
    {
        Run("tem-forward --system skytem-494 --resistivity 80,8 --thickness 40 --height 33 --output @gates.csv");
        var gates = Checkout.ReadCsv(At("gates.csv"));
        string Row(string moment) =>
            $"500000,5900000,30,{string.Join(',', gates.Select(gate => gate["moment"] == moment ? 1e12 * gate.Number("dbdt") : double.NaN))}";
        File.WriteAllLines(
            At("rows.csv"),
            [$"x,y,alt,{string.Join(',', gates.Select(gate => $"{gate["moment"]}_Data_{gate["gate"]}"))}", Row("LM"), Row("HM")]
        );
        Run("import-lines --input @rows.csv --crs EPSG:25832 --output @rows.gpkg");

        // The altimeter reads 3 m low. Trusted to its usual 3 m, it would pull the top layer's resistivity up.
        const string Options = "--system skytem-494 --scale 1e-12 --model few-layer --layers 2 --height-error 30";
        Assert.Contains("1 record joined", Run($"tem-invert --input @rows.gpkg {Options} --output @models.gpkg"), StringComparison.Ordinal);
        Assert.All(new[] { ("rho_01", 80.0), ("rho_02", 8), ("top_02", 40), ("height_fit", 33) }, truth =>
            Assert.Equal(1, Numbers("models.gpkg", truth.Item1)[0] / truth.Item2, 0.03)
        );
    }

    private void Navigate()
    {
        Run("simulate-survey --method tem --soundings 3000 --lines 2 --line-spacing 600 --output @raw.gpkg");
        Run("tem-navigation --input @raw.gpkg --output @navigated.gpkg");
    }
}
