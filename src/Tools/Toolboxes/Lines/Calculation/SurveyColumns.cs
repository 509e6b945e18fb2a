using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>What the names in an expression can stand for: a survey's channels, the labels of its lines, and its positions.</summary>
internal sealed class SurveyColumns(Survey survey, RunContext run)
{
    /// <summary>The numbers of each channel that has been asked for; empty until they are read.</summary>
    private readonly Dictionary<string, double[]> numbers = [];

    public bool HasUsed(string channel) => numbers.ContainsKey(channel);

    /// <summary>A column as numbers, which can be computed with after <see cref="Read"/>.</summary>
    public Term Numbers(string name, Excerpt place)
    {
        var axis = Array.IndexOf(ChannelNames.Geometry, name.ToLowerInvariant());
        if (axis >= 0 && survey.Find(name) is null)
        {
            var coordinates = axis == 0 ? survey.Track.X : survey.Track.Y;
            return new(cursor => coordinates[cursor.Record], Unit: null);
        }

        var column = Find(name, place);
        if (survey.Find(column) is null)
        {
            var labels = Array.ConvertAll(Texts(column), NumberIn);
            WarnIfEmpty(column, labels);
            return new(cursor => labels[cursor.Record], CompoundUnit.None);
        }

        numbers.TryAdd(column, []);
        double[]? values = null;
        var unit = survey.UnitOf(column) ?? UnitNames.InBrackets(column) ?? (column == SurveyFormat.Time ? "s" : null);
        return new(cursor => (values ??= numbers[column])[cursor.Record], unit is null ? null : CompoundUnit.Parse(unit));
    }

    /// <summary>1 where a column holds a text, in any letter case; 0 where it holds another; NULL where it has none.</summary>
    public Term Matches(TextMatchNode match)
    {
        var column = Find(match.Column, match.Place);
        var channel = survey.Channels.Find(field => field.Name == column);
        if (channel?.IsNumeric == true)
        {
            throw match.Place.Refuse($"{column} holds numbers, and is compared with a text. A channel's name takes double quotes");
        }

        var isLeftOut = channel is null ? null : survey.Exclusions.Of(column);
        double Compare(string? text, int record) =>
            text is null || isLeftOut?[record] == true ? double.NaN
            : text.Equals(match.Text, StringComparison.OrdinalIgnoreCase) ? 1
            : 0;
        double[] truths = [.. Texts(column).Select(Compare)];
        if (!truths.Contains(1))
        {
            run.WarnOnce($"No record has {Phrases.Quote(match.Text)} in {column}.");
        }

        return new(cursor => truths[cursor.Record], CompoundUnit.None);
    }

    /// <summary>Reads all channels that have been asked for, in one pass. The time, like the position, is never masked.</summary>
    public void Read()
    {
        var time = survey.Find(SurveyFormat.Time);
        string[] channels = [.. numbers.Keys.Where(channel => channel != time)];
        foreach (var (channel, values) in channels.Zip(survey.Read(channels)))
        {
            Keep(channel, values);
        }

        if (time is not null && HasUsed(time))
        {
            Keep(time, survey.ReadStored(time));
        }
    }

    private static double NumberIn(string? label) => double.TryParse(label, out var value) && double.IsFinite(value) ? value : double.NaN;

    private static string WithoutBrackets(string column) =>
        UnitNames.InBrackets(column) is null ? column : UnitNames.Without(column).Trim();

    private void Keep(string channel, double[] values)
    {
        values.AsSpan().Replace(double.PositiveInfinity, double.NaN);
        values.AsSpan().Replace(double.NegativeInfinity, double.NaN);
        WarnIfEmpty(channel, values);
        numbers[channel] = values;
    }

    private void WarnIfEmpty(string column, double[] values)
    {
        if (!values.Any(double.IsFinite))
        {
            run.WarnOnce($"{column} has no number that can be used.");
        }
    }

    /// <summary>The column of a name in any letter case; or else the only one that has it before a unit in brackets.</summary>
    private string Find(string name, Excerpt place)
    {
        var columns = survey.Table.Fields.ConvertAll(field => field.Name);
        bool IsNamed(string text) => text.Equals(name, StringComparison.OrdinalIgnoreCase);
        if (columns.Find(IsNamed) is { } exact)
        {
            return exact;
        }

        if (columns.FindAll(column => IsNamed(WithoutBrackets(column))) is [var only])
        {
            return only;
        }

        var suggestion = Phrases.Suggest(name, columns.Select(WithoutBrackets).Where(other => !IsNamed(other)));
        throw place.Refuse($"{survey.Name} has no channel {Phrases.Quote(name)}; it has {Phrases.List(survey.Names)}.{suggestion}");
    }

    private string?[] Texts(string column)
    {
        var texts = new string?[survey.Count];
        string? last = null;
        survey.Scan([column], (record, row) =>
        {
            // Labels repeat from record to record, and then share one string.
            var text = row.Text(0);
            last = text == last ? last : text;
            texts[record] = last;
        });
        return texts;
    }
}
