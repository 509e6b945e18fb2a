using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>A part of a line as a feature: its records, and its values after line, line_type and flight.</summary>
internal sealed record LineFeature(LineLabel Label, int[] Records, object?[] Values);

/// <summary>Fills layers whose features are flight lines, or stretches of them.</summary>
internal static class LineRows
{
    private static readonly Field[] Labels =
    [
        new(SurveyFormat.Line, "TEXT"),
        new(SurveyFormat.LineType, "TEXT"),
        new(SurveyFormat.Flight, "TEXT"),
    ];

    public static void Write(Database database, string layer, Track track, IReadOnlyList<Field> fields, IEnumerable<LineFeature> features)
    {
        var table = new FeatureTable(database, layer, [.. Labels, .. fields]);
        table.Finish(Extent.Around(track.X, track.Y), table.Insert(features.Select(RowOf)));

        object?[] RowOf(LineFeature feature)
        {
            var (label, records, values) = feature;
            var vertices = new double[2 * records.Length];
            for (var i = 0; i < records.Length; i++)
            {
                (vertices[2 * i], vertices[(2 * i) + 1]) = (track.X[records[i]], track.Y[records[i]]);
            }

            return
            [
                records.Length < 2 ? null : GeometryBlob.Line(table.SrsId, vertices),
                label.Name,
                SurveyFormat.Word(label.Type),
                label.Flight,
                .. values,
            ];
        }
    }

    /// <summary>A survey's layer <c>lines</c>.</summary>
    public static void WriteSummaries(Database database, Track track, Crs crs)
    {
        var metric = MetricCrs.For(crs, track.X, track.Y);
        using var toMetres = metric == crs ? null : Transformation.Between(crs, metric);
        Write(
            database,
            SurveyFormat.Lines,
            track,
            [new("records", "INTEGER"), new("length_m", "REAL"), new("heading_deg", "REAL")],
            track.Lines.Select(line =>
            {
                // Projected line by line, so that the survey's positions are not held twice.
                var records = track.Placed(line);
                var own = new Track(
                    Array.ConvertAll(records, i => track.X[i]),
                    Array.ConvertAll(records, i => track.Y[i]),
                    [line with { Records = new(0, records.Length) }]
                );
                toMetres?.Apply(own.X, own.Y);
                var (_, _, east, north) = own.ChordOf(own.Lines[0]);
                var heading =
                    (east, north) == (0, 0) ? double.NaN : Math.Round(double.RadiansToDegrees(Math.Atan2(-east, -north)) + 180, 1) % 360;
                return new LineFeature(line.Label, records, [line.Records.Count, Math.Round(own.LengthOf(own.Lines[0]), 1), heading]);
            })
        );
    }
}
