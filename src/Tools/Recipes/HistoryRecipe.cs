using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>The history inside an output, as a recipe that makes it again.</summary>
internal sealed class HistoryRecipe
{
    private readonly ToolCatalog catalog;
    private readonly string? into;
    private readonly List<string> rows = [];

    /// <summary>For each output of the history, the name under which the recipe writes it.</summary>
    private readonly Dictionary<string, string> newNames = [];

    /// <summary>The main output of the last step that had one.</summary>
    private string? lastOutput;

    private HistoryRecipe(ToolCatalog catalog, string? into)
    {
        this.catalog = catalog;
        this.into = into;
    }

    /// <param name="into">The folder for all that the recipe writes; null to keep the old names.</param>
    public static string Of(string path, string? into, ToolCatalog catalog)
    {
        new InputFile(path).Check();
        var history = Read(path).History;
        if (history is [])
        {
            throw new RefusalException($"{path} holds no history. Surveys, layers, GeoTIFFs and exported lines that AeroGeo wrote do.");
        }

        var recipe = new HistoryRecipe(catalog, into);
        var name = TextTable.OneLine(Path.GetFileName(path));
        recipe.rows.Add($"# Makes {name} again. Save this where its first step was run, since paths are relative to it.");
        recipe.rows.Add("steps:");
        foreach (var step in history)
        {
            recipe.Add(step);
        }

        return string.Join('\n', recipe.rows);
    }

    /// <summary>A text as YAML reads it back.</summary>
    private static string Scalar(string text) =>
        Regex.IsMatch(text, @"^-?[A-Za-z0-9_./][A-Za-z0-9_./,-]*$") ? text : JsonValue.Create(text).ToJsonString(CatalogJson.Layout);

    private static SurveyMetadata Read(string path)
    {
        if (ExportNote.ReadFor(new(path, path, path)) is { } note)
        {
            return note.Metadata;
        }

        if (FilePaths.Extension(path) is ".tif" or ".tiff")
        {
            using var reader = new RasterReader(path, null);
            return SurveyMetadata.Parse(reader.Read((0, 0, 1, 1)).Metadata, path);
        }

        var layers = FilePaths.Extension(path) == ".gpkg" ? VectorFile.Inspect(path)?.Layers : null;
        return SurveyMetadata.Parse(layers?.Find(layer => layer.Metadata is not null)?.Metadata, path);
    }

    private void Add(HistoryEntry step)
    {
        var release = step.Version == Product.Version ? "" : $"  # made with AeroGeo {TextTable.OneLine(step.Version)}";
        rows.Add($"  - tool: {Scalar(step.Tool)}{release}");
        var tool = catalog.Descriptions.FirstOrDefault(tool => tool.Name == step.Tool);
        var outputBefore = lastOutput;
        foreach (var (name, stored) in step.Parameters)
        {
            var option = tool?.Option(name);
            var value = stored;
            if (option is OutputParameter)
            {
                value = FreeName(stored);
                newNames[stored] = value;
                if (name == "output" || lastOutput == outputBefore)
                {
                    lastOutput = value;
                }
            }
            else if (option is InputParameter or InputsParameter)
            {
                // Each step inherits its history from the one before, so it reads that one's output, whatever it was called then.
                var isMainInput = name == "input" && option is InputParameter;
                value = NewNameOf(stored) ?? (isMainInput ? outputBefore : null) ?? stored;
            }

            var usual = option?.Default ?? (option is FlagParameter ? "false" : null);
            if (stored != usual)
            {
                rows.Add($"    {Scalar(name)}: {Scalar(value)}");
            }
        }
    }

    /// <summary>An input's name in the recipe, with its layer; null if no earlier step wrote a file of that name.</summary>
    private string? NewNameOf(string input)
    {
        var file = input.Split('|')[0];
        return newNames.TryGetValue(file, out var name) ? name + input[file.Length..] : null;
    }

    /// <summary>An output's name in the recipe, with -2, -3, … if another output has it.</summary>
    private string FreeName(string stored)
    {
        var plain = into is null ? stored : Path.Combine(into, Path.GetFileName(stored));
        var name = plain;
        for (var number = 2; newNames.ContainsValue(name); number++)
        {
            name = $"{Path.ChangeExtension(plain, null)}-{number}{Path.GetExtension(plain)}";
        }

        return name;
    }
}
