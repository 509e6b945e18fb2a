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
        var count = table.Insert(features.Select(RowOf));
        table.Finish(Extent.Around(track.X, track.Y), count);

        object?[] RowOf(LineFeature feature)
        {
            var (label, records, values) = feature;
            var vertices = new double[2 * records.Length];
            for (var i = 0; i < records.Length; i++)
            {
                vertices[2 * i] = track.X[records[i]];
                vertices[(2 * i) + 1] = track.Y[records[i]];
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

    /// <summary>Fills a survey's layer <c>lines</c>: each line with its number of records, its length and its heading.</summary>
    public static void WriteSummaries(Database database, Track track, Crs crs)
    {
        var metric = MetricCrs.For(crs, track.X, track.Y);
        using var toMetres = metric == crs ? null : Transformation.Between(crs, metric);
        Field[] fields = [new("records", "INTEGER"), new("length_m", "REAL"), new("heading_deg", "REAL")];
        Write(database, SurveyFormat.Lines, track, fields, track.Lines.Select(line => Summary(track, line, toMetres)));
    }

    private static LineFeature Summary(Track track, FlightLine line, Transformation? toMetres)
    {
        // Projected line by line, so that the survey's positions are not held twice.
        var records = track.PlacedRecords(line);
        var x = Array.ConvertAll(records, record => track.X[record]);
        var y = Array.ConvertAll(records, record => track.Y[record]);
        toMetres?.Apply(x, y);
        var alone = line with { Records = new(0, records.Length) };
        var projected = new Track(x, y, [alone]);

        var chord = projected.ChordOf(alone);
        var length = Math.Round(projected.LengthOf(alone), 1);
        return new(line.Label, records, [line.Records.Count, length, Heading(chord.East, chord.North)]);
    }

    /// <summary>Degrees clockwise from grid north, from 0 to under 360; NaN for a line without length.</summary>
    private static double Heading(double east, double north)
    {
        if (east == 0 && north == 0)
        {
            return double.NaN;
        }

        var backBearing = double.RadiansToDegrees(Math.Atan2(-east, -north));
        return Math.Round(backBearing + 180, 1) % 360;
    }
}
