using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Iaga;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Magnetics;

/// <summary>The main-field model of a run: the built-in one, or a user's.</summary>
internal static class Igrf
{
    public static readonly InputParameter File = new(
        Content.File,
        "igrf-file",
        "Other main-field model",
        "Gauss coefficients of the main field to use instead of IGRF-14: IAGA's table, or an SHC file."
    )
    {
        Advanced = true,
    };

    /// <param name="moments">Seconds since 1970, all of which the model must cover; NaN where unknown.</param>
    public static MainField For(Arguments arguments, double[] moments)
    {
        var file = arguments.Find(File);
        var model = file is null ? MainField.Igrf14 : GaussCoefficients.Read(file.Path, System.IO.File.OpenRead(file.Path));
        var outside = Array.FindIndex(moments, moment => !double.IsNaN(moment) && !model.Covers(MainField.YearOf(moment)));
        if (outside >= 0)
        {
            var date = SurveyDates.Middle([moments[outside]]);
            var end = double.IsInteger(model.LastYear) ? $", which ends on 1 January {model.LastYear}" : "";
            throw new RefusalException(
                $"The date {date:yyyy-MM-dd} is outside the years {model.FirstYear} to {model.LastYear} of {file?.Path ?? "IGRF-14"}{end}. "
                    + $"Correct it with --date, or give {File}."
            );
        }

        return model;
    }
}
