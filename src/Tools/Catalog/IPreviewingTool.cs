using System.Text.Json.Nodes;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>A tool that can say at once what it would make of its input. The command line offers that as --preview.</summary>
internal interface IPreviewingTool : ITool
{
    /// <param name="arguments">Without the outputs.</param>
    /// <param name="run">Its reporter is not spoken to: notes and warnings are part of the preview.</param>
    (string Text, JsonObject Json) Preview(Arguments arguments, RunContext run);
}
