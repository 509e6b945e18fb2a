using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Writes a survey as NetCDF in the USGS's GS convention, with its records in the group survey/tabular/0.</summary>
internal sealed class GsWriter
{
    /// <summary>The convention's word for an attribute that it requires, and that has no value.</summary>
    private const string NotDefined = "not_defined";

    /// <summary>About this many values are written at a time.</summary>
    private const int BlockValues = 1 << 21;

    private readonly ArrayFileWriter file;
    private readonly RecordStream stream;
    private readonly nint group;
    private readonly nint records;
    private readonly nint index;
    private readonly int blockRecords;
    private readonly List<Block> blocks = [];

    private GsWriter(ArrayFileWriter file, RecordStream stream, string title)
    {
        this.file = file;
        this.stream = stream;
        blockRecords = Math.Clamp(BlockValues / stream.Columns.Count, 1, stream.Count);
        var history = string.Join(", ", stream.Metadata.History.Select(step => step.Tool));
        var survey = file.AddGroup(
            file.Root,
            "survey",
            ("type", "survey"),
            ("title", title),
            ("institution", NotDefined),
            ("source", $"AeroGeo {Product.Version}"),
            ("history", history == "" ? NotDefined : history),
            ("references", NotDefined),
            ("content", "line data (/survey/tabular/0)"),
            ("conventions", "CF-1.8, GS-0.0.1")
        );
        AddCrs(survey);
        var tables = file.AddGroup(survey, "tabular", ("type", "container"), ("content", "tables"));
        group = file.AddGroup(tables, "0", ("type", "data"), ("structure", "tabular"), ("content", "line data"));
        AddCrs(group);
        records = file.AddDimension(group, "index", stream.Count);
        index = file.AddIntegers(group, "index", records);
        Describe(index, "index", "Index of the record", unit: null);
    }

    /// <returns>The names that the stream's columns get when the file is read.</returns>
    public static List<string> Write(string path, RecordStream stream)
    {
        var channels = stream.Columns.ConvertAll(column => column.Channel);
        var position = ChannelNames.Position(channels, stream.Crs.IsGeographic)!.Value;
        var east = channels.IndexOf(position.East);
        var north = channels.IndexOf(position.North);
        var variables = GsVariable.Of(stream.Columns, east, north);
        var texts = variables.FindAll(variable => stream.Columns[variable.First].IsText);
        stream.Scan(record => texts.ForEach(variable => variable.Measure(record.Texts[variable.First])));

        using var file = new ArrayFileWriter(path);
        var writer = new GsWriter(file, stream, Path.GetFileNameWithoutExtension(path));
        writer.AddAxis("x", east, stream.Crs.IsGeographic ? "longitude" : "projection_x_coordinate", "degrees_east");
        writer.AddAxis("y", north, stream.Crs.IsGeographic ? "latitude" : "projection_y_coordinate", "degrees_north");
        variables.FindAll(variable => variable.Name is not ("x" or "y")).ForEach(writer.Add);
        writer.WriteRecords();
        file.Finish();
        return [.. variables.SelectMany(NamesOf)];
    }

    private static IEnumerable<string> NamesOf(GsVariable variable) =>
        Enumerable.Range(0, variable.Width).Select(element => ArrayNames.Of(variable.Name, element, variable.Width));

    /// <summary>The unit in the spelling of the CF conventions.</summary>
    private static string? UnitOf(OutgoingColumn column)
    {
        if (column.Channel == SurveyFormat.Time && column.Info.Description?.Contains("1970", StringComparison.Ordinal) == true)
        {
            return CfTimes.UnixUnit;
        }

        return column.Info.Unit switch
        {
            null => null,
            UnitNames.OhmMetre => "ohm m",
            Units.Degree => "degree",
            var unit => UnitNames.InAscii(unit),
        };
    }

    private void AddCrs(nint owner)
    {
        var variable = file.AddIntegers(owner, "spatial_ref");
        file.Describe(variable, ("crs_wkt", stream.Crs.Wkt()), ("wkid", stream.Crs.Epsg?.ToString()));
        file.Describe(variable, ("authority", stream.Crs.Epsg is null ? null : "EPSG"));
        file.Write(variable, 0, [0]);
    }

