using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class LineToolTests : Workspace
{
    private const int PerLine = 500;

    /// <summary>Lines 200 m apart, flown north at 40 m/s and 10 Hz; the columns are functions of line and record.</summary>
    private void Fly(int lines, params (string Name, Func<int, int, double> At)[] columns)
    {
        (string Name, Func<int, int, double> At)[] usual =
        [
            ("line", (line, _) => line),
            ("x", (line, _) => 500_000 + (200 * line)),
            ("y", (_, i) => 5_900_000 + (4 * i)),
            ("time", (line, i) => 30_000 + (100 * line) + (i / 10.0)),
        ];
        var all = columns.UnionBy(usual, column => column.Name).ToList();
        var rows =
            from line in Enumerable.Range(0, lines)
            from i in Enumerable.Range(0, PerLine)
            select string.Join(',', all.Select(column => column.At(line, i)));
        Write("in.csv", string.Join('\n', rows.Prepend(string.Join(',', all.Select(column => column.Name)))) + "\n");
        Run("import-lines --input @in.csv --crs 25832 --time-format seconds --output @in.gpkg");
    }

    [Theory]
    [InlineData("--length 40")]
    [InlineData("--length 4 --unit seconds")]
    [InlineData("--length 160 --unit metres")]
    public void LengthsInEveryUnitAgreeAndStopAtLineEnds(string length)
    {
        Fly(2, ("mag", (line, i) => (1000 * line) + Math.Sin(Math.Tau * i / 40)));
        Run($"filter-lines --input @in.gpkg --channel MAG --filter low-pass {length} --output @out.gpkg");

        var filtered = Numbers("out.gpkg", "mag_lowpass - 1000 * line");
        Assert.Equal(0.5, filtered[250], 0.001);
        Assert.InRange(filtered.MaximumAbsolute(), 0, 1.5);
    }

    [Theory]
    [InlineData("despike", "", 100, 100)]
    [InlineData("non-linear", "--length 2 --tolerance 5", 100, 100)]
    [InlineData("median", "--length 5", 100, 101)]
    [InlineData("spline", "--length 200", 100, 101)]
    [InlineData("lag", "--length 2.3 --unit seconds", 10, 33)]
    [InlineData("fill-gaps", "--length 3", 201, 201)]
    public void EachFilterWritesItsChannel(string filter, string options, int record, double expected)
    {
        Fly(1, ("v", (_, i) => i == 100 ? 190
                : i is >= 200 and < 203 ? double.NaN
                : i));
        Run($"filter-lines --input @in.gpkg --channel v --filter {filter} {options} --output @out.gpkg");

        Assert.Equal(
            expected,
            Numbers("out.gpkg", $"v_{filter.Replace("-", "", StringComparison.Ordinal)}")[record],
            filter == "spline" ? 0.1 : 1e-9
        );
    }

    [Fact]
    public void DecimationKeepsEveryNthRecordWholeAndWithoutAliasing()
    {
        Fly(2, ("v", (_, i) => Math.Cos(Math.Tau * i / 10)));
        Run("filter-lines --input @in.gpkg --channel v --filter decimate --length 1 --unit seconds --output @out.gpkg");

        Assert.Equal(Enumerable.Range(0, 100).Select(i => 1.0 + (10 * i)), Numbers("out.gpkg", "fid"));
        Assert.Equal((1, 0), (Numbers("out.gpkg", "v")[25], Math.Round(Numbers("out.gpkg", "v_decimate")[25], 2)));
        Assert.Equal([50, 50], Numbers("out.gpkg", "records", "lines"));
    }

    [Theory]
    [InlineData("filter-lines --channel x --filter median", "positive --length")]
    [InlineData("filter-lines --filter median --length 3", "--channel")]
    [InlineData("filter-lines --channel x --filter lag --length 1 --unit seconds", "no channel 'time'")]
    [InlineData("mask-lines", "Say what to mask")]
    [InlineData("mask-lines --min 3", "--channel")]
    [InlineData("mask-lines --near @in.csv", "--distance")]
    [InlineData("mask-lines --polygons @in.gpkg|layername=lines", "no polygons")]
    [InlineData("correct-heights", "altimeter")]
    [InlineData("correct-heights --pressure y", "no air pressure")]
    [InlineData("check-survey --max-speed 30", "without a time")]
    [InlineData("check-survey --max-noise 1", "--channel")]
    public void WhatCannotBeDoneIsRefused(string command, string cause)
    {
        Fly(1, ("time", (_, _) => double.NaN));
        AssertRefused($"{command} --input @in.gpkg --output @out.gpkg", cause);
    }

    [Fact]
    public void MasksAddUpAndDeleteNothing()
    {
        Fly(1, ("v", (_, i) => i));
        Write(
            "utm.csv",
            "id,WKT\n1,\"POLYGON((499000 5900001,501000 5900001,501000 5900041,499000 5900041,499000 5900001),(499900 5900010,500100 5900010,500100 5900014,499900 5900014,499900 5900010))\"\n"
        );
        Write("wire.csv", "id,WKT\n1,\"LINESTRING(499000 5900400,501000 5900400)\"\n2,POINT(500000 5900000)\n");
        Call("ogr2ogr @town.geojson @utm.csv -s_srs EPSG:25832 -t_srs EPSG:4326");
        Call("ogr2ogr @wire.gpkg @wire.csv -a_srs EPSG:25832");
        Run("mask-lines --input @in.gpkg --polygons @town.geojson --near @wire.gpkg --distance 5 --output @first.gpkg");
        Run("mask-lines --input @first.gpkg --channel v --max 497 --output @out.gpkg");
        Run("mask-lines --input @in.gpkg --polygons @town.geojson --outside --output @outside.gpkg");

        var mask = Numbers("out.gpkg", "mask");
        Assert.Equal([2, 3, 1, 0, 1, 1, 1, 1, 1, 1, 1, 0], mask[..12]);
        Assert.Equal([0, 2, 2, 2, 0, 0, 4, 4], [.. mask[98..103], .. mask[497..]]);
        Assert.Equal(mask.Select((flags, i) => flags == 0 ? i : double.NaN), Numbers("out.gpkg", "v_masked"));
        Assert.Equal((PerLine, PerLine - 9), (Numbers("out.gpkg", "v").Count(double.IsFinite), Numbers("outside.gpkg", "mask").Sum()));
    }

    [Fact]
    public void AGridInDegreesIsSampledWhereTheRecordsLie()
    {
        Fly(3, ("plane", (line, i) => (20 * line) + (0.1 * i)));
        Run("grid --input @in.gpkg --channel plane --output @utm.tif");
        Call("gdalwarp -q -r cubic -et 0 -t_srs EPSG:4326 @utm.tif @dem.tif");
        Run("sample-grid --input @in.gpkg --grid @dem.tif --output @out.gpkg");

        Assert.InRange(
            Numbers("out.gpkg", "dem - plane", "samples WHERE line = '1' AND plane BETWEEN 25 AND 65").MaximumAbsolute(),
            0,
            0.01
        );
    }

    [Theory]
    [InlineData("--feet --scale 0.5 --cable 40", 0.1524 * 500 - 40)]
    [InlineData("--calibration @climb.txt", 105)]
    [InlineData("--tilt 60", 250)]
    [InlineData("--pitch pitch --roll pitch", 125)]
    [InlineData("--gps bird --aircraft-gps aircraft --on-aircraft", 459)]
    public void TheAltimeterIsCalibratedSetUprightAndLoweredToTheBird(string options, double expected)
    {
        Fly(1, ("radar", (_, _) => 500), ("pitch", (_, _) => 300), ("bird", (_, _) => 60), ("aircraft", (_, _) => 101));
        Write("climb.txt", "volts metres\n100 25\n200 45\n400 85\n");
        Run($"correct-heights --input @in.gpkg {options} --output @out.gpkg");

        Assert.Equal(expected, Numbers("out.gpkg", "height_corrected")[7], 0.001);
    }

    [Fact]
    public void TreesGpsDriftAndWeatherLeaveTheTrueHeights()
    {
        var random = new Random(3);
        static double Ground(int line, int i) => 20 + (2 * line) + (0.02 * i);
        static double Clearance(int i) => 40 + (5 * Math.Sin(i / 45.0));
        Fly(
            3,
            ("ground", Ground),
            ("truth", (_, i) => Clearance(i)),
            ("laser", (_, i) => Clearance(i) - (i is > 200 and < 300 && random.Next(2) == 0 ? 15 : 0)),
            ("gps", (line, i) => Ground(line, i) + Clearance(i) + 3 + (0.004 * i)),
            ("kpa", (line, i) =>
                (101.325 * Math.Pow(1 - ((Ground(line, i) + Clearance(i)) / 44_331), 5.2559)) + 0.8 + Normal.Sample(random, 0, 0.002)
            )
        );
        Run("grid --input @in.gpkg --channel ground --output @dem.ers");
        Run("correct-heights --input @in.gpkg --canopy --gps gps --dem @dem.ers --pressure kpa --output @out.gpkg");

        double Error(string difference) => Numbers("out.gpkg", difference).RootMeanSquare();
        Assert.All(
            [
                "height_corrected - truth",
                "height_dem - truth",
                "topo_derived - ground",
                "gps_corrected - ground - truth",
                "baro_corrected - gps",
            ],
            difference => Assert.InRange(Error(difference), 0, 0.3)
        );
    }

    [Fact]
    public void ACheckFindsEachPlantedFaultAndNothingElse()
    {
        var random = new Random(2);
        Fly(
            6,
            ("x", (line, i) => 500_000 + (200 * line) + (line == 0 ? -0.8 * Math.Max(0, i - 250) : 0)),
            ("time", (line, i) => 30_000 + (100 * line) + (line == 2 && i > 300 ? 30 + ((i - 300) / 20.0) : i / 10.0)),
            ("height", (line, i) => line == 3 && i is >= 100 and < 150 ? 90 : 35),
            ("roll", (line, i) => line == 3 && i == 400 ? -25 : 2),
            ("mag", (line, i) =>
                line == 4 && i is >= 50 and < 80 ? double.NaN : (50 * Math.Sin(i / 30.0)) + Normal.Sample(random, 0, line == 5 ? 2 : 0.1)
            )
        );
        const string limits =
            "--max-speed 50 --min-height 25 --max-height 45 --line-spacing 200 --channel mag --max-noise 0.4 --roll roll --max-tilt 20";
        var text = Run($"check-survey --input @in.gpkg {limits} --output @out.gpkg --table @out.csv");
        Run($"check-survey --input @in.gpkg {limits} --min-length 10 --output @long.gpkg");

        Assert.Equal(["spacing", "", "speed", "clearance tilt", "gap", "noise"], Texts("out.gpkg", "fails", "line_checks"));
        Assert.Equal(
            ["80.0 50.0", "90.0 45.0 200.0", "124.0 40.0 124.0"],
            Texts(
                "out.gpkg",
                "concat_ws(' ', worst, allowed, iif(measure = 'speed', NULL, length_m))",
                "failures WHERE measure IN ('speed', 'clearance', 'gap')"
            )
        );
        Assert.Equal([0.1, 2], Numbers("out.gpkg", "noise_median", "line_checks")[4..], (a, b) => Math.Abs((a / b) - 1) < 0.2);
        Assert.Equal(1.996, Checkout.ReadCsv(At("out.csv"))[1].Number("length_km"));
        Assert.Contains("Flown: 12.0 km traverse", text, StringComparison.Ordinal);
        Assert.DoesNotContain("tilt", Texts("long.gpkg", "measure", "failures"));
        Call("/usr/bin/python3 -m osgeo_utils.samples.validate_gpkg @out.gpkg");
    }
}
