using System.Text.Json;
using System.Text.Json.Serialization;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;

namespace AeroGeo.Tools.Data;

/// <summary>How metadata is spelled in a file: names in snake case, and nothing for what is null.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(GeometryWords)]
)]
[JsonSerializable(typeof(SurveyMetadata))]
internal sealed partial class MetadataJson : JsonSerializerContext;

internal sealed class GeometryWords() : JsonStringEnumConverter<CoilGeometry>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false);
