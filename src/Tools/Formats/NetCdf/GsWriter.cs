using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Writes a survey as NetCDF in the USGS's GS convention, with its records in the group survey/tabular/0.</summary>
/// <remarks>
/// A text channel is a table of its different values and an index into it, as in Geoscience Australia's files. A text for each record
/// would take several times the space, and GDAL would write them one by one.
/// </remarks>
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
        stream.Scan(record => texts.ForEach(variable => variable.Admit(record.Texts[variable.First])));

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
        blocks.Add(new(new(name, column, 1), handle, new double[blockRecords], IsIndex: false));
    }

    private void Add(GsVariable variable)
    {
        var column = stream.Columns[variable.First];
        var descriptions = stream.Columns.Skip(variable.First).Take(variable.Width).Select(element => element.Info.Description);
        var description = descriptions.Distinct().ToList() is [var common] ? common : null;
        var isNumbered = column.Channel is SurveyFormat.Line or SurveyFormat.Flight && variable.IsWholeNumbers;
        var isIndex = column.IsText && !isNumbered;
        var name = isIndex ? $"{variable.Name}_index" : variable.Name;
        var handle = column.IsText ? file.AddIntegers(group, name, records) : file.AddNumbers(group, name, DimensionsOf(variable));
        var values = isIndex ? file.AddTexts(group, variable.Name, [.. variable.Places.Keys]) : handle;
        Describe(values, variable.Name.ToLowerInvariant(), description, UnitOf(column));
        if (isIndex)
        {
            Describe(handle, name.ToLowerInvariant(), $"Place of the record's value in {variable.Name}, from 0", unit: null);
            file.Describe(handle, ("lookup", variable.Name));
        }

        file.Describe(handle, ("grid_mapping", "spatial_ref"), ("coordinates", "x y spatial_ref"));
        blocks.Add(new(variable, handle, new double[blockRecords * variable.Width], isIndex));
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
        foreach (var (variable, handle, numbers, _) in blocks)
        {
            file.Write(handle, start, numbers.AsSpan(0, count * variable.Width), variable.Width);
        }
    }

    /// <summary>The records of a variable that wait to be written.</summary>
    /// <param name="IsIndex">Whether the numbers are the places of texts in their table.</param>
    private sealed record Block(GsVariable Variable, nint Handle, double[] Numbers, bool IsIndex)
    {
        public void Put(int row, OutgoingRecord record, bool isText)
        {
            var text = record.Texts[Variable.First];
            if (IsIndex)
            {
                Numbers[row] = Variable.Places[text ?? ""];
            }
            else if (isText)
            {
                Numbers[row] = double.TryParse(text, out var number) ? number : double.NaN;
            }
            else
            {
                Array.Copy(record.Numbers, Variable.First, Numbers, row * Variable.Width, Variable.Width);
            }
        }
    }
}
