using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Reads gravimeter files and corrects each reading, and the options that steer that.</summary>
internal static class ReadingOptions
{
    /// <summary>A tide that is more mGal than this from the meter's points to a wrong position or clock.</summary>
    private const double SuspectTide = 0.02;

    /// <summary>A time that is more seconds than this from 1970 is no date.</summary>
    private const double FarthestTime = 1e11;

    /// <summary>The earth's tide is nowhere as much as this many mGal.</summary>
    private const double GreatestTide = 0.4;

    /// <summary>No tripod holds a meter more than this many metres from its station.</summary>
    private const double HighestTripod = 3;

    /// <summary>A scale that is farther than this from 1 changes the unit, and is no calibration.</summary>
    private const double GreatestScaleError = 0.5;

    private static readonly InputsParameter Input = new(
        "input",
        "Readings",
        "Files of a Scintrex CG-5 or CG-6 or a Burris, or tables with the columns station, time and reading.",
        pickMany: true
    )
    {
        Required = true,
    };
    private static readonly InputParameter Stations = new(
        Content.Table,
        "stations",
        "Station positions",
        "A table or point layer with the column station, positions and heights, which overrule the meter's."
    );
    private static readonly CrsParameter TableCrs = new(
        "crs",
        "CRS of the tables",
        "The CRS of the positions in tables of readings or stations that state none."
    )
    {
        Advanced = true,
    };
    private static readonly ChoiceParameter<TideSource> Tide = new(
        "tide",
        "Earth tide",
        "The correction for the earth's tide: Longman's formulas in place of the meter's own correction, the meter's own, or none at all."
    )
    {
        Default = "longman",
    };
    private static readonly FlagParameter HasTide = new(
        "tide-applied",
        "Tables are corrected for tide",
        "Says that the readings in plain tables include a tide correction already."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Offset = new(
        "utc-offset",
        "Clock ahead of UTC",
        "How far the meter's clock was ahead of UTC. It is not used for a CG-5, whose file states that."
    )
    {
        Unit = "h",
        Default = "0",
        Minimum = -14,
        Maximum = 14,
        Advanced = true,
    };
    private static readonly InputParameter Calibration = new(
        Content.File,
        "dial-table",
        "Calibration table",
        "For dial readings: the meter's table of counter reading, mGal and interval factor."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Scale = new("scale", "Scale factor", "The factor by which all readings are multiplied.")
    {
        Default = "1",
        Minimum = 1e-4,
        Maximum = 1e4,
        Advanced = true,
    };
    private static readonly NumberParameter SensorHeight = new(
        "instrument-height",
        "Instrument height",
        "The sensor's height above the station, where the readings do not give it."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = -10,
        Maximum = 10,
    };
    private static readonly FlagParameter ByLine = new(
        "stations-by-line",
        "Stations are numbered per line",
        "For Scintrex files: names each station LINE-STATION."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Input, Stations, TableCrs, Tide, HasTide, Offset, Calibration, Scale, SensorHeight, ByLine];

    /// <returns>The usable readings, and the CRS in which positions were given.</returns>
    public static (List<CorrectedReading> Readings, Crs Crs) Read(ToolRun run)
    {
        var arguments = run.Arguments;
        var options = new ImportOptions { Crs = arguments.Find(TableCrs) };
        var (places, crs) = arguments.Find(Stations) is { } table ? StationTables.ReadPlaces(table, options, run) : default;
        var readings = new List<MeterReading>();
        foreach (var input in arguments.Get(Input))
        {
            var file =
                MeterFiles.Read(input.Path, run)
                ?? ReadingTables.Read(input, options, arguments.Get(HasTide), arguments.Has(Calibration), run);
            run.Report.Note($"{input}: {Phrases.Count(file.Readings.Count, "reading")}, {file.Kind}");
            if (file.IsConverted && Math.Abs(arguments.Get(Scale) - 1) > GreatestScaleError)
            {
                run.Report.Warn($"{input} states its unit and is converted to mGal, so {Scale} must not convert it again.");
            }

            readings.AddRange(NamedAndInUtc(file, arguments));
            crs ??= file.Crs;
        }

        var corrected = Correct(places is null ? readings : Placed(readings, places, run), run);
        CompareTides(corrected, run);
        WarnOfUnits(readings, run);
        if (corrected is [])
        {
            throw new RefusalException($"There is no reading with a station, a time and a position. Give {Stations}, or {Tide} none.");
        }

        return (corrected, crs ?? Crs.Wgs84);
    }

    private static IEnumerable<MeterReading> NamedAndInUtc(ReadingFile file, Arguments arguments)
    {
        var secondsAhead = file.StatesUtcOffset ? 0 : TimeSpan.SecondsPerHour * arguments.Get(Offset);
        var byLine = arguments.Get(ByLine);
        return file.Readings.Select(reading =>
            reading with
            {
                Time = reading.Time - secondsAhead,
                Station = byLine && reading.Line is { } line ? $"{line}-{reading.Station}" : reading.Station,
            }
        );
    }

    /// <summary>The readings at the places that the table of stations gives.</summary>
    private static List<MeterReading> Placed(List<MeterReading> readings, Dictionary<string, StationPlace> places, ToolRun run)
    {
        var missing = readings.Select(reading => reading.Station).Distinct().Where(name => !places.ContainsKey(name)).ToList();
        var hint = SpelledOtherwise(missing, places.Keys) is { } spelling ? $" Names are text, so {spelling}." : "";
        run.WarnOf(missing.Count, "station", $"not in {Stations} keep the meter's position: {Phrases.List(missing, 8)}.{hint}");
        return readings.ConvertAll(reading => places.TryGetValue(reading.Station, out var place) ? place.Overrule(reading) : reading);
    }

    /// <summary>A phrase such as "007 is not 7" for the first two names that are equal as numbers; null if none are.</summary>
    private static string? SpelledOtherwise(IEnumerable<string> names, IEnumerable<string> others)
    {
        static double? NumberIn(string name) => NumberText.TryParse(name, DecimalMark.Point, out var number) ? number : null;
        return names.Join(others, NumberIn, NumberIn, (name, other) => $"{other} is not {name}").FirstOrDefault();
    }

    /// <summary>Corrects each reading once, and leaves out those that are of no use.</summary>
    private static List<CorrectedReading> Correct(List<MeterReading> readings, ToolRun run)
    {
        var arguments = run.Arguments;
        var dial = arguments.Find(Calibration) is { } file ? ReadingTables.ReadDial(file, run) : null;
        var corrections = new ReadingCorrections(arguments.Get(Tide), dial, arguments.Get(Scale), arguments.Get(SensorHeight));
        var distinct = readings.DistinctBy(reading => (reading.Meter, reading.Time, reading.Station, reading.Value)).ToList();
        var corrected = distinct.Select(corrections.Apply).Where(IsUsable).ToList();
        run.WarnOf(readings.Count - distinct.Count, "reading", "that came twice counted once.");
        run.WarnOf(
            distinct.Count - corrected.Count,
            "reading",
            "without a station, time, value or what the tide needs, or outside the calibration table, left out."
        );
        run.WarnOf(
            corrected.Count(reading => reading.Source.Pressure > 0 && reading.Pressure == 0),
            "reading",
            "with an air pressure that is impossible, or without a height to compare it at, not corrected for it."
        );
        return corrected;
    }

    private static bool IsUsable(CorrectedReading reading) =>
        double.IsFinite(reading.Total) && Math.Abs(reading.Source.Time) < FarthestTime && reading.Source.Station != "";

    /// <summary>Warns of instrument heights and tides whose size points to a unit that their file does not state.</summary>
    private static void WarnOfUnits(List<MeterReading> readings, ToolRun run)
    {
        run.WarnOf(
            readings.Count(reading => Math.Abs(reading.InstrumentHeight) > HighestTripod),
            "reading",
            $"with an instrument height of over {HighestTripod} m. "
                + "It counts from the station, in metres unless a table states its unit, as in 'instrument_height (cm)'."
        );
        var usesStatedTide = run.Arguments.Get(Tide) == TideSource.Meter;
        run.WarnOf(
            readings.Count(reading => (usesStatedTide || reading.HasTide) && Math.Abs(reading.Tide) > GreatestTide),
            "reading",
            $"with a tide of over {GreatestTide} mGal, which is impossible. State its unit, as in 'tide (uGal)'."
        );
    }

    /// <summary>Reports how far Longman's tide is from the meter's own.</summary>
    private static void CompareTides(List<CorrectedReading> readings, ToolRun run)
    {
        var differences = readings.Select(reading => Math.Abs(reading.Tide - reading.Source.Tide)).Where(double.IsFinite).ToList();
        if (differences is [] || run.Arguments.Get(Tide) != TideSource.Longman)
        {
            return;
        }

        run.Report.Note($"The tide differs from the meter's by at most {differences.Max():0.0000} mGal");
        run.WarnOf(
            differences.Count(difference => difference > SuspectTide),
            "reading",
            $"have a tide over {SuspectTide} mGal from the meter's. Check the position, the clock and {Offset}."
        );
    }
}
