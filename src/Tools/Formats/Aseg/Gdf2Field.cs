using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Aseg;

/// <summary>One field of an ASEG-GDF2 definition file (.dfn), such as <c>RAW_SPEC:256F5.0:UNIT=CPS,NULL=-9</c>.</summary>
/// <param name="Kind">The Fortran letter: A for text, X for blanks, and I, F, E, D or G for numbers.</param>
/// <param name="Count">Over 1 for an array.</param>
internal sealed partial record Gdf2Field(
    string Name,
    char Kind,
    int Count,
    int Width,
    int Decimals,
    string? Null,
    string? Unit,
    string? Description
)
{
    public bool IsText => Kind is 'A' or 'L';

    /// <summary>The fields of the data records, and the tags with which records of other kinds start.</summary>
    public static (List<Gdf2Field> Fields, List<string> OtherRecords) Parse(string text, string file)
    {
        List<Gdf2Field> fields = [];
        List<string> others = ["COMM", "PROJ"];
        foreach (var (index, row) in text.Split('\n').Index())
        {
            if (!row.TrimStart().StartsWith("DEFN", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var parts = row.Split(';', StringSplitOptions.TrimEntries);
            var type = RecordType().Match(parts[0]).Groups[1].Value.ToUpperInvariant();
            if (type is "" or "DATA")
            {
                fields.AddRange(FieldsIn(parts, file, index + 1));
            }
            else
            {
                others.Add(type);
            }
        }

        // The record's own tag is no data, and files leave it out as often as not.
        fields.RemoveAll(field => field.Name.Equals("RT", StringComparison.OrdinalIgnoreCase));
        return (fields, others);
    }

    public string NameOf(int element) => ArrayNames.Of(Name, element, Count);

    /// <summary>The numbers that mean no value: NULL itself, and what it becomes when it is written in the field's format.</summary>
    public double[] Dummies()
    {
        const double leastRounded = 99;
        if (Null is null || !NumberText.TryParse(Null, DecimalMark.Point, out var dummy) || double.IsNaN(dummy))
        {
            return [];
        }

        if (Math.Abs(dummy) < leastRounded)
        {
            return [dummy];
        }

        // Fortran counts the digits of an E format in either of two ways, and programs often hold NULL in single precision.
        string[] formats = Kind is 'F' or 'I' ? [$"F{Decimals}"] : [$"E{Decimals}", $"E{Math.Max(Decimals - 1, 0)}"];
        double[] held = [dummy, (float)dummy];
        var written = held.Where(double.IsFinite).SelectMany(_ => formats, (value, format) => double.Parse(value.ToString(format)));
        return [.. written.Prepend(dummy).Distinct()];
    }

    public override string ToString()
    {
        string?[] attributes =
        [
            Null is null ? null : $"NULL={Null}",
            Unit is null ? null : $"UNIT={Unit}",
            Description is null ? null : $"NAME={Description}",
        ];
        var format = $"{(Count > 1 ? Count : "")}{Kind}{Width}{(Kind is 'F' or 'E' ? $".{Decimals}" : "")}";
        return $"{Name}:{format}:{string.Join(',', attributes.OfType<string>())}".TrimEnd(':');
    }

    /// <summary>The fields of one DEFN row. What follows a later semicolon without being a field is the rest of a description.</summary>
    private static IEnumerable<Gdf2Field> FieldsIn(string[] parts, string file, int row)
    {
        foreach (var (place, part) in parts.Index().Skip(1))
        {
            if (part == "" || part.StartsWith("END DEFN", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            if (Read(part) is { } field)
            {
                yield return field;
            }
            else if (place == 1)
            {
                throw new RefusalException($"{file}, row {row}: {Phrases.Quote(part)} is not a field with a format, such as EAST:F10.2.");
            }
        }
    }

    private static Gdf2Field? Read(string text)
    {
        if (Definition().Match(text) is not { Success: true } match)
        {
            return null;
        }

        int Number(string group, int otherwise) => match.Groups[group].Success ? int.Parse(match.Groups[group].Value) : otherwise;
        var rest = match.Groups["rest"].Value;
        string? Value(string key) =>
            Attribute()
                .Matches(rest)
                .FirstOrDefault(found => found.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase))
                ?.Groups["value"]
                .Value.Trim();
        var description = string.Join(
            ", ",
            new[] { Value("NAME"), Attribute().Replace(rest, "").Trim(' ', ',', ':') }.Where(words => !string.IsNullOrEmpty(words))
        );
        var kind = char.ToUpperInvariant(match.Groups["kind"].Value[0]);
        var (count, width) =
            kind == 'X' ? (1, Number("count", 1) * Number("width", 1)) : (Math.Max(Number("count", 1), 1), Number("width", 1));
        return new(
            match.Groups["name"].Value.Trim(),
            kind,
            count,
            width,
            Number("decimals", 0),
            Value("NULL"),
            UnitNames.Tidy(Value("UNIT")),
            description == "" ? null : description
        );
    }

    [GeneratedRegex(@"RT\s*=\s*(\w*)", RegexOptions.IgnoreCase)]
    private static partial Regex RecordType();

    [GeneratedRegex(
        @"^(?<name>[^:]+):\s*(?<count>[0-9]{1,5})?(?<kind>[AIFEDGLX])S?(?<width>[0-9]{1,4})?(\.(?<decimals>[0-9]{1,3}))?\s*(?<rest>[:,].*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Definition();

    [GeneratedRegex(@"(?<=[:,])\s*(?<key>NULL|UNIT|NAME)S?\s*[=:](?<value>[^,:]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Attribute();
}
