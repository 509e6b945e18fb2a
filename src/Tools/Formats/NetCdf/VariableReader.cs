using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Makes columns of the variables of a table.</summary>
/// <param name="count">The number of records to read.</param>
/// <param name="file">The file as the user knows it.</param>
internal sealed class VariableReader(PointGroup table, int count, ReadOptions options, string file, RunContext run)
{
    /// <summary>About this many values are read at a time.</summary>
    private const int BlockValues = 1 << 20;
    private const int MostColumns = 20_000;

    private readonly List<string> withInvalid = [];
    private long columnsMade;

    /// <summary>The columns whose numbers were counted from a date, and are now UTC seconds since 1970.</summary>
    public List<Column> Times { get; } = [];

    /// <summary>A variable along the records: one column, or one for each place in its other dimension.</summary>
    /// <param name="progress">Takes the fraction of the variable that is read.</param>
    public List<Column> Read(ArrayVariable variable, Action<double> progress)
    {
        var along = Array.IndexOf(variable.Dimensions, table.Records);
        var elements = variable.Dimensions.Length == 1 ? null : variable.Dimensions[1 - along];
        var width = Admit(elements?.Size ?? 1, variable);
        var values = ValuesOf(variable);
        var kept = Enumerable.Range(0, width).Where(element => options.Keeps(ArrayNames.Of(variable.Name, element, width))).ToList();
        var columns = kept.ConvertAll(element => NewColumn(variable, values, element, width));
        foreach (var block in columns is [] ? [] : RecordRange.Cut(count, BlockValues / width))
        {
            var add = Stored(variable, values, along, block);
            foreach (var (element, column) in kept.Zip(columns))
            {
                for (var record = 0; record < block.Count; record++)
                {
                    add(column, (record * width) + element);
                }
            }

            progress((double)block.End / count);
        }

        if (width > 1)
        {
            DescribeElements(kept.Zip(columns), elements!);
        }

        return columns;
    }

    /// <summary>A variable with one value for many records, or for all of them.</summary>
    /// <param name="places">Each record's place in the variable; null for a single value.</param>
    public Column ReadShared(ArrayVariable variable, int[]? places)
    {
        var values = ValuesOf(variable);
        var column = NewColumn(variable, values, 0, 1);
        var size = variable.Dimensions is [var only] ? only.Size : 1;
        var add = Stored(variable, values, 0, new(0, (int)Math.Min(size, int.MaxValue)));
        for (var record = 0; record < count; record++)
        {
            var place = places?[record] ?? 0;
            if (place == Lookups.Nowhere)
            {
                column.AddAll(null, 1);
            }
            else
            {
                add(column, place);
            }
        }

        return column;
    }

    public void WarnOfInvalid()
    {
        if (withInvalid.Count > 0)
        {
            run.Report.Warn(
                $"{file}: {Phrases.List(withInvalid, 5)} has values outside its stated valid range, which were kept. "
                    + "If they mean 'no value', give them to --dummy."
            );
        }
    }

    private int Admit(long width, ArrayVariable variable)
    {
        columnsMade += width;
        if (columnsMade > MostColumns)
        {
            throw new RefusalException($"{file} has over {MostColumns:N0} columns with {variable.Name}. Leave out arrays with --skip.");
        }

        return (int)width;
    }

    /// <summary>The times of an export are taken as they are, since its note restores their unit.</summary>
    private CfValues ValuesOf(ArrayVariable variable) =>
        new(variable, options.Exported is null && variable.IsNumeric ? CfTimes.Of(variable, file) : null, options.Dummies);

    private Column NewColumn(ArrayVariable variable, CfValues values, int element, int width)
    {
        var name = ArrayNames.Of(variable.Name, element, width);
        var isDate = values.Times is not null && Roles.Date.Fits(name);
        var isRoundedLabel = variable.IsSingle && (options.IsLabel(name) || PointGroup.NamesLines(variable));
        var unit = values.Times is null ? CfValues.UnitOf(variable) : "s";
        var column = new Column(name, isDate ? null : unit, variable.IsText || isDate || isRoundedLabel)
        {
            Description = variable.Attributes.Text("long_name") ?? variable.Attributes.Text("description"),
            ArrayName = width > 1 ? variable.Name : null,
            Dummies = values.Dummies,
        };
        if (values.Times is not null && !isDate)
        {
            column.Description = $"{column.Description ?? name} (UTC seconds since 1970-01-01)";
            Times.Add(column);
        }

        return column;
    }

    /// <summary>Reads a stretch of a variable.</summary>
    /// <returns>Adds the value at a place in that stretch to a column.</returns>
    private Action<Column, int> Stored(ArrayVariable variable, CfValues values, int along, RecordRange range)
    {
        if (variable.IsText)
        {
            var texts = variable.ReadTexts(along, range.Start, range.Count);
            string?[] nulls = [variable.Attributes.Text("null_value"), variable.Attributes.Text("_FillValue")];
            return (column, place) => column.Add(nulls.Contains(texts[place]) ? null : texts[place]);
        }

        var numbers = variable.ReadNumbers(along, range.Start, range.Count);
        if (!withInvalid.Contains(variable.Name) && Array.Exists(numbers, values.IsInvalid))
        {
            withInvalid.Add(variable.Name);
        }

        return (column, place) =>
        {
            var value = values.Unpack(numbers[place]);
            if (column.IsText)
            {
                column.Add(Spell(value, values));
            }
            else
            {
                column.Add(value);
            }
        };
    }

    /// <summary>A date, or a label of single precision: line 1010.1, and not 1010.0999755859375.</summary>
    private static string? Spell(double value, CfValues values)
    {
        if (double.IsNaN(value) || values.Dummies.Contains(value))
        {
            return null;
        }

        return values.Times is { } times ? times.Spell(value) : $"{(float)value}";
    }

    /// <summary>Adds to each element's description its coordinate, such as the time of its gate.</summary>
    private void DescribeElements(IEnumerable<(int Element, Column Column)> columns, ArrayDimension elements)
    {
        if (table.Group.CoordinateOf(elements) is not { IsNumeric: true } coordinate)
        {
            return;
        }

        var places = coordinate.ReadNumbers();
        var values = new CfValues(coordinate, null, []);
        foreach (var (element, column) in columns)
        {
            var place = $"{coordinate.Name} {values.Unpack(places[element]):G7} {CfValues.UnitOf(coordinate)}".TrimEnd();
            column.Description = column.Description is null ? place : $"{column.Description}; {place}";
        }
    }
}
