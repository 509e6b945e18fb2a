using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>The options that choose how values are carried between the lines.</summary>
internal static class GridMethods
{
    public static readonly NumberParameter Tension = new(
        "tension",
        "Tension",
        "For minimum-curvature and anisotropic: the tension of the surface. 0 is pure minimum curvature; "
            + "more keeps the surface from overshooting between lines."
    )
    {
        Default = $"{MinimumCurvature.DefaultTension}",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly ChoiceParameter<Interpolation> Method = new(
        "method",
        "Method",
        "The gridding method, by which values are interpolated between the lines."
    )
    {
        Default = "minimum-curvature",
    };

    private static readonly NumberParameter Radius = new(
        "search-radius",
        "Search radius",
        "For kriging and inverse distance: how far data are sought; three line spacings if left out. A long radius thins the data."
    )
    {
        Unit = "m",
        Minimum = 0.001,
        Advanced = true,
    };

    private static readonly NumberParameter Power = new(
        "power",
        "Power",
        "For inverse distance: the power of the distance with which the weights of the data fall."
    )
    {
        Default = "2",
        Minimum = 0,
        Maximum = 10,
        Advanced = true,
    };

    private enum Interpolation
    {
        MinimumCurvature,
        Anisotropic,
        Kriging,
        InverseDistance,
    }

    public static Parameter[] Options => [Method, Tension, Radius, Power];

    /// <summary>The method that the options choose. The track and all lengths are in metres.</summary>
    public static IInterpolator Chosen(ToolRun run, Track track, double lineSpacing, double cell, double blankDistance)
    {
        var arguments = run.Arguments;
        var method = arguments.Get(Method);
        var radius = arguments.Find(Radius) ?? GridDefaults.SearchRadius(lineSpacing, cell);
        var searches = method is Interpolation.Kriging or Interpolation.InverseDistance;
        if (searches && blankDistance > radius)
        {
            run.Report.Warn($"Cells beyond the {Radius} of {radius} m stay empty, although the blanking distance is longer.");
        }

        return method switch
        {
            Interpolation.MinimumCurvature => new MinimumCurvature(arguments.Get(Tension)),
            Interpolation.Kriging => new Kriging(radius),
            Interpolation.InverseDistance => new InverseDistance(radius, arguments.Get(Power)),
            _ => Anisotropic(track, arguments.Get(Tension)),
        };
    }

    private static AnisotropicCurvature Anisotropic(Track track, double tension)
    {
        if (LineSpacing.Of(track) is not { } lineSpacing)
        {
            throw new RefusalException(
                $"{Method} anisotropic needs parallel flight lines, and this survey has none. Use minimum-curvature or kriging."
            );
        }

        return new(tension, LineDirections.Prevailing(track), lineSpacing);
    }
}
