using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>A row of a gravimeter's text file, which knows where it stands, so that every refusal names it.</summary>
internal sealed record MeterRow(string Path, int Line, string Text)
{
    /// <summary>What the meters write for a value that they do not have.</summary>
    public const string Missing = "--";

    private const int LongestFile = 200 << 20;

    /// <summary>What stands before the colon in a row of a header.</summary>
    public string Key => Text.Split(':')[0].Trim('/', ' ', '\t');

    /// <summary>What stands after the colon in a row of a header.</summary>
    public string Value => Text.Split(':', 2)[^1].Trim();

    /// <summary>Whether a # marks the row as a reading that is not to be used, or as a comment.</summary>
    public bool IsSwitchedOff => StartsWith("#");

    /// <summary>The rows of a file that are not blank.</summary>
    public static List<MeterRow> ReadAll(string path)
    {
        var lines = TextLines.ReadAll(path, File.OpenRead(path), LongestFile).Split('\n');
        return [.. lines.Select((text, i) => new MeterRow(path, i + 1, text.Trim())).Where(row => row.Text != "")];
    }

    public bool Contains(string words) => Text.Contains(words, StringComparison.Ordinal);

    public bool StartsWith(string words) => Text.StartsWith(words, StringComparison.Ordinal);

    /// <returns>NaN for the mark of a missing value.</returns>
    public double Number(string cell)
    {
        if (cell == Missing)
        {
            return double.NaN;
        }

        if (!NumberText.TryParse(cell, DecimalMark.Point, out var value))
        {
            throw Refuse($"{Phrases.Quote(cell)} is not a number");
        }

        return value;
    }

    /// <returns>Seconds since 1970, by the meter's clock.</returns>
    public double Time(string date, string time)
    {
        if (SurveyDates.Parse(date) is { } day && ClockTimes.Split(time) is { Seconds: >= 0 } clock)
        {
            return SurveyDates.On(day, clock.Seconds);
        }

        throw Refuse($"{Phrases.Quote($"{date} {time}")} is not a date and time");
    }

    public RefusalException Refuse(string cause) => new($"{Path}, row {Line}: {cause}. Mend or remove that row.");
}
