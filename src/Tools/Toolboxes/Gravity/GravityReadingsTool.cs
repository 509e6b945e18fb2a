using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityReadingsTool(StyleLibrary styles) : ITool
{
    private const int MostListedMisclosures = 30;

    private static readonly IntegerParameter Drift = new(
        "drift",
        "Degree of the drift",
        "The degree of the polynomial in time that is fitted to the meter's drift in each loop."
    )
    {
        Default = "1",
        Minimum = 0,
        Maximum = 3,
    };
    private static readonly NumberParameter Gap = new(
        "loop-gap",
        "Pause between loops",
        "The longest pause within a loop. After a longer one, a meter's offset and drift start anew."
    )
    {
        Unit = "h",
        Default = "6",
        Minimum = 0.01,
        Advanced = true,
    };
    private static readonly NumberParameter Error = new(
        "error",
        "Error of an occupation",
        "The error of setting up at a station; the scatter of its readings is added."
    )
    {
        Unit = "mGal",
        Default = "0.005",
        Minimum = 1e-4,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly FlagParameter Scales = new(
        "estimate-scale",
        "Estimate scale factors",
        "Also fits each meter's scale, which needs absolute stations of quite different gravity."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Stations",
        "A point per station, with gravity, gravity_error and height."
    );
    private static readonly OutputParameter Residuals = new(
        Content.File,
        "residuals",
        "Readings and residuals",
        "Every reading with its corrections and residual, as CSV.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Drift plot", "A picture of the meter's drift in each loop.");

    public ToolDescription Description { get; } =
        new(
            "gravity-readings",
            "Gravity from meter readings",
            Toolbox.Gravity,
            """
            Turns the readings of relative gravimeters into gravity at each station, on the ground.

            Readings are corrected for tide, air pressure and instrument height. Drift and the ties to known stations are then
            fitted in one adjustment, with an offset for each new dial setting. Heights keep their datum.
            """,
            [
                .. ReadingOptions.Options,
                .. KnownStationOptions.Options,
                Drift,
                Gap,
                Error,
                Scales,
                GravityUnits.Option,
                Output,
                Residuals,
                Plot,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var settings = new CampaignSettings(arguments.Get(Gap), arguments.Get(Error), arguments.Get(Drift), arguments.Get(Scales));
        var (readings, crs) = ReadingOptions.Read(run);
        var known = KnownStationOptions.Read(readings, run);
        if (settings.EstimatesScales && known.All(station => station.Gravity == known[0].Gravity))
        {
            throw new RefusalException($"{Scales} needs two known stations of different gravity.");
        }

        run.Begin("Adjusting");
        var campaign = Campaign.Adjust(readings, known, settings);
        NoteFit(campaign, run);
        NoteMisclosures(campaign, run);
        NoteDialChanges(campaign, run);
        NoteScales(campaign, run);
        WarnOfScales(ScaleMismatch.In(campaign, settings), run);
        Warn(campaign, run);
        WarnOfDrift(campaign, run);

        CampaignTables.Readings(campaign, arguments).Write(run, Residuals);
        if (arguments.Has(Plot))
        {
            DriftCharts.Save(run.Stage(Plot).Path, campaign, arguments);
        }

        WriteStations(campaign, crs, run);
    }

    private static void NoteFit(Campaign campaign, ToolRun run)
    {
        var stations = Phrases.Count(campaign.StationCount, "station");
        var occupations = Phrases.Count(campaign.Occupations.Count, "occupation");
        var loops = Phrases.Count(campaign.LoopCount, "loop");
        var fit =
            campaign.Network.Redundancy > 0
                ? $"the residuals are {campaign.Network.Misfit:0.00} times their expected size"
                : "nothing was repeated often enough to check";
        run.Report.Note($"{stations}, {occupations}, {loops}; {fit}");
    }

    private static void NoteMisclosures(Campaign campaign, ToolRun run)
    {
        // A single known station is always met.
        if (campaign.Known.Count < 2)
        {
            return;
        }

        foreach (var known in campaign.Known.Take(MostListedMisclosures))
        {
            run.Report.Note(
                $"Station {campaign.NameOf(known.Station)}: adjusted less known {campaign.Misclosure(known):+0.0000;-0.0000} mGal, "
                    + $"known to {known.Error:0.0000}"
            );
        }
    }

    private static void NoteDialChanges(Campaign campaign, ToolRun run)
    {
        var firstOccupations = campaign.Occupations.Where(stay => stay.DialChange is not null).DistinctBy(stay => stay.DialChange);
        var changes = firstOccupations
            .Select(stay => stay.FirstReading)
            .Zip(campaign.Network.DialOffsets, (first, offset) => $"{first.DialSetting} at {first.Station} ({offset:+0.000;-0.000} mGal)")
            .ToList();
        if (changes.Count > 0)
        {
            run.Report.Note($"{Phrases.Count(changes.Count, "new dial setting")}, each with an offset: {Phrases.List(changes, 8)}");
        }
    }

    private static void NoteScales(Campaign campaign, ToolRun run)
    {
        foreach (var (meter, scale) in campaign.Network.Scales.Index())
        {
            var name = campaign.Occupations.First(occupation => occupation.Meter == meter).FirstReading.Meter;
            run.Report.Note($"Meter {name}: scale factor {scale.Factor:0.000000} ± {scale.Error:0.000000}");
        }
    }

    private static void WarnOfScales(List<ScaleMismatch> mismatches, ToolRun run)
    {
        static string Described(ScaleMismatch pair) =>
            $"meter {pair.Meter} gives {pair.Ratio:0.0000} times the differences of meter {pair.Other} at {pair.Stations} stations";
        if (mismatches.Count > 0)
        {
            run.Report.Warn(
                $"The meters' scales disagree, and the result lies between them: {Phrases.List(mismatches.Select(Described), 3)}. "
                    + $"Check their calibration, or give {Scales} with two known stations."
            );
        }
    }

    private static void Warn(Campaign campaign, ToolRun run)
    {
        var outliers = campaign.Outliers().ConvertAll(occupation => campaign.NameOf(occupation.Station));
        run.WarnOf(
            outliers.Count,
            "occupation",
            $"more than three errors off the fit, at {Phrases.List(outliers.Distinct(), 8)}. Look for jumps or wrong names in {Residuals}."
        );
        run.WarnOf(campaign.CountKnownOutliers(), "known station", "more than three errors off the fit.");
        var orDial = campaign.Network.DialOffsets is [] ? "" : " or after a change of the dial that no station ties";
        run.WarnOf(
            campaign.CountPoorlyDetermined(run.Arguments.Get(Error)),
            "station",
            $"poorly determined, as in a loop without a repeat{orDial}; see gravity_error, or lower {Drift}."
        );
        run.WarnOf(
            campaign.UntiedStations.Count,
            "station",
            $"left out, since their loops share no station with a known one's: {Phrases.List(campaign.UntiedStations, 8)}."
        );
    }

    private static void WarnOfDrift(Campaign campaign, ToolRun run)
    {
        static string Described(SuspectDrift drift) =>
            $"{drift.Milligals:+0.00;-0.00} mGal in {drift.At.Hours:0.0} h in loop {drift.At.Loop + 1} "
            + $"(up to station {drift.At.FirstReading.Station} at {DateTime.UnixEpoch.AddSeconds(drift.At.FirstReading.Time):s}Z)";
        var drifts = SuspectDrift.In(campaign);
        run.WarnOf(
            drifts.Count,
            "loop",
            $"with an unlikely drift, which goes into the stations: {Phrases.List(drifts.Select(Described), 3)}. "
                + $"Look for a mistyped reading or name at the base, or a jump, in {Residuals}; and check that the readings are in mGal."
        );
    }

    /// <returns>Whether all the stations' heights count from the ellipsoid.</returns>
    private static bool CheckDatum(Campaign campaign, ToolRun run)
    {
        var readings = campaign.Occupations.SelectMany(occupation => occupation.Readings).Select(reading => reading.Source);
        var withHeight = readings.Where(reading => double.IsFinite(reading.Elevation)).ToList();
        var ellipsoidal = withHeight.Where(reading => reading.IsEllipsoidal).Select(reading => reading.Station).Distinct().ToList();
        if (ellipsoidal is [])
        {
            return false;
        }

        if (withHeight.TrueForAll(reading => reading.IsEllipsoidal))
        {
            run.Report.Note("Height: above the ellipsoid, as its description says; a table made of it may need --height-datum ellipsoid");
            return true;
        }

        run.Report.Warn(
            $"Heights count from the ellipsoid at {Phrases.List(ellipsoidal, 8)}, but other heights from sea level. "
                + "Give --stations with all heights above one of them."
        );
        return false;
    }

    private void WriteStations(Campaign campaign, Crs crs, ToolRun run)
    {
        var positions = CampaignTables.Positions(campaign, crs);
        if (positions.X.Zip(positions.Y).Distinct().Count() < positions.Count)
        {
            run.Report.Warn("Several stations have the same position, or none. Give --stations before you compute anomalies.");
        }

        var columns = CampaignTables.Stations(campaign, isEllipsoidal: CheckDatum(campaign, run), run.Arguments);
        var stations = ImportedSurvey.Of(positions, crs, columns, new());
        stations.Write(run, Output, Theme.Of("gravity", styles.ForChannel("gravity", GravityUnits.Name(run.Arguments))));
    }
}
