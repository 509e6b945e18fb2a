using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Sqlite;

namespace AeroGeo.Tools.Surveys;

/// <summary>Fills the layer <c>lines</c>: a line string per flight line, with its summary.</summary>
internal static class LineRows
{
    private static readonly Field[] Fields =
    [
        new(SurveyFormat.Line, "TEXT"), new(SurveyFormat.LineType, "TEXT"), new(SurveyFormat.Flight, "TEXT"),
        new("records", "INTEGER"), new("length_m", "REAL"), new("heading_deg", "REAL"),
    ];

    public static void Write(Database database, Track track, Crs crs)
    {
        var table = new FeatureTable(database, SurveyFormat.Lines, Fields);
        var inMetres = MetricCrs.Project(track, crs).Track;
        using (var insert = database.Prepare($"INSERT INTO main.{SurveyFormat.Lines} VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)"))
        {
            foreach (var line in track.Lines)
            {
                var records = track.Placed(line);
                var vertices = new double[2 * records.Length];
                for (var i = 0; i < records.Length; i++)
                {
                    (vertices[2 * i], vertices[(2 * i) + 1]) = (track.X[records[i]], track.Y[records[i]]);
                }

                var (_, _, east, north) = inMetres.ChordOf(line);
                insert.BindAll(
                    records.Length < 2 ? null : GeometryBlob.Line(table.SrsId, vertices),
                    line.Label.Name,
                    SurveyFormat.Word(line.Label.Type),
                    line.Label.Flight,
                    line.Records.Count,
                    Math.Round(inMetres.LengthOf(line), 1),
                    (east, north) == (0, 0) ? double.NaN : Math.Round(double.RadiansToDegrees(Math.Atan2(-east, -north)) + 180, 1) % 360);
                insert.Run();
            }
        }

        table.Finish(Extent.Around(track.X, track.Y), track.Lines.Count);
    }
}
