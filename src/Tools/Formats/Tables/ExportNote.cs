using System.Text.Json;
using System.Text.Json.Serialization;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>A small file beside an exported one, with what text formats have no place for. With it the survey reads back exactly.</summary>
/// <param name="Crs">A code, or WKT.</param>
/// <param name="Columns">The columns as written. If the file's are no longer these, the note is out of date and is ignored.</param>
/// <param name="TextColumns">Those that hold text, even if it looks like numbers.</param>
/// <param name="Renamed">The channel of each column whose name the format did not allow.</param>
internal sealed record ExportNote(
    string Crs,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string> TextColumns,
    IReadOnlyDictionary<string, string> Renamed,
    SurveyMetadata Metadata
)
{
    public const string Suffix = ".aerogeo.json";

    public static ExportNote? ReadFor(SourceFile file)
    {
        if (FilePaths.Find(file.Home + Suffix) is not { } path)
        {
            return null;
        }

        try
        {
            return JsonSerializer.Deserialize(File.ReadAllBytes(path), ExportNoteJson.Default.ExportNote);
        }
        catch (JsonException)
        {
            throw new RefusalException($"{path} is damaged. Remove it, and give the CRS with --crs.");
        }
    }

    public void Write(string exportPath) =>
        File.WriteAllText(exportPath + Suffix, JsonSerializer.Serialize(this, ExportNoteJson.Default.ExportNote) + "\n");

    public void Restore(SourceTable table)
    {
        if (table.Names.All(Columns.Contains))
        {
            table.Columns.ForEach(column => column.Name = Renamed.GetValueOrDefault(column.Name, column.Name));
            table.Crs = Platform.Gdal.Crs.TryParse(Crs) ?? table.Crs;
            table.Adopt(Metadata);
        }
    }
}

/// <summary>Spells the metadata inside a note as <see cref="MetadataJson"/> does inside a survey.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(GeometryWords)]
)]
[JsonSerializable(typeof(ExportNote))]
internal sealed partial class ExportNoteJson : JsonSerializerContext;
