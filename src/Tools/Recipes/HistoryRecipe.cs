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
internal static class HistoryRecipe
{
    /// <param name="into">The folder for all that the recipe writes; null to keep the old names.</param>
    public static string Of(string path, string? into, ToolCatalog catalog)
    {
        new InputFile(path).Check();
        var history = Read(path).History is [_, ..] steps
            ? steps
            : throw new RefusalException($"{path} holds no history. Surveys, layers, GeoTIFFs and exported lines that AeroGeo wrote do.");
        var (rows, moved) = (
            new List<string>
            {
                $"# Makes {TextTable.OneLine(Path.GetFileName(path))} again. Save this where its first step was run, since paths are relative to it.",
                "steps:",
            },
            new Dictionary<string, string>()
        );
        string? previous = null;
        foreach (var step in history)
        {
            rows.Add(
                $"  - tool: {Scalar(step.Tool)}{(step.Version == Product.Version ? "" : $"  # made with AeroGeo {TextTable.OneLine(step.Version)}")}"
            );
            var (known, before) = (
                catalog.Tools.FirstOrDefault(tool => tool.Description.Name == step.Tool)?.Description.Parameters ?? [],
                previous
            );
            foreach (var (name, stored) in step.Parameters)
            {
                // Each step inherits its history from the one before, so it reads that one's output, whatever it was called then.
                var option = known.FirstOrDefault(parameter => parameter.Name == name);
                var value =
                    option is OutputParameter ? moved[stored] = Target(stored, into, moved.Values)
                    : option is InputParameter or InputsParameter
                        ? moved.GetValueOrDefault(stored.Split('|')[0]) is { } made ? made + stored[stored.Split('|')[0].Length..]
                            : name == "input" && before is not null && option is InputParameter ? before
                            : stored
                    : stored;
                previous = option is OutputParameter && (name == "output" || previous == before) ? value : previous;
                rows.AddRange(
                    stored == (option?.Default ?? (option is FlagParameter ? "false" : null))
                        ? []
                        : [$"    {Scalar(name)}: {Scalar(value)}"]
                );
            }
        }

        return string.Join('\n', rows);
    }

    private static string Target(string stored, string? into, IEnumerable<string> taken)
    {
        var plain = into is null ? stored : Path.Combine(into, Path.GetFileName(stored));
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(count => count == 1 ? plain : $"{Path.ChangeExtension(plain, null)}-{count}{Path.GetExtension(plain)}")
            .First(name => !taken.Contains(name));
    }

    private static string Scalar(string text) =>
        Regex.IsMatch(text, @"^-?[A-Za-z0-9_./][A-Za-z0-9_./,-]*$") ? text : JsonValue.Create(text).ToJsonString(CatalogText.JsonLayout);

    private static SurveyMetadata Read(string path)
    {
        if (ExportNote.Beside(new(path, path, path)) is { } note)
        {
            return note.Metadata;
        }

        if (FilePaths.Extension(path) is ".tif" or ".tiff")
        {
            using var reader = new RasterReader(path, null);
            return SurveyMetadata.Parse(reader.Read((0, 0, 1, 1)).Metadata, path);
        }

        return SurveyMetadata.Parse(
            FilePaths.Extension(path) == ".gpkg"
                ? VectorFile.Inspect(path)?.Layers.Select(layer => layer.Metadata).FirstOrDefault(json => json is not null)
                : null,
            path
        );
    }
}
