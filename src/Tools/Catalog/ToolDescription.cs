namespace AeroGeo.Tools.Catalog;

/// <summary>What is declared of a tool, once, for every way in and for the manual.</summary>
/// <param name="Name">What users type. It never changes.</param>
/// <param name="Title">What the QGIS toolbox shows.</param>
/// <param name="Help">Plain text in paragraphs, of which the first is the summary.</param>
internal sealed record ToolDescription(string Name, string Title, Toolbox Toolbox, string Help, IReadOnlyList<Parameter> Parameters)
{
    public string[] Paragraphs => [.. Help.ReplaceLineEndings("\n").Split("\n\n").Select(paragraph => paragraph.Replace('\n', ' '))];

    public string Summary => Paragraphs[0];

    /// <summary>What follows "aerogeo:" in the id of its QGIS algorithm.</summary>
    public string QgisName => Name.Replace("-", "", StringComparison.Ordinal);

    /// <summary>The option of a name, without its dashes; null if the tool has none such.</summary>
    public Parameter? Option(string name) => Parameters.FirstOrDefault(parameter => parameter.Name == name);
}
