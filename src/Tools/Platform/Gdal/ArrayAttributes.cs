using System.Globalization;
using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The attributes of a netCDF group or variable, by their names in any letter case.</summary>
internal sealed class ArrayAttributes
{
    private const int NumericClass = 0;
    private const int TextClass = 1;

    private readonly OrderedDictionary<string, Value> values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Copies a list of GDAL's attributes, and frees it.</summary>
    public ArrayAttributes(nint list, nuint count)
    {
        for (var i = 0; i < (int)count; i++)
        {
            var attribute = Marshal.ReadIntPtr(list, i * nint.Size);
            var name = GdalApi.Text(GdalApi.GDALAttributeGetName(attribute))!;
            var type = GdalApi.GDALAttributeGetDataType(attribute);
            var kind = GdalApi.GDALExtendedDataTypeGetClass(type);
            var isSingle = GdalApi.GDALExtendedDataTypeGetNumericDataType(type) == GdalApi.Float32;
            GdalApi.GDALExtendedDataTypeRelease(type);
            if (kind == NumericClass)
            {
                var numbers = NumbersOf(attribute);
                var spelled = numbers.Select(number => isSingle ? $"{(float)number}" : $"{number}");
                values[name] = new(string.Join(", ", spelled), numbers);
            }
            else if (kind == TextClass)
            {
                var text = string.Join(", ", GdalApi.TakeTexts(GdalApi.GDALAttributeReadAsStringArray(attribute))).Trim();
                values[name] = new(text, Parse(text) is { } number ? [number] : []);
            }
        }

        GdalApi.GDALReleaseAttributes(list, count);
    }

    public IEnumerable<string> Names => values.Keys;

    /// <returns>Null if the attribute is absent, empty, or "not_defined" as the GS convention has it.</returns>
    public string? Text(string name) =>
        values.TryGetValue(name, out var value) && value.Text is not ("" or "not_defined") ? value.Text : null;

    /// <summary>An attribute's numbers, also where one is written as text; none if it is absent or a word.</summary>
    public double[] Numbers(string name) => values.TryGetValue(name, out var value) ? value.Numbers : [];

    /// <summary>An attribute's only number. In single precision it is the decimal that was meant: 0.01, not 0.0099999998.</summary>
    public double? Number(string name) => Parse(Text(name));

    private static double? Parse(string? text) => double.TryParse(text, NumberStyles.Float, null, out var number) ? number : null;

    private static double[] NumbersOf(nint attribute)
    {
        var stored = GdalApi.GDALAttributeReadAsDoubleArray(attribute, out var count);
        if (stored == 0)
        {
            return [];
        }

        var numbers = new double[count];
        Marshal.Copy(stored, numbers, 0, numbers.Length);
        GdalApi.VSIFree(stored);
        return numbers;
    }

    private sealed record Value(string Text, double[] Numbers);
}
