using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class WaveletProfileTool(StyleLibrary styles) : ITool
{
    /// <summary>Unless another is given, the greatest scale is the line's length divided by this.</summary>
    private const double UsualPartOfLength = 5;

    private static readonly SurveyInput Input = new("Survey", "The survey or point layer that has the line.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel whose wavelet transform is drawn.")
    {
        Required = true,
    };
    private static readonly TextParameter Line = new("profile", "Line", "The name of the line to transform; needed if there are several.");
    private static readonly ChoiceParameter<Wavelet> Kind = new(
        "wavelet",
        "Wavelet",
        "The wavelet: with poisson the scale is a depth; mexican-hat and morlet show wavelengths of about 4.4 and 1.05 times the scale."
    )
    {
        Default = "poisson",
    };
    private static readonly NumberParameter MaxScale = new(
        "max-scale",
        "Greatest scale",
        "The greatest scale of the wavelet; a fifth of the line's length if left out."
    )
    {
        Unit = "m",
        Minimum = 0.001,
    };
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Scalogram",
        "The picture of the profile and its scalogram.",
        ".png",
        ".pdf",
        ".svg"
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Table = new(
        Content.File,
        "maxima",
        "Maxima",
        "The scalogram's greatest maxima as CSV.",
        ".csv"
    );

    public ToolDescription Description { get; } =
        new(
            "wavelet-profile",
            "Scalogram of a profile",
            Toolbox.Gravity,
            """
            Draws the continuous wavelet transform of one line, and marks its maxima.

            With the Poisson wavelet, the maximum over a horizontal cylinder lies at its depth, and that over a sphere at about
            three quarters of it. Within one scale of the line's ends, below the dashes, the picture is not to be trusted.
            """,
            [.. Input, Channel, Line, Kind, MaxScale, Output, Table]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var channel = survey.Require(arguments.Get(Channel), Channel);
        var line = ChooseLine(survey, arguments);
        var (places, values) = ReadProfile(survey, track, line, channel);

        var greatestScale = arguments.Find(MaxScale) ?? ((places[^1] - places[0]) / UsualPartOfLength);
        var scalogram = ProfileScalogram.Of(places, values, greatestScale, arguments.Get(Kind));
        var maxima = scalogram.GreatestMaxima();
        WriteMaxima(maxima, run);

        var sheet = new ScalogramSheet(scalogram, maxima, styles)
        {
            Title = $"Scalogram of {channel} on line {line.Label.Name}",
            Profile = new(places, values),
            ProfileCaption = styles.ForChannel(channel, survey.UnitOf(channel)).Caption,
            ScaleCaption = arguments.Get(Kind) == Wavelet.Poisson ? "Scale, or depth (m)" : "Scale (m)",
            GreatestScale = greatestScale,
        };
        sheet.Save(run.Stage(Output).Path);
    }

    private static FlightLine ChooseLine(Survey survey, Arguments arguments)
    {
        if (survey.LinesNamed(arguments.Find(Line) is { } name ? [name] : null, Line) is not [var only])
        {
            var names = Phrases.List(survey.Track.Lines.Select(line => line.Label.Name), 8);
            throw new RefusalException($"{survey.Name} has several lines. Name one with {Line}: {names}.");
        }

        return only;
    }

    /// <param name="track">The survey's positions in metres.</param>
    private static (double[] Places, double[] Values) ReadProfile(Survey survey, Track track, FlightLine line, string channel)
    {
        const int fewest = ProfileScalogram.FewestValues;
        var values = survey.ReadNumbers(channel);
        var (records, places) = track.Profile(line, values);
        if (records.Length < fewest)
        {
            throw new RefusalException($"Line {line.Label.Name} has fewer than {fewest} values of {channel} at different places.");
        }

        return (places, Array.ConvertAll(records, record => values[record]));
    }

    private static void WriteMaxima(List<ScalogramMaximum> maxima, ToolRun run)
    {
        var table = new ResultTable("distance_m", "scale_m", "size");
        foreach (var maximum in maxima)
        {
            table.Add(RoundNumbers.Significant(maximum.Place, 6), RoundNumbers.Significant(maximum.Scale, 4), Math.Round(maximum.Size, 3));
        }

        run.Report.Print($"{table}");
        table.Write(run, Table);
    }
}