    private void AddAxis(string name, int column, string standardName, string unitInDegrees)
    {
        var handle = file.AddNumbers(group, name, records);
        var unit = stream.Crs.IsInMetres ? Units.Metre : $"{stream.Crs.MetresPerUnit} m";
        Describe(handle, standardName, $"{name} in {stream.Crs.Name}", stream.Crs.IsGeographic ? unitInDegrees : unit);
        file.Describe(handle, ("axis", name.ToUpperInvariant()), ("grid_mapping", "spatial_ref"));
        blocks.Add(new(new(name, column, 1), handle, new double[blockRecords], null));
    }

    private void Add(GsVariable variable)
    {
        var column = stream.Columns[variable.First];
        var isNumbered = column.Channel is SurveyFormat.Line or SurveyFormat.Flight && variable.IsWholeNumbers;
        var isText = column.IsText && !isNumbered;
        var handle = isText ? AddTexts(variable)
            : column.IsText ? file.AddIntegers(group, variable.Name, records)
            : file.AddNumbers(group, variable.Name, DimensionsOf(variable));
        var descriptions = stream.Columns.Skip(variable.First).Take(variable.Width).Select(element => element.Info.Description);
        var description = descriptions.Distinct().ToList() is [var common] ? common : null;
        Describe(handle, variable.Name.ToLowerInvariant(), description, UnitOf(column));
        file.Describe(handle, ("grid_mapping", "spatial_ref"), ("coordinates", "x y spatial_ref"));
        var room = blockRecords * variable.Width;
        blocks.Add(isText ? new(variable, handle, null, new string?[room]) : new(variable, handle, new double[room], null));
    }

    private nint AddTexts(GsVariable variable)
    {
        // Every survey has line types, which take far less space in a fixed room than as texts of any length.
        var isFixed = variable.Name == SurveyFormat.LineType;
        var room = isFixed ? Enum.GetValues<LineType>().Max(type => SurveyFormat.Word(type).Length) : 0;
        var handle = file.AddTexts(group, variable.Name, records, room);
        file.Describe(handle, ("_Encoding", isFixed ? "utf-8" : null));
        return handle;
    }

    private nint[] DimensionsOf(GsVariable variable) =>
        variable.Width == 1 ? [records] : [records, file.AddDimension(group, $"{variable.Name}_element", variable.Width)];

    /// <summary>Gives a variable the four attributes that the convention requires.</summary>
    private void Describe(nint variable, string standardName, string? description, string? unit) =>
        file.Describe(
            variable,
            ("standard_name", standardName),
            ("long_name", string.IsNullOrEmpty(description) ? NotDefined : description),
            ("units", unit ?? NotDefined),
            ("null_value", NotDefined)
        );

    private void WriteRecords()
    {
        var written = 0;
        var held = 0;
        stream.Scan(record =>
        {
            foreach (var block in blocks)
            {
                block.Put(held, record, stream.Columns[block.Variable.First].IsText);
            }

            held++;
            if (held == blockRecords || written + held == stream.Count)
            {
                Flush(written, held);
                written += held;
                held = 0;
            }
        });
    }

    private void Flush(int start, int count)
    {
        file.Write(index, start, [.. Enumerable.Range(start, count).Select(record => (double)record)]);
        foreach (var (variable, handle, numbers, texts) in blocks)
        {
            if (texts is null)
            {
                file.Write(handle, start, numbers.AsSpan(0, count * variable.Width), variable.Width);
            }
            else
            {
                file.WriteTexts(handle, start, texts[..count]);
            }
        }
    }

    /// <summary>The records of a variable that wait to be written, as numbers or else as texts.</summary>
    private sealed record Block(GsVariable Variable, nint Handle, double[]? Numbers, string?[]? Texts)
    {
        public void Put(int row, OutgoingRecord record, bool isText)
        {
            if (Texts is not null)
            {
                Texts[row] = record.Texts[Variable.First];
            }
            else if (isText)
            {
                Numbers![row] = double.TryParse(record.Texts[Variable.First], out var number) ? number : double.NaN;
            }
            else
            {
                Array.Copy(record.Numbers, Variable.First, Numbers!, row * Variable.Width, Variable.Width);
            }
        }
    }
}
