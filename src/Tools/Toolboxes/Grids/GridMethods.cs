using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Grids;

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
        "For kriging and inverse distance: how far data are sought; three line spacings if left out, and never less than the blanking distance."
    )
    {
        Unit = "m",
        Minimum = 0,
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
    /// <param name="leastRadius">The distance from data up to which values are wanted.</param>
    public static IInterpolator Chosen(ToolRun run, Track track, double spacing, double leastRadius)
    {
        var arguments = run.Arguments;
        var radius = Math.Max(arguments.Find(Radius) ?? (3 * spacing), leastRadius);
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
