using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>An open grid that tells water from land, and the option that gives it.</summary>
internal sealed class WaterMask(GridSource source) : IDisposable
{
    public static readonly GridInput Input = new(
        "water-mask",
        "water mask",
        "A grid that tells the sea from dry land below sea level: 0 or empty on land, and any other value on water.",
        required: false
    );

    /// <returns>Null if no mask is given.</returns>
    public static WaterMask? Open(ToolRun run) => run.Arguments.Has(Input.File) ? new(Input.OpenWithCrs(run)) : null;

    /// <summary>What covers the ground at each record; unknown without a mask. A mask that misses the survey is warned of.</summary>
    public static Cover[] Under(Survey survey, ToolRun run)
    {
        using var mask = Open(run);
        var covers = mask?.At(survey.Track, survey.Crs) ?? new Cover[survey.Count];
        if (mask is not null && covers.All(cover => cover == Cover.Unknown))
        {
            run.Report.Warn($"{Input.File} lies under no record of {survey.Name}. Check that they cover the same ground, and their CRSs.");
        }

        return covers;
    }

    /// <summary>What covers some positions; unknown outside the mask. Only the parts of it that are needed are read.</summary>
    public Cover[] At(Track positions, Crs crs)
    {
        var values = DemSample.Locate(positions, crs, source).Heights(window => Array.ConvertAll(source.Heights(window), EmptyAsLand));
        return Array.ConvertAll(values, CoverOf);
    }

    public void Dispose() => source.Dispose();

    private static float EmptyAsLand(float value) => float.IsNaN(value) ? 0 : value;

    private static Cover CoverOf(double value) =>
        value switch
        {
            double.NaN => Cover.Unknown,
            0 => Cover.Land,
            _ => Cover.Water,
        };
}
