namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up power line that crosses the southern part of a scene at a slant.</summary>
/// <param name="SceneLength">The scene's extent from south to north, in metres.</param>
/// <param name="Reach">The metres north or south of the line at which its effect has fallen to 1/e.</param>
internal readonly record struct PowerLine(double SceneLength, double Reach)
{
    /// <summary>The line's effect, exp(−(d / reach)²): 1 under it, and next to 0 at two and a half times its reach.</summary>
    public double EffectAt(double x, double y)
    {
        var northOfLine = y - (0.3 * SceneLength) - (0.15 * x);
        return Math.Exp(-Math.Pow(northOfLine / Reach, 2));
    }
}
