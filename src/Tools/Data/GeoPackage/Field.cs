namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>A column of a table, with its declared SQL type.</summary>
internal sealed record Field(string Name, string Type)
{
    public bool IsNumeric =>
        Type.Contains("INT", StringComparison.OrdinalIgnoreCase) || Type.ToUpperInvariant() is "REAL" or "DOUBLE" or "FLOAT" or "BOOLEAN";
}
