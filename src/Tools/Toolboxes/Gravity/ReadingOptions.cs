using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Reads gravimeter files and corrects each reading, and the options that steer that.</summary>
internal static class ReadingOptions
{
    /// <summary>Gravity falls by this many mGal for each hPa more of air overhead.</summary>
    private const double Admittance = 0.0003;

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
    private static readonly CrsParameter TableCrs = new("crs", "CRS of the tables", "The CRS of tables that state none.")
    {
        Advanced = true,
    };
    private static readonly ChoiceParameter<TideSource> Tide = new(
        "tide",
        "Earth tide",
        "Longman's formulas in place of the meter's own correction, the meter's own, or none at all."
    )
    {
        Default = "longman",
    };
    private static readonly FlagParameter HasTide = new(
        "tide-applied",
        "Tables are corrected for tide",
        "The readings in tables include a tide correction already."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Offset = new(
        "utc-offset",
        "Clock ahead of UTC",
        "For all but the CG-5, which states it: how far the clock was ahead of UTC."
    )
    {
        Unit = "h",
        Default = "0",
        Minimum = -14,
        Maximum = 14,
        Advanced = true,
    };
    private static readonly InputParameter DialTable = new(
        Content.File,
        "dial-table",
        "Calibration table",
        "For dial readings: the meter's table of counter reading, mGal and interval factor."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Scale = new("scale", "Scale factor", "What all readings are multiplied by.")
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

    private enum TideSource
    {
        Longman,
        Meter,
        None,
    }

    public static Parameter[] Options => [Input, Stations, TableCrs, Tide, HasTide, Offset, DialTable, Scale, SensorHeight, ByLine];

    /// <returns>The usable readings, and the CRS in which positions were given.</returns>
    public static (List<CorrectedReading> Readings, Crs Crs) Read(ToolRun run)
    {
        var (arguments, readings, options) = (
            run.Arguments,
            new List<MeterReading>(),
            new ImportOptions { Crs = run.Arguments.Find(TableCrs) }
        );
        var (places, crs) = arguments.Find(Stations) is { } table ? ReadingTables.Stations(table, options, run) : default;
        foreach (var file in arguments.Get(Input))
        {
            var meter = MeterFiles.Read(file.Path);
            var (own, stated) = meter is null
                ? ReadingTables.Readings(file, options, arguments.Get(HasTide), run)
                : (meter.Value.Readings, null);
            run.Report.Note($"{file}: {Phrases.Count(own.Count, "reading")}, {meter?.Kind ?? "a table"}");
            var shift = meter?.Kind.EndsWith('5') == true ? 0 : 3600 * arguments.Get(Offset);
            readings.AddRange(
                own.Select(reading =>
                    reading with
                    {
                        Time = reading.Time - shift,
                        Station = arguments.Get(ByLine) && reading.Line is { } line ? $"{line}-{reading.Station}" : reading.Station,
                    }
                )
            );
            crs ??= stated;
        }

        if (places is not null)
        {
            var missing = readings.Select(reading => reading.Station).Distinct().Where(name => !places.ContainsKey(name)).ToList();
            run.WarnOf(missing.Count, "station", $"not in {Stations} keep the meter's position: {Phrases.List(missing, 8)}.");
            static double Either(double given, double own) => double.IsNaN(given) ? own : given;
            readings = readings.ConvertAll(reading =>
                places.TryGetValue(reading.Station, out var place)
                    ? reading with
                    {
                        Longitude = Either(place.Longitude, reading.Longitude),
                        Latitude = Either(place.Latitude, reading.Latitude),
                        Elevation = Either(place.Elevation, reading.Elevation),
                    }
                    : reading
            );
        }

        var dial = arguments.Find(DialTable) is { } calibration ? ReadingTables.Dial(calibration, run) : value => value;
        var distinct = readings.DistinctBy(reading => (reading.Meter, reading.Time, reading.Station, reading.Value)).ToList();
        var corrected = distinct
            .Select(reading => Correct(reading, dial, arguments))
            .Where(reading => double.IsFinite(reading.Total) && Math.Abs(reading.Source.Time) < 1e11 && reading.Source.Station != "")
            .ToList();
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
        if (
            corrected.Select(reading => Math.Abs(reading.Tide - reading.Source.Tide)).Where(double.IsFinite).ToList() is [_, ..] differences
            && arguments.Get(Tide) == TideSource.Longman
        )
        {
            run.Report.Note($"The tide differs from the meter's by at most {differences.Max():0.0000} mGal");
            run.WarnOf(
                differences.Count(difference => difference > 0.02),
                "reading",
                $"have a tide over 0.02 mGal from the meter's. Check the position, the clock and {Offset}."
            );
        }

        return corrected is []
            ? throw new RefusalException($"There is no reading with a station, a time and a position. Give {Stations}, or {Tide} none.")
            : (corrected, crs ?? Crs.Wgs84);
    }

    private static CorrectedReading Correct(MeterReading reading, Func<double, double> dial, Arguments arguments)
    {
        // A tide that is in the value but not stated cannot come off, so no other may be added.
        var isFixed = reading.HasTide && double.IsNaN(reading.Tide);
        var tide = isFixed
            ? 0
            : arguments.Get(Tide) switch
            {
                TideSource.Longman => EarthTide.Correction(
                    reading.Time,
                    reading.Longitude,
                    reading.Latitude,
                    double.IsNaN(reading.Elevation) ? 0 : reading.Elevation
                ),
                TideSource.Meter => reading.Tide,
                _ => 0,
            };
        var excess = reading.Pressure - (10 * Atmosphere.PressureAt(reading.Elevation));
        return new(
            reading,
            arguments.Get(Scale) * dial(reading.Value - (reading.HasTide && !isFixed ? reading.Tide : 0)),
            tide,
            Math.Abs(excess) < 100 ? Admittance * excess : 0,
            Newton.FreeAirGradient * (double.IsNaN(reading.InstrumentHeight) ? arguments.Get(SensorHeight) : reading.InstrumentHeight)
        );
    }
}
