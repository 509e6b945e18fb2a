using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Ties the records to the dimensions that have one value for many of them, such as lines and flights.</summary>
/// <remarks>
/// An index variable gives each record's place in such a dimension, or a count variable gives the number of records at each place.
/// Geoscience Australia's files use both, as do the ragged arrays of the CF conventions.
/// </remarks>
internal sealed class Lookups
{
    /// <summary>The place of a record that has none.</summary>
    public const int Nowhere = -1;

    private readonly PointGroup table;
    private readonly string file;

    /// <param name="count">The number of records that are read.</param>
    public Lookups(PointGroup table, int count, string file)
    {
        this.table = table;
        this.file = file;
        table.Ties.ForEach(tie => Add(tie.Dimension, tie.Places[..count]));
        AddIndexed(table.Records, places: null, count);
        foreach (var variable in table.Group.Variables.Where(variable => variable is { IsNumeric: true, Dimensions.Length: 1 }))
        {
            if (IsCount(variable) && !Places.ContainsKey(variable.Dimensions[0]))
            {
                Add(variable.Dimensions[0], PlacesByCounts(variable, count));
            }

            if (IsCount(variable) || IsStart(variable))
            {
                Links.Add(variable);
            }
        }
    }

    /// <summary>Each record's place in each dimension that is tied to the records.</summary>
    public Dictionary<ArrayDimension, int[]> Places { get; } = [];

    /// <summary>The variables that only make the ties, and are no channels.</summary>
    public HashSet<ArrayVariable> Links { get; } = [];

    private bool IsCount(ArrayVariable variable) =>
        variable.Attributes.Text("sample_dimension") == table.Records.Name || IsCalled(variable, "index_count", "point_count");

    private bool IsStart(ArrayVariable variable) => IsCalled(variable, "index_line", "index_start", "start_index");

    /// <summary>Whether a variable beside the records has one of some names, alone or after that of its dimension.</summary>
    private bool IsCalled(ArrayVariable variable, params string[] names) =>
        !variable.IsAlong(table.Records)
        && names.Any(name => variable.Name.TrimStart('_') == name || variable.Name == $"{variable.Dimensions[0].Name}_{name}");

    private void Add(ArrayDimension dimension, int[] places)
    {
        Places[dimension] = places;
        AddIndexed(dimension, places, places.Length);
    }

    /// <summary>Follows the index variables along a dimension: from records to lines, and from lines on to flights.</summary>
    /// <param name="places">Each record's place in that dimension; null for the records' own.</param>
    private void AddIndexed(ArrayDimension dimension, int[]? places, int count)
    {
        foreach (var index in table.Group.Along(dimension).Where(variable => variable.IsNumeric))
        {
            if (TargetOf(index) is not { } target || target == table.Records || Places.ContainsKey(target))
            {
                continue;
            }

            var fills = CfValues.FillsOf(index);
            var stored = index.ReadNumbers(0, 0, places is null ? count : dimension.Size);
            var own = Array.ConvertAll(stored, number => double.IsNaN(number) || fills.Contains(number) ? Nowhere : Place(number));
            Links.Add(index);
            Add(target, places is null ? own : Array.ConvertAll(places, place => place == Nowhere ? Nowhere : own[place]));

            int Place(double number) =>
                number >= Nowhere && number < target.Size && double.IsInteger(number)
                    ? (int)number
                    : throw new RefusalException(
                        $"{file}: {index.Name} holds {number}, but {target.Name} has the places 0 to {target.Size - 1}. "
                            + "The file is damaged, or counts from 1; ask for a corrected one."
                    );
        }
    }

    /// <summary>The dimension whose places a variable gives; null if it is no index.</summary>
    private ArrayDimension? TargetOf(ArrayVariable index)
    {
        if (table.Group.Find(index.Attributes.Text("lookup")) is { Dimensions: [var looked] })
        {
            return looked;
        }

        var dimensions = table.Group.Variables.Where(other => other.Dimensions.Length == 1).Select(other => other.Dimensions[0]);
        return dimensions.FirstOrDefault(other =>
            other.Name == index.Attributes.Text("instance_dimension") || index.Name == $"{other.Name}_index"
        );
    }

    private int[] PlacesByCounts(ArrayVariable variable, int count)
    {
        var counts = variable.ReadNumbers();
        var starts = table.Group.Along(variable.Dimensions[0]).Find(other => other.IsNumeric && IsStart(other))?.ReadNumbers();
        var places = new int[count];
        Array.Fill(places, Nowhere);
        double end = 0;
        for (var place = 0; place < counts.Length; place++)
        {
            var start = starts?[place] ?? end;
            end = start + counts[place];
            if (!(start >= 0 && start <= end && end <= table.Records.Size))
            {
                throw Uneven(variable, counts);
            }

            places.AsSpan((int)Math.Min(start, count)..(int)Math.Min(end, count)).Fill(place);
        }

        return counts.Sum() == table.Records.Size && !places.Contains(Nowhere) ? places : throw Uneven(variable, counts);
    }

    private RefusalException Uneven(ArrayVariable variable, double[] counts) =>
        new(
            $"{file}: the {counts.Sum():N0} records that {variable.Name} counts do not cover the {table.Records.Size:N0} that there are. "
                + "The file is damaged; ask for a corrected one."
        );
}
