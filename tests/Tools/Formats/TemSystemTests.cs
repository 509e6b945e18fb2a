using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tests.Tools.Formats;

public class TemSystemTests : Workspace
{
    /// <summary>The values are those of the example in HydroGeophysics Group (2011).</summary>
    private const string Geo =
        "A title|7|1|3|1|2|GP 1 15.32 0.98 -0.24 0|HE 1 8.15 9.9 -0.1 0|Low|1|0 0 0|-16.06 0 -2.13|3|1|11|72|4 400|-10 -10|10 -10|10 10|-10 10|1|2|-0.7e-06 !shift|0|0.92|1 0|0 0|0 0|0 0|1 1 -1|450E+3 300E+03 1|0 0.5e-6 0.01|1|300E+3|250 1|1|31000|65|95|4.08E+006|3|1.27E+006|25|1.5|0.03|11.195E-06 10.39E-06 1.61E-06 1 0|115.195E-06 102.39E-06 25.61E-06 1 0|";
    private const string Forward = "tem-forward --resistivity 30 --height 30 --system";

    [Fact]
    public void AGeoFileGivesItsExponentialWaveformAndCalibration()
    {
        Write("a.geo", Geo.Replace('|', '\n'));
        var channel = TemSystemOptions.Read(new InputFile(At("a.geo"))).Channels.Single();
        Assert.Equal([-1000, -966.1, -903.4, 0, 2.0, 3.1, 5.3], channel.Waveform!.Times.Select(time => Math.Round(1e6 * time, 1)));
        Assert.Equal((2, 0.92, 2), (channel.FirstGate, channel.Gates[0].Factor, channel.Filters.Length));
        Assert.Equal(101.69e-6, channel.Gates[1].Open, 1e-12);
        Assert.Contains("off-time", Run($"{Forward} @a.geo"), StringComparison.Ordinal);
        AssertSurvivesMangling("a.geo", $"{Forward} @a.geo");
    }

    [Fact]
    public void WhatAGexFileHasBeyondTheModelIsNamed()
    {
        var text = new StreamReader(Product.OpenResource("tem-systems/skytem-494")).ReadToEnd();
        Write("a.gex", text + "SystemResponseConvolution=1\nHiddenCoil=3\n");
        Assert.Matches("Not modelled: SystemResponseConvolution.*\n.*Not modelled: HiddenCoil", Run($"{Forward} @a.gex"));
        Write("a.gex", text.Replace("RepFreq=25", "RepFreq=many", StringComparison.Ordinal));
        AssertRefused($"{Forward} @a.gex", "RepFreq", "row");
        Write("a.gex", Regex.Replace(text, @"GateTime.M(0[3-9]|[12]\d).*\n", ""));
        AssertSurvivesMangling("a.gex", $"{Forward} @a.gex");
    }

    [SharedFact]
    public void DeliveredSystemsAgreeOnLateTimes()
    {
        // Late in the decay the details of a system fade, and all read nearly the same.
        double AtOneMillisecond(string system)
        {
            Run($"{Forward} {system} --output @out.csv --overwrite");
            var gate = Checkout
                .ReadCsv(At("out.csv"))
                .Where(row => row["moment"] == "HM")
                .Select(row => (Time: (row.Number("open_s") + row.Number("close_s")) / 2e-3, Value: row.Number("dbdt")))
                .MinBy(row => Math.Abs(row.Time - 1));
            return gate.Value * Math.Pow(gate.Time, 2.35);
        }

        Assert.All(
            [
                "20170606_337m2_Cal_DualWaveform_60Hz_414_412_418.gex",
                "Skytem-LM.stm --second-system ~/data/skytem-systems/Skytem-HM.stm --receiver -12.6,0,-2.2",
            ],
            file => Assert.Equal(1, AtOneMillisecond($"~/data/skytem-systems/{file}") / AtOneMillisecond("skytem-494"), 0.05)
        );
    }

    [Fact]
    public void ALineNumberFileNamesLinesAndTheirTypes()
    {
        Write(
            "a.csv",
            "x,y,time,v\n" + string.Concat(Enumerable.Range(0, 6).Select(i => $"{500_000 + i},5900000,2009-11-30T09:3{i}:00,1\n"))
        );
        Write(
            "a.lin",
            "30-11-2009 09:30:00 911011.7 1 2 !a\n30-11-2009 09:31:00 911011.7 1 2\n30-11-2009 09:33:00 100201 1 1 2\n30-11-2009 09:32:00 100201 1 1 2\n30-11-2009 09:34:00 305601.2\n30-11-2009 09:35:00 305601.2\n"
        );
        const string import = "import-lines --input @a.csv --crs EPSG:25832 --line-times @a.lin --output @a.gpkg --overwrite";
        Run(import);
        Assert.Equal(["911011 other", "100201 traverse", "305601.2 tie"], Texts("a.gpkg", "DISTINCT line || ' ' || line_type"));
        AssertSurvivesMangling("a.lin", import);
        Write("a.skb", "header");
        AssertRefused("import-lines --input @a.skb --output @b.gpkg", "not published", "RAW export");
    }
}
