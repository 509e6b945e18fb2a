using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Wisconsin and Delaware Bay are the USGS's, and Bookpurnong is CSIRO's.</summary>
public class RealTemTests : Workspace
{
    [SharedFact]
    public void WisconsinFollowsThePublishedModels()
    {
        const string options = "--crs EPSG:3071 --dummy -9999.99",
            invert =
                "tem-invert --input @data.gpkg --system ~/data/wisconsin-skytem/skytem304m.gex --gates LM_Data,HM_Data --errors LM_DataSTD,HM_DataSTD --height ALT --output @models.gpkg";
        Run($"import-lines --input ~/data/wisconsin-skytem/skytem_processed_data.csv {options} --output @data.gpkg");
        Run($"import-lines --input ~/data/wisconsin-skytem/skytem_inverted_models.csv {options} --output @published.gpkg");
        AssertRefused($"{invert} --scale 1e12", "--scale");
        Run(invert);
        var (ours, theirs) = (Models("models.gpkg"), Models("published.gpkg"));
        var common = ours.Keys.Intersect(theirs.Keys).ToList();
        var differences = common
            .SelectMany(index =>
                Enumerable
                    .Range(10, 400)
                    .Where(depth => depth < Math.Min(ours[index].Doi, theirs[index].Doi))
                    .Select(depth => Math.Abs(Math.Log10(ours[index].Earth.At(depth) / theirs[index].Earth.At(depth))))
            )
            .ToList();
        Assert.InRange(common.Count, 380, 400);
        Assert.InRange(differences.Median(), 0, 0.15);
        Assert.InRange(Numbers("models.gpkg", "misfit").Where(double.IsFinite).Median(), 0, 2);
    }

    [SharedFact]
    public void BookpurnongLooksTheSameToSkyTemAndResolve()
    {
        // The system is stated only in the prose of the survey's header.
        var header = File.ReadAllText(Checkout.Shared("data/bookpurnong/Bookpurnong_SkyTEM.HDR"))
            .Split("In high Tx moment mode, the times")[1];
        var gates = Regex
            .Matches(header, @"^\d+\s+\S+\s+(\S+E-\d+)\s+(\S+E-\d+)", RegexOptions.Multiline)
            .Select(
                (gate, i) =>
                    (double.Parse(gate.Groups[1].Value), double.Parse(gate.Groups[2].Value)) is var (open, width)
                        ? $"GateTime{i + 1}=0 {open} {open + width}\n"
                        : ""
            );
        var waveform = "-10e-3 0,-9.29e-3 .2,-8.41e-3 .4,-7.26e-3 .6,-5.28e-3 .8,-3.62e-3 .9,-2.33e-3 .95,0 1,26.6e-6 .0153,28.6e-6 0"
            .Split(',')
            .Select((point, i) => $"WaveformHMPoint{i + 1}={point}\n");
        Write(
            "system.gex",
            $"[General]\nTxLoopArea=314\nNumberOfTurnsHM=4\nRxCoilPosition1=-12.4 0 -2.09\n{string.Concat(waveform.Concat(gates))}[Channel1]\nTransmitterMoment=HM\nRepFreq=25\nTxApproximateCurrent=90\nRemoveInitialGates=1\n"
        );
        Run("import-lines --input ~/data/bookpurnong/SK655CS_Bookpurnong_ZX_HM_TxInc_newDTM.txt --crs EPSG:28354 --output @raw.gpkg");
        var log = Run("tem-process --input @raw.gpkg --system @system.gex --output @soundings.gpkg");
        log += Run("tem-invert --input @soundings.gpkg --first-thickness 2 --max-depth 150 --constraints spatial --output @tem.gpkg");
        Assert.DoesNotMatch("out of step|sensor's elevation|radians|The current of", log);
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @resolve.gpkg");
        Run(
            "fdem-invert --input @resolve.gpkg --output @fdem.gpkg --coils hcp:382:7.86,hcp:1822:7.86,hcp:7970:7.86,hcp:35920:7.86,hcp:130100:7.86"
        );
        var places = TrackOf("tem.gpkg");
        double[] Slice(string method)
        {
            Run($"depth-slices --input @{method}.gpkg --depths 10 --cell 50 --output @{method}.tif");
            var grid = Grid($"{method}.tif");
            return Array.ConvertAll(Placement.Of(grid.Frame).Sample(grid.Bands[0].Values, places.X, places.Y, bilinear: true), Math.Log10);
        }

        var both = Slice("tem").Zip(Slice("fdem")).Where(pair => double.IsFinite(pair.First + pair.Second)).ToList();
        Assert.InRange(Correlation.Pearson(both.Select(pair => pair.First), both.Select(pair => pair.Second)), 0.8, 1);
        Assert.InRange(both.Select(pair => Math.Abs(pair.First - pair.Second)).Median(), 0, 0.2);
    }

    [SharedFact]
    public void TheDelawareRawExportIsAveragedWithoutASystemFile()
    {
        Run("import-lines --input ~/data/workbench-exports/prod_726_729raw_RAW_export.xyz --output @raw.gpkg");
        Run("tem-process --input @raw.gpkg --output @soundings.gpkg");
        Assert.InRange(Texts("soundings.gpkg", "moments").Count(kind => kind == "LM+HM"), 55, 111);
        Assert.Equal(
            1,
            Numbers("soundings.gpkg", "HM_dbdt_15").Where(double.IsFinite).Median()
                / Numbers("raw.gpkg", "DBDT_Ch2GT15").Where(double.IsFinite).Median(),
            0.15
        );
        AssertRefused("tem-invert --input @soundings.gpkg --output @models.gpkg", "--system");
    }

    private Dictionary<double, (LayeredEarth Earth, double Doi)> Models(string file)
    {
        using var survey = Survey.Open(new(At(file)), Workers.One);
        var layout = ModelLayout.Of(survey);
        return survey
            .Read("pINDEX")
            .Zip(layout.ReadAll(survey), survey.Read(layout.DepthOfInvestigation!))
            .Where(model => model.Second is not null)
            .ToDictionary(model => model.First, model => (model.Second!.Value, model.Third));
    }
}
