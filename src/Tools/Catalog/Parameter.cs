using System.Text.Json.Nodes;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>One option of a tool. Every way in gives its value as text, so all read it alike.</summary>
/// <param name="name">Lower case with hyphens, as typed after "--". It never changes.</param>
/// <param name="label">The caption in a dialog.</param>
internal abstract class Parameter(string name, string label, string help)
{
    public string Name => name;

    public string Label => label;

    public string Help => help;

    public string? Unit { get; init; }

    public bool Required { get; init; }

    /// <summary>Folded away in a dialog.</summary>
    public bool Advanced { get; init; }

    /// <summary>The value if none is given, as a user would type it.</summary>
    public string? Default { get; init; }

    /// <summary>Tells a front end which widget to use.</summary>
    public abstract string Kind { get; }

    /// <summary>What stands for the value in help, such as NUMBER.</summary>
    public virtual string Placeholder => Kind.ToUpperInvariant();

    /// <summary>The help, followed by the unit and the default.</summary>
    public string FullHelp => Help + (Unit is null ? "" : $" Unit: {Unit}.") + (Default is null ? "" : $" Default: {Default}.");

    /// <param name="folder">What a relative path starts from.</param>
    public abstract object Read(string text, string folder);

    /// <summary>Adds what a front end needs beyond the common properties.</summary>
    public virtual void Describe(JsonObject json) { }

    public override string ToString() => $"--{Name}";

    /// <summary>The items of a comma-separated list.</summary>
    protected string[] Split(string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        if (items.Contains(""))
        {
            throw Refuse(text, "a comma-separated list without empty places");
        }

        return items;
    }

    protected RefusalException Refuse(string text, string expected) => new($"{this} must be {expected}, not {Phrases.Quote(text)}.");
}

/// <summary>An option whose value has a type.</summary>
internal abstract class Parameter<T>(string name, string label, string help) : Parameter(name, label, help)
    where T : notnull
{
    public sealed override object Read(string text, string folder) => Parse(text, folder);

    protected abstract T Parse(string text, string folder);
}
