namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>A part of an expression as it was written, before any survey is known.</summary>
internal abstract record Node(Excerpt Place, params Node[] Parts)
{
    /// <summary>The number of operations on the longest way down to a name or a number.</summary>
    public int Height { get; } = Parts.Length == 0 ? 0 : 1 + Parts.Max(part => part.Height);
}

/// <param name="Value">NaN for NULL.</param>
internal sealed record NumberNode(Excerpt Place, double Value) : Node(Place);

/// <summary>A channel, or the result of an earlier assignment.</summary>
internal sealed record NameNode(Excerpt Place, string Name) : Node(Place);

/// <summary>A text in single quotes, which can only be compared with a column.</summary>
internal sealed record TextNode(Excerpt Place, string Text) : Node(Place);

/// <summary>Whether a column holds a text.</summary>
internal sealed record TextMatchNode(Excerpt Place, string Column, string Text) : Node(Place);

/// <summary>A value with a unit in square brackets after it.</summary>
internal sealed record UnitNode(Excerpt Place, Node Value, string Unit) : Node(Place, Value);

/// <summary>A function or an operator, by its name in <see cref="Operations"/>.</summary>
internal sealed record CallNode(Excerpt Place, string Operation, params Node[] Parts) : Node(Place, Parts);

/// <summary>One "name = value" of an expression.</summary>
internal sealed record Assignment(Excerpt Place, string Name, Node Value)
{
    /// <summary>Whether the result serves later assignments only, and is not written.</summary>
    public bool IsTemporary => Name.StartsWith('@');
}
