using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>All of one moment's decays on a test line, stacked.</summary>
/// <param name="Height">The mean height above ground, in metres.</param>
/// <param name="Errors">The standard error s / √n of each gate's mean.</param>
internal sealed record TestStack(string Line, double Height, double[] Means, double[] Errors)
{
    /// <summary>A gate counts if the standard error of its stack is below this share of the site's response. The rule is our own.</summary>
    public const double ClearShare = 0.01;

    public static TestStack Of(FlightLine line, Decays decays, double[] heights)
    {
        var records = line.Records.Start..line.Records.End;
        var gates = Array.ConvertAll(decays.Values, gate => Array.FindAll(gate[records], double.IsFinite));
        return new(
            line.Label.Name,
            heights[records].Where(double.IsFinite).Mean(),
            Array.ConvertAll(gates, gate => gate.Mean()),
            Array.ConvertAll(gates, gate => gate.StandardDeviation() / Math.Sqrt(gate.Length))
        );
    }

    /// <summary>Whether a gate of a visit to the reference site stands clear of its noise.</summary>
    public bool IsClear(int gate) => Errors[gate] < ClearShare * Math.Abs(Means[gate]);
}
