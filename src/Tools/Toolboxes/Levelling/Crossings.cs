using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>A channel of a survey, and where its traverses cross its tie lines.</summary>
/// <param name="Track">The survey's positions in the metres of <paramref name="Crs"/>.</param>
internal sealed record Crossings(Track Track, Crs Crs, double[] Values, List<Crossover> All)
{
    public static readonly ChannelParameter Height = new(
        "height",
        "Height",
        "The channel with the sensor's height, above sea level or else above ground; detected if it has a usual name."
    );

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

    /// <summary>The channel with the heights that are compared at crossings, which is noted; null if the survey has none.</summary>
    public static string? ChooseHeight(Survey survey, ToolRun run)
    {
        var channel = survey.Choose(run.Arguments, Height, null, Roles.Altitude)
            ?? survey.Detect(Roles.Height, survey.Metadata.Height);
        run.Report.Note($"Height: {channel ?? "no channel"}");
        return channel;
    }

    /// <summary>The median size of the misclosures that some values have.</summary>
    public double MedianMisclosure(double[] values) => Crossovers.MedianMisclosure(All, values);
}
