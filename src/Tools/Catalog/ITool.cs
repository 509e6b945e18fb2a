using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>A geoprocessing tool. Declaring one is enough to put it on the command line, in recipes, in QGIS and in the manual.</summary>
internal interface ITool
{
    ToolDescription Description { get; }

    /// <exception cref="RefusalException">The input cannot be used.</exception>
    void Run(ToolRun run);
}
