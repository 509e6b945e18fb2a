namespace AeroGeo.Tools.Formats.Tables;

/// <summary>Names the channels into which an array is spread.</summary>
internal static class ArrayNames
{
    /// <summary>The channel of an element, numbered from 1: RAW_SPEC_001. An array of one element keeps its name.</summary>
    /// <param name="element">From 0.</param>
    public static string Of(string array, int element, int count) =>
        count <= 1 ? array : $"{array}_{$"{element + 1}".PadLeft($"{count}".Length, '0')}";
}
