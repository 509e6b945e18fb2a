using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Tipper;

/// <summary>An induction arrow with the values of its row.</summary>
/// <param name="Kind">Its class in the legend.</param>
/// <param name="Part">"real", "imaginary" or "scale".</param>
internal sealed record ArrowFeature(LineLabel Label, string Kind, string Part, double Frequency, InductionArrow Arrow);

/// <summary>Induction arrows as a styled line layer.</summary>
/// <param name="metresPerUnit">The length on the map of a tipper of 1.</param>
/// <param name="metricCrs">That of the arrows' feet.</param>
internal sealed class ArrowLayer(List<ArrowFeature> features, double metresPerUnit, Crs metricCrs)
{
    public const string Name = "arrows";

    private const double LineMillimetres = 0.3;

    /// <summary>An arrow from 0 to 1. Its head is part of the line, so that any program shows it, and the line ends at the tip.</summary>
    private static readonly Complex[] Outline = [0, 1, new(0.8, 0.08), 1, new(0.8, -0.08), 1];

    private static readonly Field[] Fields =
    [
        new("kind", "TEXT"),
        new("part", "TEXT"),
        new("frequency", "REAL"),
        new("length", "REAL"),
        new("azimuth", "REAL"),
    ];

    /// <param name="survey">Gives the layer its CRS and its history.</param>
    public void Write(Survey survey, ToolRun run, OutputParameter output)
    {
        var vertices = metricCrs.Transform(Vertices(), survey.Crs);
        var metadata = new SurveyMetadata { History = [.. survey.Metadata.History, run.Step] };
        var layer = new NewLayer(Name, Shape.Line, Metadata: metadata.ToJson());
        string[] kinds = [.. features.Select(feature => feature.Kind).Distinct()];

        using var database = GeoPackageOutput.Create(run.Stage(output), survey.Crs, layer);
        database.Execute("BEGIN");
        LineRows.Write(database, Name, vertices, Fields, features.Select(RowOf));
        LayerStyles.Store(database, Name, Qml.MarkedLines("kind", kinds, LineMillimetres));
        database.Execute("COMMIT");
    }

    /// <summary>The outlines of all arrows, one after another.</summary>
    private Track Vertices()
    {
        IEnumerable<Complex> OutlineOf(InductionArrow arrow) =>
            Outline.Select(corner => arrow.Foot + (metresPerUnit * arrow.Vector * corner));
        var vertices = features.SelectMany(feature => OutlineOf(feature.Arrow)).ToArray();
        return new(Array.ConvertAll(vertices, vertex => vertex.Real), Array.ConvertAll(vertices, vertex => vertex.Imaginary), []);
    }

    private static LineFeature RowOf(ArrowFeature feature, int index)
    {
        int[] vertices = [.. Enumerable.Range(index * Outline.Length, Outline.Length)];
        var length = RoundNumbers.Significant(feature.Arrow.Vector.Magnitude, 5);
        return new(feature.Label, vertices, [feature.Kind, feature.Part, feature.Frequency, length, feature.Arrow.Azimuth]);
    }
}
