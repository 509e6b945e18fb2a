using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>
/// One record on its way into a file. Each column has its value in one of the two arrays, which are used again for the next.
/// </summary>
internal sealed record OutgoingRecord(double[] Numbers, string?[] Texts)
{
    public LineLabel Line { get; set; } = new("");
}

/// <summary>A column to write.</summary>
/// <param name="Channel">Its name in the survey.</param>
internal sealed record OutgoingColumn(string Channel, bool IsText, ChannelInfo Info);

/// <summary>The records of a survey in file order, to be gone through more than once without being held in memory.</summary>
internal sealed record RecordStream(
    Crs Crs,
    SurveyMetadata Metadata,
    List<OutgoingColumn> Columns,
    int Count,
    Action<Action<OutgoingRecord>> Scan
)
{
    /// <summary>Position first and time last, so that the channels between keep the order that their source had.</summary>
    /// <param name="withLabels">Adds the columns line, line_type and flight, for formats without marker rows.</param>
    public static RecordStream Of(Survey survey, IEnumerable<string> channels, bool withLabels)
    {
        var fields = channels
            .Select(name => survey.Channels.Single(field => field.Name == name))
            .OrderBy(field => field.Name is SurveyFormat.Time or SurveyFormat.Date)
            .ToList();
        var position = PositionColumns(survey, fields);
        var labels = withLabels ? LabelColumns(survey) : [];
        List<OutgoingColumn> columns =
        [
            .. position.Select(name => new OutgoingColumn(name, false, new())),
            .. labels.Select(name => new OutgoingColumn(name, true, new())),
            .. fields.Select(field => new OutgoingColumn(field.Name, !field.IsNumeric, survey.Metadata.Of(field.Name))),
        ];
        var lineOf = survey.Track.Lines.SelectMany(line => Enumerable.Repeat(line.Label, line.Records.Count)).ToArray();
        var first = position.Length + labels.Length;
        return new(survey.Crs, survey.Metadata, columns, survey.Count, visit =>
        {
            var record = new OutgoingRecord(new double[columns.Count], new string?[columns.Count]);
            var texts = fields.ConvertAll(_ => new RepeatedText());
            survey.Scan([.. fields.Select(field => field.Name), survey.Table.Layer.IdColumn], (place, row) =>
            {
                record.Line = lineOf[place];
                ReadOnlySpan<double> coordinates = [survey.Track.X[place], survey.Track.Y[place]];
                ReadOnlySpan<string?> labelTexts = [record.Line.Name, SurveyFormat.Word(record.Line.Type), record.Line.Flight];
                coordinates[..position.Length].CopyTo(record.Numbers);
                labelTexts[..labels.Length].CopyTo(record.Texts.AsSpan(position.Length));
                for (var i = 0; i < fields.Count; i++)
                {
                    var isText = columns[first + i].IsText;
                    record.Numbers[first + i] = isText ? double.NaN : row.Number(i);
                    record.Texts[first + i] = isText ? texts[i].Of(row.Bytes(i)) : null;
                }

                visit(record);
            });
        });
    }

    /// <summary>Channels of numbers along a track that is in order.</summary>
    public static RecordStream Of(Track track, Crs crs, IReadOnlyList<Column> channels, SurveyMetadata metadata)
    {
        List<OutgoingColumn> columns =
        [
            new("X", false, new()),
            new("Y", false, new()),
            .. channels.Select(channel => new OutgoingColumn(channel.Name, false, new(channel.Unit))),
        ];
        return new(crs, metadata, columns, track.Count, visit =>
        {
            var record = new OutgoingRecord(new double[columns.Count], new string?[columns.Count]);
            foreach (var (label, records) in track.Lines)
            {
                for (var place = records.Start; place < records.End; place++)
                {
                    record.Line = label;
                    record.Numbers[0] = track.X[place];
                    record.Numbers[1] = track.Y[place];
                    for (var i = 0; i < channels.Count; i++)
                    {
                        record.Numbers[2 + i] = channels[i].Number(place);
                    }

                    visit(record);
                }
            }
        });
    }

    /// <summary>A copy of the stream that reports the share of its records that each pass has visited.</summary>
    public RecordStream Reporting(Func<Action<double>> beginPass) =>
        this with
        {
            Scan = visit =>
            {
                var progress = beginPass();
                var done = 0.0;
                Scan(record =>
                {
                    visit(record);
                    progress(++done / Count);
                });
            },
        };

    private static string[] LabelColumns(Survey survey) =>
        survey.Track.Lines.Any(line => line.Label.Flight is not null)
            ? [SurveyFormat.Line, SurveyFormat.LineType, SurveyFormat.Flight]
            : [SurveyFormat.Line, SurveyFormat.LineType];

    /// <summary>The columns to add for the position: none if the channels that an import would take for it are that position.</summary>
    private static string[] PositionColumns(Survey survey, List<Field> fields)
    {
        var names = fields.ConvertAll(field => field.Name);
        if (ChannelNames.Position(names, survey.Crs.IsGeographic) is not var (east, north))
        {
            return names.Exists(name => name.ToUpperInvariant() is "X" or "Y") ? ChannelNames.Geometry : ["X", "Y"];
        }

        var values = survey.ReadStored([east, north]);
        var agree = Enumerable
            .Range(0, survey.Count)
            .All(i =>
                survey.Track.IsPlaced(i)
                    ? (values[0][i], values[1][i]) == (survey.Track.X[i], survey.Track.Y[i])
                    : double.IsNaN(values[0][i] + values[1][i])
            );
        if (!agree && east == ChannelNames.Geometry[0])
        {
            // These are the position as an earlier export wrote it.
            fields.RemoveAll(field => field.Name == east || field.Name == north);
        }

        return agree ? [] : ChannelNames.Geometry;
    }
}
