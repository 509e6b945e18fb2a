using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The channels and lines of a survey that a tool's options choose.</summary>
internal static class SurveyChoices
{
    /// <summary>The channel that an option names; else the one that an earlier tool used, or one with a usual name.</summary>
    public static string? Choose(this Survey survey, Arguments arguments, ChannelParameter option, string? remembered, Role role) =>
        arguments.Find(option) is { } given ? survey.RequireAs(role, given, option) : survey.Detect(role, remembered, option);

    /// <summary>The channel or the one number that an option gives; else the channel with a usual name, or null.</summary>
    public static (string Name, double[] Values)? ChannelOrNumber(
        this Survey survey,
        Arguments arguments,
        ChannelParameter option,
        Role role
    )
    {
        var text = arguments.Find(option);
        if (text is not null && survey.Find(text) is null && NumberText.TryParse(text, DecimalMark.Point, out var number))
        {
            if (role.In(survey.Names) is { } measured)
            {
                survey.Run?.WarnOnce($"{option} {text} holds for every record, though the survey has the channel {measured}.");
            }

            return (text, [.. Enumerable.Repeat(number, survey.Count)]);
        }

        var channel = survey.Choose(arguments, option, remembered: null, role);
        if (channel is null)
        {
            return null;
        }

        return (channel, role.Unit is null ? survey.Read(channel) : survey.ReadIn(channel, role.Unit));
    }

    /// <summary>The channel that an option names, refused if it has no number at all; null if the option is not given.</summary>
    /// <param name="unit">Null for the channel's own.</param>
    public static double[]? ReadNumbers(this Survey survey, Arguments arguments, ChannelParameter option, string? unit = null) =>
        arguments.Find(option) is { } channel ? survey.ReadNumbers(survey.Require(channel, option), unit) : null;

    /// <summary>The lines of some names, refused if one is missing.</summary>
    /// <param name="names">Null for all lines.</param>
    public static List<FlightLine> LinesNamed(this Survey survey, string[]? names, Parameter option)
    {
        var lines = survey.Track.Lines;
        var present = lines.Select(line => line.Label.Name).ToList();
        if (names?.Except(present).FirstOrDefault() is { } missing)
        {
            throw new RefusalException(
                $"{survey.Name} has no line {Phrases.Quote(missing)} ({option}); it has {Phrases.List(present, 12)}."
            );
        }

        return [.. lines.Where(line => names?.Contains(line.Label.Name) != false)];
    }

    /// <summary>The column of a table that an option names, or else the one with a usual name; refused if there is none.</summary>
    public static Column Require(this SourceTable table, Arguments arguments, ChannelParameter option, Role role) =>
        table.Choose(arguments.Find(option), $"{option}", role)
        ?? throw new RefusalException(
            $"{table.Name} has no column with a usual name for {option}. Name one of {Phrases.List(table.Names)}."
        );
}
