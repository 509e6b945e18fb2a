using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Navigation and validation of real flights: Delaware Bay is the USGS's, and Bookpurnong is CSIRO's.</summary>
public class RealTemFlightTests : Workspace
{
    private const string Delaware = "data/workbench-exports/prod_726_729raw_RAW_export.xyz";
    private const string Navigate = "tem-navigation --input @raw.gpkg --output @out.gpkg --overwrite";
    private const string Skytem304 = "--system ~/data/skytem-systems/20170606_337m2_Cal_DualWaveform_60Hz_414_412_418.gex";

    /// <summary>Columns of the Delaware export.</summary>
    private const int Easting = 3;
    private const int TxAltitude = 9;

    [SharedFact]
    public void WhatWorkbenchHasCorrectedIsNotCorrectedAgain()
    {
        Run($"import-lines --input ~/{Delaware} --output @raw.gpkg");
        Run($"{Navigate} {Skytem304}");
        Assert.Equal(Numbers("raw.gpkg", "TX_ALTITUDE"), Numbers("out.gpkg", "height_nav"));
        Assert.InRange(Moves("raw.gpkg").Max(), 0, 1);
    }

    [SharedFact]
    public void AddedTreesAndJumpsOfTheGpsAreTakenOut()
    {
        Run($"import-lines --input ~/{Delaware} --output @true.gpkg");
        ImportDelawareWith(
            (record, cells) =>
            {
                cells[TxAltitude] = $"{double.Parse(cells[TxAltitude]) - (record % 7 == 3 ? 12 : 0)}";
                cells[Easting] = $"{double.Parse(cells[Easting]) + (record is 50 or 51 or 260 ? 300 : 0)}";
            }
        );
        Assert.Contains("3 GPS positions over 20 m", Run($"{Navigate} --lasers TX_ALTITUDE"), StringComparison.Ordinal);
        var errors = Numbers("out.gpkg", "height_nav").Zip(Numbers("true.gpkg", "TX_ALTITUDE"), (found, truth) => found - truth);
        Assert.InRange(errors.RootMeanSquare(), 0, 1);
        Assert.InRange(Moves("true.gpkg").Max(), 0, 2);
    }

    [SharedFact]
    public void SparseFixesGiveTheLoggedSpeedAndSparseEchoesAWarning()
    {
        Run("import-lines --input ~/data/bookpurnong/SK655CS_Bookpurnong_ZX_HM_TxInc_newDTM.txt --crs EPSG:28354 --output @raw.gpkg");
        Assert.Matches("LASALT is taken as a laser's raw range(.|\n)*too far apart", Run(Navigate));
        Run($"{Navigate} --height LASALT");
        Assert.Equal(Numbers("raw.gpkg", "LASALT"), Numbers("out.gpkg", "height_nav"));
        Assert.InRange(Numbers("out.gpkg", "3.6 * speed_nav - GdSpeed").RootMeanSquare(), 0, 4);
    }

    [SharedFact]
    public void ALaserWithoutEchoesIsADropOut()
    {
        // Two records come every 1.33 s, so that 30 of them last 20 s.
        ImportDelawareWith((record, cells) => cells[TxAltitude] = record is >= 60 and < 90 ? "0" : cells[TxAltitude]);
        Run("tem-validate --input @raw.gpkg --output @checks.csv");
        Assert.Equal(20, Check("laser drop-out"), 1.5);
        Assert.Equal(1, Check("GPS drop-out"), 0.1);
    }

    /// <summary>The reference site's decays are ga-aem's, made 10 % too strong, and the system's gates are 2 µs late.</summary>
    [SharedFact]
    public void ValidationFindsTheCalibrationOfAnotherProgramsResponse()
    {
        const int firstHighGate = 70;
        const int gates = 21;
        var row = File.ReadLines(Checkout.Shared("data/skytem-systems/bhmar-skytem_synthetic_5_layer.dat")).First();
        var cells = row.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var decay = string.Join(',', cells.Skip(firstHighGate).Take(gates).Select(cell => 1.1 * double.Parse(cell)));
        var names = string.Join(',', Enumerable.Range(1, gates).Select(gate => $"HM_Z_{gate}"));
        ImportAs("raw", $"line,time,height,{names}", Enumerable.Range(0, 5).Select(second => $"910011,{second},30,{decay}"));
        var system = File.ReadAllText(Checkout.Shared("data/skytem-systems/Skytem-HM.stm"));
        Write("late.stm", system.Replace("NumberOfWindows", "TimeShift = 2e-6\nNumberOfWindows", StringComparison.Ordinal));

        const string site = "--resistivity 100,10,33.333,10,1000 --thickness 20,11,50,30";
        Run($"tem-validate --input @raw.gpkg --system @late.stm --receiver -12.62,0,-2.16 {site} --output @checks.csv");
        Assert.Equal(-2, Check("HM time shift to add"), 0.5);
        Assert.Equal(1 / 1.1, Check("HM factor to multiply by"), 0.01);
    }

    private void ImportDelawareWith(Action<int, string[]> damage)
    {
        var rows = File.ReadAllLines(Checkout.Shared(Delaware));
        var records = rows.Where(row => row is [not '/', ..]).Select(row => row.Split(',')).ToList();
        foreach (var (record, cells) in records.Index())
        {
            damage(record, cells);
        }

        File.WriteAllLines(At("raw.xyz"), [.. rows.Where(row => row.StartsWith('/')), .. records.Select(cells => string.Join(',', cells))]);
        Run("import-lines --input @raw.xyz --output @raw.gpkg");
    }

    /// <summary>The metres from each record of a survey to its navigated position.</summary>
    private double[] Moves(string survey)
    {
        var before = TrackOf(survey);
        var after = TrackOf("out.gpkg");
        return [.. Enumerable.Range(0, before.Count).Select(i => double.Hypot(after.X[i] - before.X[i], after.Y[i] - before.Y[i]))];
    }

    private double Check(string name) =>
        double.Parse(File.ReadLines(At("checks.csv")).Single(row => row.StartsWith(name, StringComparison.Ordinal)).Split(',')[^5]);
}
