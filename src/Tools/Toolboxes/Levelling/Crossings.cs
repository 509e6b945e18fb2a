using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>A channel of a survey, and where its traverses cross its tie lines.</summary>
/// <param name="Track">The survey's positions in the metres of <paramref name="Crs"/>.</param>
internal sealed record Crossings(Track Track, Crs Crs, double[] Values, List<Crossover> All)
{
    /// <summary>Refuses a survey in which nothing crosses.</summary>
    public static Crossings Of(Survey survey, string channel)
    {
        if (!survey.Track.Lines.Any(line => line.Label.Type == LineType.Tie))
        {
            throw new RefusalException(
                $"{survey.Name} has no tie lines. "
                    + "Run import-lines on it to find them by their direction, or set line_type to 'tie'; microlevel needs none."
            );
        }

        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var values = survey.ReadNumbers(channel);
        var crossovers = Crossovers.Find(track, values);
        if (crossovers is [])
        {
            throw new RefusalException($"No traverse of {survey.Name} crosses a tie where both have {channel}. microlevel needs no ties.");
        }

        return new(track, crs, values, crossovers);
    }

    /// <summary>The median size of the misclosures that some values have.</summary>
    public double MedianMisclosure(double[] values) => Crossovers.MedianMisclosure(All, values);
}
