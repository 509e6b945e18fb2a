using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Common.Magnetics;

/// <summary>The main field's direction over a grid, for its reduction to the pole (RTP).</summary>
internal static class FieldDirection
{
    /// <summary>A direction that is more than this many degrees from the IGRF's is warned of.</summary>
    private const double GreatestDeviation = 5;

    private static readonly TextParameter Date = new(
        "date",
        "Survey date",
        "For reduce-to-pole: the date for the IGRF, as in 2014-04-29, if the grid does not know it."
    );
    private static readonly NumberParameter Inclination = new(
        "inclination",
        "Inclination",
        "For reduce-to-pole: the main field's inclination, positive down, instead of the IGRF's. The declination must be given with it."
    )
    {
        Unit = "°",
        Minimum = -90,
        Maximum = 90,
    };

    private static readonly NumberParameter Declination = new(
        "declination",
        "Declination",
        "For reduce-to-pole: the main field's declination, east of true north, instead of the IGRF's. Grid convergence is allowed for."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly NumberParameter Amplitude = new(
        "amplitude-inclination",
        "Least inclination for amplitudes",
        "For reduce-to-pole: in a main field flatter than this inclination, amplitudes are corrected only as for it, "
            + "which keeps stripes along the meridian down."
    )
    {
        Unit = "°",
        Default = "20",
        Minimum = 1,
        Maximum = 90,
        Advanced = true,
    };

    public static Parameter[] Options => [Date, Inclination, Declination, Amplitude, Igrf.File];

    /// <summary>The RTP filter for the main field at the middle of a grid.</summary>
    public static GridFilter ReductionToPole(FieldGrid grid, ToolRun run)
    {
        var crs = grid.Raster.Crs!;
        var (x, y) = grid.Raster.Placement.At(grid.Frame.Columns / 2.0, grid.Frame.Rows / 2.0);
        var (longitude, latitude) = crs.Transform([x], [y], Crs.Wgs84);
        var trueNorth = crs.TrueNorthAt(x, y);
        if (double.IsNaN(trueNorth))
        {
            throw new RefusalException($"The middle of {grid.Name} is no valid position in {crs}. Check the CRS.");
        }

        var field = Given(run.Arguments) ?? FromIgrf(grid, run.Arguments, longitude[0], latitude[0]);
        var onGrid = new Direction(field.Inclination, field.Declination + trueNorth);
        run.Report.Note(
            $"Field: inclination {field.Inclination:0.00}°, "
                + $"declination {field.Declination:0.00}° from true north and {onGrid.Declination:0.00}° from grid north"
        );

        WarnOfDeviation(field, grid, longitude[0], latitude[0], run);
        var amplitudeInclination = run.Arguments.Get(Amplitude);
        if (Math.Abs(field.Inclination) < amplitudeInclination)
        {
            run.Report.Warn(
                $"The field is flatter than {Amplitude} {amplitudeInclination}°, so features that strike north come out too weak. "
                    + "Compare with the total gradient."
            );
        }

        return GridFilter.ReduceToPole(onGrid, amplitudeInclination);
    }

    /// <summary>Compares a direction with the IGRF's on the survey's date, or with the nearest of any year if that is unknown.</summary>
    private static void WarnOfDeviation(Direction field, FieldGrid grid, double longitude, double latitude, ToolRun run)
    {
        var model = Igrf.For(run.Arguments, []);
        var day = grid.Metadata.Date ?? SurveyDates.Parse(run.Arguments.Find(Date) ?? "");
        var yearFlown = day is null ? double.NaN : MainField.YearOf(SurveyDates.On(day.Value));
        var allYears = Enumerable.Range(0, (int)(model.LastYear - model.FirstYear) + 1).Select(year => model.FirstYear + year);
        var expected = (model.Covers(yearFlown) ? [yearFlown] : allYears)
            .Select(year => model.At(longitude, latitude, height: 0, year))
            .Select(vector => new Direction(vector.Inclination, vector.Declination))
            .MinBy(field.DegreesTo);
        if (field.DegreesTo(expected) > GreatestDeviation)
        {
            run.Report.Warn(
                $"The field's direction is {field.DegreesTo(expected):0}° from the IGRF's over {grid.Name}, which has inclination "
                    + $"{expected.Inclination:0.0}° and declination {expected.Declination:0.0}°. "
                    + $"Check {Inclination} (positive down), {Declination}, {Date} and the grid's CRS."
            );
        }
    }

    /// <summary>The direction that the options give; null if they give none.</summary>
    private static Direction? Given(Arguments arguments)
    {
        var inclination = arguments.Find(Inclination);
        var declination = arguments.Find(Declination);
        if (inclination is null && declination is null)
        {
            return null;
        }

        if (inclination is null || declination is null)
        {
            throw new RefusalException($"Give both {Inclination} and {Declination}, or neither.");
        }

        return new(inclination.Value, declination.Value);
    }

    private static Direction FromIgrf(FieldGrid grid, Arguments arguments, double longitude, double latitude)
    {
        var noon = SurveyDates.On(DayFlown(grid, arguments));
        var field = Igrf.For(arguments, [noon]).At(longitude, latitude, height: 0, MainField.YearOf(noon));
        return new(field.Inclination, field.Declination);
    }

    private static DateOnly DayFlown(FieldGrid grid, Arguments arguments)
    {
        if (arguments.Find(Date) is { } text)
        {
            return SurveyDates.Parse(text)
                ?? throw new RefusalException($"{Date} takes a date such as 2014-04-29, not {Phrases.Quote(text)}.");
        }

        return grid.Metadata.Date
            ?? throw new RefusalException($"{grid.Name} does not say when it was flown. Give {Date}, or {Inclination} and {Declination}.");
    }
}
