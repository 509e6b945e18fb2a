namespace AeroGeo.Tools.Catalog;

/// <summary>What a file holds, which decides how QGIS offers and loads it.</summary>
internal enum Content
{
    File,
    Survey,
    Grid,

    /// <summary>Vector features that are not a survey.</summary>
    Layer,

    /// <summary>Rows that need no geometry.</summary>
    Table,
}
