using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Levelling;

/// <summary>The half-space under each record of a survey, in the two quantities that are levelled; NaN where there is none.</summary>
/// <param name="LogResistivities">ln ρa, with ρa in Ω·m.</param>
/// <param name="Depths">The apparent depth da, in metres.</param>
internal sealed record ApparentGround(double[] LogResistivities, double[] Depths)
{
    /// <summary>Both quantities after the same treatment.</summary>
    public ApparentGround Select(Func<double[], double[]> treat) => new(treat(LogResistivities), treat(Depths));
}

/// <summary>Goes from a coil pair's readings to the half-spaces under a survey, and back.</summary>
/// <param name="heights">Metres above ground; NaN where no half-space is to be sought.</param>
internal sealed class ReadingHalfSpaces(CoilPair coils, bool displacementCurrents, Track track, double[] heights, Workers workers)
{
    /// <summary>A gridded ln ρa beyond this, either way, is not modelled.</summary>
    private const double GreatestLogResistivity = 20;

    private static readonly HalfSpace None = new(double.NaN, double.NaN, double.NaN);

    public double[] Heights => heights;

    public CoilResponse NewResponse() => new(coils, displacementCurrents);

    public ApparentGround GroundOf(Complex[] readings)
    {
        var found = PerRecord((response, record) => HalfSpace.Solve(response, readings[record], heights[record]) ?? None);
        var logResistivities = Array.ConvertAll(found, ground => Math.Log(ground.Resistivity));
        var depths = Array.ConvertAll(found, ground => ground.ApparentDepth);
        return new(logResistivities, depths);
    }

    /// <summary>What each record would read at its height over the ground, in ppm; NaN where that cannot be computed.</summary>
    public Complex[] ReadingsOver(ApparentGround ground)
    {
        Complex ReadingAt(CoilResponse response, int record)
        {
            var logResistivity = ground.LogResistivities[record];
            var distance = heights[record] + ground.Depths[record];
            return Math.Abs(logResistivity) < GreatestLogResistivity && coils.Reaches(distance)
                ? response.OverHalfSpace(Math.Exp(logResistivity), distance)
                : Complex.NaN;
        }

        return PerRecord(ReadingAt);
    }

    /// <summary>Computes the lines in parallel, with a response for each thread.</summary>
    private T[] PerRecord<T>(Func<CoilResponse, int, T> compute)
    {
        Func<int, T[]> StartWorker()
        {
            var response = NewResponse();
            return line => [.. track.Lines[line].Records.All.Select(record => compute(response, record))];
        }

        var results = new List<T>(track.Count);
        workers.InOrder<T[]>(track.Lines.Count, StartWorker, results.AddRange);
        return [.. results];
    }
}
