namespace AeroGeo.Engine.Surveys;

internal enum LineType
{
    /// <summary>One of the parallel lines that cover the area.</summary>
    Traverse,

    /// <summary>A tie line, flown across the traverses to level them.</summary>
    Tie,

    /// <summary>A turn, a ferry or a calibration.</summary>
    Other,
}

/// <summary>What tells one line from another. A line flown again on another flight is a line of its own.</summary>
internal sealed record LineLabel(string Name, LineType Type = LineType.Traverse, string? Flight = null);

/// <summary>One line, as a range of a survey's columns.</summary>
internal sealed record FlightLine(LineLabel Label, RecordRange Records);
