namespace AeroGeo.Engine.Surveys;

internal enum LineType
{
    Traverse,
    Tie,
    Other,
}

/// <summary>What tells one line from another. A line flown again on another flight is a line of its own.</summary>
internal sealed record LineLabel(string Name, LineType Type = LineType.Traverse, string? Flight = null);

/// <summary>One line, as a range of a survey's columns.</summary>
internal sealed record FlightLine(LineLabel Label, RecordRange Records);
