using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Common.Magnetics;

/// <summary>The main field's direction over a grid, for reducing it to the pole.</summary>
internal static class FieldDirection
{
    private static readonly TextParameter Date = new(
        "date",
        "Survey date",
        "For reduce-to-pole: the date for the IGRF, as in 2014-04-29, if the grid does not know it."
    );
    private static readonly NumberParameter Inclination = new(
        "inclination",
        "Inclination",
        "The field's inclination, positive down, instead of the IGRF's."
    )
    {
        Unit = "°",
        Minimum = -90,
        Maximum = 90,
    };

    private static readonly NumberParameter Declination = new(
        "declination",
        "Declination",
        "Its declination, east of true north. The grid's convergence is allowed for."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly NumberParameter Amplitude = new(
        "amplitude-inclination",
        "Least inclination for amplitudes",
        "In a flatter field, amplitudes are corrected only as for this one, which keeps stripes along the meridian down."
    )
    {
        Unit = "°",
        Default = "20",
        Minimum = 1,
        Maximum = 90,
        Advanced = true,
    };

    public static Parameter[] Options => [Date, Inclination, Declination, Amplitude, Igrf.File];

    public static GridFilter Reduction(FieldGrid grid, ToolRun run)
    {
        var (arguments, crs, (x, y)) = (
            run.Arguments,
            grid.Raster.Crs!,
            grid.Raster.Placement.At(grid.Frame.Columns / 2.0, grid.Frame.Rows / 2.0)
        );
        var (longitude, latitude) = crs.Transform([x], [y], Crs.Wgs84);
        var north = crs.TrueNorthAt(x, y);
        if (double.IsNaN(north))
        {
            throw new RefusalException($"The middle of {grid.Name} is no valid position in {crs}. Check the CRS.");
        }

        var field = (arguments.Find(Inclination), arguments.Find(Declination)) switch
        {
            ({ } inclination, { } declination) => new(inclination, declination),
            (null, null) => FromIgrf(grid, arguments, longitude[0], latitude[0]),
            _ => throw new RefusalException($"Give both {Inclination} and {Declination}, or neither."),
        };
        run.Report.Note(
            $"Field: inclination {field.Inclination:0.00}°, declination {field.Declination:0.00}° from true north and {field.Declination + north:0.00}° from grid north"
        );
        if (Math.Abs(field.Inclination) < arguments.Get(Amplitude))
        {
            run.Report.Warn(
                $"The field is flatter than {Amplitude} {arguments.Get(Amplitude)}°, so features that strike north come out too weak. Compare with the total gradient."
            );
        }

        return GridFilter.ReduceToPole(new(field.Inclination, field.Declination + north), arguments.Get(Amplitude));
    }

    private static Direction FromIgrf(FieldGrid grid, Arguments arguments, double longitude, double latitude)
    {
        var day = arguments.Find(Date) is { } text
            ? SurveyDates.Parse(text) ?? throw new RefusalException($"{Date} takes a date such as 2014-04-29, not {Phrases.Quote(text)}.")
            : grid.Metadata.Date
                ?? throw new RefusalException(
                    $"{grid.Name} does not say when it was flown. Give {Date}, or {Inclination} and {Declination}."
                );
        var field = Igrf.For(arguments, [SurveyDates.On(day)]).At(longitude, latitude, 0, MainField.YearOf(SurveyDates.On(day)));
        return new(field.Inclination, field.Declination);
    }
}
