using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Reads line data and models from NetCDF: the USGS's GS convention, Geoscience Australia's layout, and CF trajectories.</summary>
internal sealed class NetCdfReader
{
    /// <summary>Attributes may hold whole documents; the survey's header keeps this many characters of each.</summary>
    private const int LongestAttribute = 500;

    private readonly SourceFile file;
    private readonly ReadOptions options;
    private readonly RunContext run;
    private readonly PointGroup points;
    private readonly int count;
    private readonly VariableReader variables;

    private NetCdfReader(SourceFile file, ReadOptions options, RunContext run, PointGroup points)
    {
        this.file = file;
        this.options = options;
        this.run = run;
        this.points = points;
        count = (int)Math.Min(points.Records.Size, options.EnoughRecords);
        variables = new(points, count, options, file.Name, run);
    }

    public static bool Claims(SourceFile file) => file.Extension is ".nc" or ".nc4" || ArrayFile.HasSignature(file.Path);

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress)
    {
        using (var netCdf = ArrayFile.Open(file.Path, file.Name))
        {
            if (!netCdf.Groups.SelectMany(group => group.Variables).Any(IsOfVectorLayer))
            {
                var points = PointGroup.Choose(netCdf, file);
                if (points.Records.Size > Array.MaxLength)
                {
                    throw new RefusalException($"{file.Name} has {points.Records.Size:N0} records, more than a survey holds. Split it.");
                }

                return new NetCdfReader(file, options, run, points).Read(progress);
            }
        }

        return LayerReader.Read(file, options, run);
    }

    /// <summary>Whether a variable belongs to a layer of features, as QGIS and GDAL save them.</summary>
    private static bool IsOfVectorLayer(ArrayVariable variable) =>
        (variable.Attributes.Text("geometry_type") ?? variable.Attributes.Text("ogr_field_name")) is not null;

    private static bool IsLabel(ArrayVariable variable) =>
        new[] { Roles.Line, Roles.Flight, Roles.Date }.Any(role => role.Fits(variable.Name)) || PointGroup.NamesLines(variable);

    /// <summary>Whether a variable is one number that holds for every record. A CRS, and a time or place of reference, do not.</summary>
    private static bool IsConstant(ArrayVariable variable) =>
        variable is { IsNumeric: true, Dimensions: [], Name: not ("crs" or "spatial_ref") }
        && variable.Attributes.Text("grid_mapping_name") is null
        && variable.StatedCrs() is null
        && !CfTimes.AreIn(variable)
        && !new[] { Roles.Time, Roles.Easting, Roles.Northing, Roles.Longitude, Roles.Latitude }.Any(role => role.Fits(variable.Name))
        && TextOf(variable) is not null;

    private static bool AreEqual(Column one, Column other) =>
        one != other && !other.IsText && Enumerable.Range(0, one.Count).All(record => one.Number(record).Equals(other.Number(record)));

    private SourceTable Read(Action<double> progress)
    {
        if (points.Group.Path != "")
        {
            run.Report.Note($"Table: {points}");
        }

        var columns = ReadColumns(progress);
        if (columns is [])
        {
            throw new RefusalException($"{file.Name} has no channel that --skip leaves.");
        }

        variables.WarnOfInvalid();
        var geometry = GeometryOf(columns);
        if (points.HasGsPosition)
        {
            RemoveCopies(columns);
        }

        if (options.Exported is null)
        {
            NameLinesAndTimes(columns);
            columns.AddRange(LayerDepths.Of(points, columns, count, file.Name, run.Report).Where(column => options.Keeps(column.Name)));
        }

        var table = new SourceTable(file.Name, columns) { Geometry = geometry, Crs = points.FindCrs(), Header = [.. HeaderRows()] };
        if (table.Find(Roles.Time.In(table.Names)) is { } time && variables.Times.Contains(time))
        {
            table.TimeFormat = TimeFormat.Unix;
        }

        return table;
    }

    private List<Column> ReadColumns(Action<double> progress)
    {
        var lookups = new Lookups(points, count, file.Name);
        var wanted = points.Group.Variables.FindAll(variable => options.Keeps(variable.Name) && !lookups.Links.Contains(variable));
        var columns = new List<Column>();
        var leftOut = new List<string>();
        foreach (var (place, variable) in wanted.Index())
        {
            var isReadable = variable.IsNumeric || variable.IsText;
            var alongRecords = variable.Dimensions.Count(dimension => dimension == points.Records);
            if (isReadable && alongRecords == 1 && variable.Dimensions is [_] or [{ Size: > 0 }, { Size: > 0 }])
            {
                columns.AddRange(IsRecordNumber(variable) ? [] : variables.Read(variable, done => progress((place + done) / wanted.Count)));
            }
            else if (isReadable && variable.Dimensions is [var shared] && lookups.Places.TryGetValue(shared, out var places))
            {
                columns.Add(variables.ReadShared(variable, places));
            }
            else if (isReadable && variable.Dimensions is [] or [{ Size: 1 }] && IsLabel(variable))
            {
                columns.Add(variables.ReadShared(variable, places: null));
            }
            else if (IsConstant(variable))
            {
                columns.Add(variables.ReadShared(variable, places: null));
                run.Report.Note($"{variable.Name} is {TextOf(variable)} in every record");
            }
            else if (alongRecords > 0 || (variable.Dimensions is [var other, ..] && !DescribesElements(other)))
            {
                leftOut.Add(variable.Name);
            }
        }

        if (leftOut.Count > 0)
        {
            var names = Phrases.List(leftOut, 8);
            run.Report.Warn($"{file.Name}: variables without one value or row for each {points.Records.Name} are left out: {names}.");
        }

        return columns;
    }

    /// <summary>The GS convention numbers the records in a variable, which says nothing that their order does not.</summary>
    private bool IsRecordNumber(ArrayVariable variable) => variable.Name == "index" && points.Records.Name == "index";

    /// <summary>Whether a dimension is that of an array's elements, or of the two bounds of each.</summary>
    private bool DescribesElements(ArrayDimension dimension) =>
        dimension.Name == "nv"
        || points.Group.Variables.Exists(array => array.Dimensions.Contains(dimension) && array.Dimensions.Contains(points.Records));

    /// <summary>The position where attributes or the GS convention give it; null where the columns' usual names do.</summary>
    private (Column East, Column North)? GeometryOf(List<Column> columns)
    {
        var east = columns.Find(column => column.Name == points.Position?.East.Name);
        var north = columns.Find(column => column.Name == points.Position?.North.Name);
        var hasUsualNames = ChannelNames.Position(columns.Select(column => column.Name)) is not null;
        if (east is null || north is null || (hasUsualNames && !points.HasGsPosition))
        {
            return null;
        }

        // Degrees are known by these names.
        var isInDegrees = east.Unit == Units.Degree && north.Unit == Units.Degree;
        return isInDegrees
            ? (Column.Of("longitude", east.Unit, east.ToNumbers()), Column.Of("latitude", north.Unit, north.ToNumbers()))
            : (east, north);
    }

    /// <summary>Takes out x, y and z where they only repeat another channel, and were no channels of an exported survey.</summary>
    private void RemoveCopies(List<Column> columns)
    {
        var axes = columns.FindAll(column => column is { Name: "x" or "y" or "z", IsText: false });
        var others = columns.Except(axes).ToList();
        bool IsCopy(Column axis) => options.Exported?.Columns.Contains(axis.Name) != true && others.Exists(other => AreEqual(axis, other));
        axes.FindAll(IsCopy).ForEach(copy => columns.Remove(copy));
    }

    /// <summary>Gives the usual names to the lines and times that only their attributes mark as such.</summary>
    private void NameLinesAndTimes(List<Column> columns)
    {
        void Rename(List<Column> candidates, Role role, string name)
        {
            if (candidates is [var only] && role.In(columns.Select(column => column.Name)) is null)
            {
                run.Report.Note($"{only.Name} is read as {name}");
                only.Name = name;
            }
        }

        if (options.Line is null)
        {
            var labels = columns.FindAll(column => points.Group.Find(column.Name) is { } variable && PointGroup.NamesLines(variable));
            Rename(labels, Roles.Line, SurveyFormat.Line);
        }

        Rename(variables.Times.FindAll(column => column.ArrayName is null), Roles.Time, SurveyFormat.Time);
    }

    /// <summary>The attributes of the table's group and of those around it, and its single values.</summary>
    private IEnumerable<string> HeaderRows()
    {
        static string Row(string name, string text) => $"{name}: {TextTable.OneLine(text[..Math.Min(text.Length, LongestAttribute)])}";
        foreach (var group in points.Group.WithAncestors().Reverse())
        {
            foreach (var name in group.Attributes.Names.Where(name => group.Attributes.Text(name) is not null))
            {
                yield return Row(name, group.Attributes.Text(name)!);
            }
        }

        foreach (var single in points.Group.Variables.Where(variable => variable.Dimensions is [] && variable.StatedCrs() is null))
        {
            if (TextOf(single) is { } text)
            {
                yield return Row(single.Name, text);
            }
        }
    }

    /// <returns>Null for a variable that has no value, and is only there for its attributes.</returns>
    private static string? TextOf(ArrayVariable single)
    {
        if (!single.IsNumeric)
        {
            return single.IsText ? single.ReadTexts(0, 0, 1)[0] : null;
        }

        var values = new CfValues(single, null, []);
        var value = values.Unpack(single.ReadNumbers()[0]);
        return double.IsNaN(value) || values.Dummies.Contains(value) ? null : $"{value} {CfValues.UnitOf(single)}".TrimEnd();
    }
}
