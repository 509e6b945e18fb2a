using System.Text.RegularExpressions;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Collects the line of each record in turn, and then sorts the records into lines.</summary>
internal sealed partial class LineIndex(int records)
{
    /// <summary>The line of records whose file names none.</summary>
    public const string Unnamed = "0";

    private readonly int[] lineOfRecord = new int[records];
    private readonly Dictionary<LineLabel, int> numbers = [];
    private readonly List<LineLabel> labels = [];
    private (string?, string?, string?, LineType) previous;
    private int count;

    /// <summary>Whether every type given as text was one that AeroGeo knows.</summary>
    public bool UnderstoodAllTypes { get; private set; } = true;

    /// <summary>The lines so far, in order of first appearance.</summary>
    public IReadOnlyList<LineLabel> Labels => labels;

    public LineLabel this[int record] => labels[lineOfRecord[record]];

    /// <summary>Puts each value at its record's place.</summary>
    public static T[] Arrange<T>(T[] values, int[]? places)
    {
        var arranged = places is null ? values : new T[values.Length];
        for (var record = 0; record < places?.Length; record++)
        {
            arranged[places[record]] = values[record];
        }

        return arranged;
    }

    /// <param name="markedType">Holds where <paramref name="type"/> is null.</param>
    public void Add(string? name, string? type, string? flight, LineType markedType = LineType.Traverse)
    {
        if (count > 0 && previous == (name, type, flight, markedType))
        {
            lineOfRecord[count] = lineOfRecord[count - 1];
        }
        else
        {
            previous = (name, type, flight, markedType);
            lineOfRecord[count] = NumberOf(new(Tidy(name) ?? Unnamed, type is null ? markedType : TypeOf(type), Tidy(flight)));
        }

        count++;
    }

    /// <summary>Adds all records of another index. Lines with the same label become one.</summary>
    public void AddAll(LineIndex other)
    {
        var ownNumbers = other.labels.ConvertAll(NumberOf);
        UnderstoodAllTypes &= other.UnderstoodAllTypes;
        foreach (var line in other.lineOfRecord)
        {
            lineOfRecord[count++] = ownNumbers[line];
        }
    }

    /// <inheritdoc cref="Track.GroupByLine"/>
    public (FlightLine[] Lines, int[]? Places) Group() => Track.GroupByLine(labels, lineOfRecord);

    /// <summary>A label that passed through a column of numbers is the same label: 30010.00 is 30010, and 16,1 is 16.1.</summary>
    private static string? Tidy(string? label)
    {
        if (label is null || Decimal().Match(label) is not { Success: true } match)
        {
            return label;
        }

        var hasFraction = match.Groups[2].Value.AsSpan().ContainsAnyExcept('0');
        return hasFraction ? label.Replace(',', '.') : match.Groups[1].Value;
    }

    [GeneratedRegex(@"^([0-9]+)[.,]([0-9]*)$")]
    private static partial Regex Decimal();

    private int NumberOf(LineLabel label)
    {
        if (numbers.TryAdd(label, labels.Count))
        {
            labels.Add(label);
        }

        return numbers[label];
    }

    private LineType TypeOf(string word)
    {
        switch (word.ToLowerInvariant())
        {
            case "traverse" or "line":
                return LineType.Traverse;
            case "tie" or "control":
                return LineType.Tie;
            case "other" or "random":
                return LineType.Other;
            default:
                UnderstoodAllTypes = false;
                return LineType.Traverse;
        }
    }
}
