using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Leaves out the zeros that stand for no EM reading, with a warning.</summary>
internal static class ZeroReadings
{
    private const int ListedChannels = 4;

    /// <param name="channels">The readings of each of the names; changed in place.</param>
    public static void LeaveOut(IEnumerable<string> names, double[][] channels, RunContext run)
    {
        var zeros = Array.ConvertAll(channels, DummyZeros.Remove);
        var affected = Phrases.List(names.Where((_, channel) => zeros[channel] > 0), ListedChannels);
        run.WarnOf(zeros.Sum(), "reading", $"of exactly 0 in {affected} taken as dummies and left out: rounding does not give so many.");
    }
}
