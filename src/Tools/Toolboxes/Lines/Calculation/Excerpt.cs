using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>A stretch of the text of an expression, so that every message can point at it.</summary>
internal readonly record struct Excerpt(string Source, int Start, int End)
{
    public string Text => Source[Start..End];

    public Excerpt Through(Excerpt last) => this with { End = last.End };

    /// <param name="cause">Without the last full stop, unless it ends in a question.</param>
    public RefusalException Refuse(string cause)
    {
        var place = Start == Source.Length ? "at its end" : $"character {Start + 1}";
        return new($"--expression, {place}: {cause}{(cause.EndsWith('?') || cause.EndsWith('.') ? "" : ".")}");
    }

    public override string ToString() => Phrases.Quote(Text);
}
