using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>The options for a magnetometer on the ground, and the diurnal variation that it gives at each record.</summary>
internal static class BaseStation
{
    public static readonly ChannelOrFileParameter Base = new(
        "base",
        "Base-station channel",
        "The channel with the base station's readings in nT, or one IAGA-2002 file or table that holds them."
    );

    private static readonly NumbersParameter Position = new(
        "base-position",
        "Position of the base",
        "The base station's longitude, latitude and height in metres, as in 8.055,53.508,5; a header's if left out."
    );
    private static readonly NumberParameter Level = new(
        "base-level",
        "Or its quiet level",
        "A level to take off the base station's readings instead of the IGRF at the base."
    )
    {
        Unit = "nT",
        Advanced = true,
    };

    private static readonly NumberParameter Smoothing = new(
        "base-smoothing",
        "Smoothing of the base",
        "The period that the low pass of the base station's readings halves; 0 neither despikes nor smooths them."
    )
    {
        Unit = "s",
        Default = "60",
        Minimum = 0,
        Maximum = 86_400,
        Advanced = true,
    };

    private static readonly NumberParameter MaxGap = new(
        "base-max-gap",
        "Longest gap in the base",
        "The longest gap in the base station's readings that is bridged; records in longer ones get no anomaly."
    )
    {
        Unit = "s",
        Default = "300",
        Minimum = 0,
        Advanced = true,
    };

    public static Parameter[] Options => [Base, BaseFiles.Files, Position, Level, BaseFiles.FieldColumn, Smoothing, MaxGap];

    /// <param name="field">The survey's total field in nT as it was logged, with which the base is compared.</param>
    /// <param name="moments">The time of each record, in seconds since 1970.</param>
    /// <returns>The variation in nT; NaN where the base does not cover a record; null without a base.</returns>
    public static double[]? Variation(Survey survey, double[] field, double[] moments, MainField model, ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Base, BaseFiles.Files);
        arguments.AllowOneOf(Position, Level);
        var files = arguments.Find(Base) is InputFile one ? [one] : arguments.Find(BaseFiles.Files);
        if (files is null && !arguments.Has(Base))
        {
            return null;
        }

        var filter = new BaseFilter(arguments.Get(Smoothing), arguments.Get(MaxGap));
        var checks = new BaseChecks(survey, field, run);
        var (readings, statedPosition) = files is null
            ? FromChannel(survey, (string)arguments.Get(Base), filter, checks, run)
            : BaseFiles.AtRecords(files, survey, moments, filter, run);
        if (files is not null)
        {
            checks.WarnOfWrongSensor(readings, $"{files[0]}");
        }

        checks.WarnOfSteps(readings);
        checks.WarnIfFrozen(readings);
        checks.WarnIfTakenOff(readings);
        var median = readings.Where(double.IsFinite).Median();
        var numbers = arguments.Find(Position) ?? statedPosition;
        if (arguments.Has(Level) || DiurnalVariation.IsVariation(median) || numbers is null)
        {
            var level = QuietLevel(median, run);
            checks.WarnOfMicrotesla(readings, median);
            checks.WarnOfOffset(median - level, Level);
            return DiurnalVariation.AboveLevel(readings, level);
        }

        var position = PositionOf(numbers);
        var variation = DiurnalVariation.AboveMainField(readings, position, model, survey.Track, moments, run.Workers);
        var offset = variation.Where(double.IsFinite).Median();
        run.Report.Note(
            $"Base: at {position.Longitude}° E, {position.Latitude}° N, {position.Height} m; "
                + $"it reads a median of {offset:0.#} nT above its IGRF"
        );
        var stated = PossiblePosition(statedPosition);
        checks.WarnOfPosition(position, stated, isObservatory: files is not null && stated is not null, Position);
        checks.WarnOfOffset(offset, Position);
        return variation;
    }

    /// <summary>
    /// The level that the option gives; else 0 for readings that are the variation itself, and the median for a total field.
    /// </summary>
    private static double QuietLevel(double median, ToolRun run)
    {
        var level = run.Arguments.Find(Level) ?? (DiurnalVariation.IsVariation(median) ? 0 : median);
        run.Report.Note($"Base: its readings less {level:0.##} nT are the variation");
        if (!run.Arguments.Has(Level) && level != 0)
        {
            run.Report.Warn(
                "The base's position is unknown, so its median stands in for its IGRF, which shifts all anomalies by a constant. "
                    + $"Give {Position}."
            );
        }

        return level;
    }

    /// <summary>Null unless the numbers are the longitude, latitude and height of a place on the ground.</summary>
    private static BasePosition? PossiblePosition(double[]? numbers)
    {
        BasePosition? position = numbers?.Length == 3 ? new(numbers[0], numbers[1], numbers[2]) : null;
        return position is { IsPossible: true } ? position : null;
    }

    private static BasePosition PositionOf(double[] numbers)
    {
        if (PossiblePosition(numbers) is not { } position)
        {
            throw new RefusalException(
                $"{string.Join(',', numbers)} is no position of a base. Give {Position} as longitude, latitude and height in metres."
            );
        }

        return position;
    }

    /// <summary>The filtered readings of a channel, and the position that a BGR header states.</summary>
    private static (double[] Readings, double[]? Position) FromChannel(
        Survey survey,
        string name,
        BaseFilter filter,
        BaseChecks checks,
        ToolRun run
    )
    {
        var channel = survey.Require(name, Base);
        var readings = BaseFiles.WithoutDropOuts(survey.ReadNumbers(channel, Units.Nanotesla), channel, run);
        checks.WarnOfWrongSensor(readings, channel);
        var header = new KeywordHeader(survey.Metadata.SourceHeader);
        double[] position = [.. header.Numbers("LON_BASE"), .. header.Numbers("LAT_BASE"), .. header.Numbers("ALT_BASE")];
        if (survey.ReadTime() is { } time)
        {
            var filtered = new LineAxes(survey, AxisUnit.Seconds, filter.LongestGap, run.Workers).Apply(readings, filter.AlongLine);
            readings = [.. filtered.Select((value, record) => double.IsNaN(time[record]) ? readings[record] : value)];
        }
        else if (filter.Period > 0)
        {
            run.Report.Warn($"{survey.Name} has no time, so the base's readings are neither despiked nor smoothed.");
        }

        return (readings, position.Length == 3 ? position : null);
    }
}
