using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>A Marquardt damping for each sounding of a constrained inversion, so that a few wild soundings do not slow the rest.</summary>
/// <remarks>
/// A sounding's damping becomes the curvature that its last step showed to be missing: the excess of its objective over the expected one,
/// divided by the step's squared length. The rule is our own.
/// </remarks>
internal sealed class SoundingDampings(int soundings)
{
    /// <summary>A damping falls by no more than this factor in one iteration.</summary>
    private const float FastestFall = 3;
    private const double GreatestDamping = 1e9;

    private readonly float[] objectives = new float[soundings];
    private readonly float[] expectedObjectives = new float[soundings];

    /// <summary>The squared length of each sounding's last step; 0 where there is none to learn from.</summary>
    private readonly float[] squaredLengths = new float[soundings];
    private readonly float[] dampings = new float[soundings];

    /// <summary>The arrays that a checkpoint has to keep and restore.</summary>
    public float[][] State => [objectives, expectedObjectives, squaredLengths, dampings];

    public float this[int sounding] => dampings[sounding];

    /// <summary>Takes the objective that a sounding has reached, without its lateral constraints, and adapts its damping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adapt(int sounding, double objective)
    {
        if (squaredLengths[sounding] > 0)
        {
            var excess = objective - expectedObjectives[sounding] - Marquardt.NegligibleChange - (Marquardt.NegligibleShare * objective);
            dampings[sounding] = (float)Math.Clamp(excess / squaredLengths[sounding], dampings[sounding] / FastestFall, GreatestDamping);
        }

        objectives[sounding] = (float)objective;
    }

    /// <summary>Notes a sounding's next step, and the fall of its objective that linear theory promises for it.</summary>
    public void Expect(int sounding, double promisedFall, double squaredLength)
    {
        expectedObjectives[sounding] = (float)(objectives[sounding] - promisedFall);
        squaredLengths[sounding] = (float)squaredLength;
    }

    /// <summary>Keeps the dampings as they are at the next evaluation, since the steps that were noted have not been taken.</summary>
    public void ForgetSteps() => Array.Clear(squaredLengths);

    /// <summary>Takes all damping away, and keeps it away at the next evaluation.</summary>
    public void Remove()
    {
        Array.Clear(dampings);
        ForgetSteps();
    }
}
