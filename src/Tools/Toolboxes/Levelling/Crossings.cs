using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>A channel of a survey, and where its traverses cross its ties.</summary>
/// <param name="Track">In the metres of <paramref name="Crs"/>.</param>
internal sealed record Crossings(Track Track, Crs Crs, double[] Values, List<Crossover> All)
{
    /// <summary>Refuses a survey in which nothing crosses.</summary>
    public static Crossings Of(Survey survey, string channel)
    {
        if (!survey.Track.Lines.Any(line => line.Label.Type == LineType.Tie))
        {
            throw new RefusalException(
                $"{survey.Name} has no tie lines. Run import-lines on it to find them by their direction, or set line_type to 'tie'; microlevel needs none."
            );
        }

        var ((track, crs), values) = (MetricCrs.Project(survey.Track, survey.Crs), survey.ReadNumbers(channel));
        return Crossovers.Find(track, values) is { Count: > 0 } all
            ? new(track, crs, values, all)
            : throw new RefusalException(
                $"No traverse of {survey.Name} crosses a tie where both have {channel}. microlevel needs no ties."
            );
    }

    /// <summary>The median size of the misclosures that some values have.</summary>
    public double Misclosure(double[] values) => All.Select(crossover => Math.Abs(crossover.Difference(values))).Median();
}
