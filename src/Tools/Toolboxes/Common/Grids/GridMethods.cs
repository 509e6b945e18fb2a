using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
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
        "For both curvature methods: 0 is pure minimum curvature; more keeps the surface from overshooting between lines."
    )
    {
        Default = $"{MinimumCurvature.DefaultTension}",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly ChoiceParameter<Interpolation> Method = new("method", "Method", "How values are carried between the lines.")
    {
        Default = "minimum-curvature",
    };

    private static readonly NumberParameter Radius = new(
        "search-radius",
        "Search radius",
        "For kriging and inverse distance: how far data are sought; three line spacings if left out. A long one thins the data."
    )
    {
        Unit = "m",
        Minimum = 0.001,
        Advanced = true,
    };

    private static readonly NumberParameter Power = new("power", "Power", "For inverse distance: the power with which weights fall.")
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

    /// <param name="track">In metres.</param>
    public static IInterpolator Chosen(ToolRun run, Track track, double spacing, double cell, double blankDistance)
    {
        var arguments = run.Arguments;
        var radius = arguments.Find(Radius) ?? RoundNumbers.Significant(Math.Max(3 * spacing, 4 * cell), 2);
        if (arguments.Get(Method) is Interpolation.Kriging or Interpolation.InverseDistance && blankDistance > radius)
        {
            run.Report.Warn($"Cells beyond the {Radius} of {radius} m stay empty, although the blanking distance is longer.");
        }

        return arguments.Get(Method) switch
        {
            Interpolation.MinimumCurvature => new MinimumCurvature(arguments.Get(Tension)),
            Interpolation.Kriging => new Kriging(radius),
            Interpolation.InverseDistance => new InverseDistance(radius, arguments.Get(Power)),
            _ => new AnisotropicCurvature(
                arguments.Get(Tension),
                LineDirections.Prevailing(track),
                LineSpacing.Of(track)
                    ?? throw new RefusalException(
                        $"{Method} anisotropic needs parallel flight lines, and this survey has none. Use minimum-curvature or kriging."
                    )
            ),
        };
    }
}
