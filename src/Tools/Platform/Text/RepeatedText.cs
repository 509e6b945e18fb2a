namespace AeroGeo.Tools.Platform.Text;

/// <summary>Decodes the cells of a column in turn. A label repeats for thousands of rows, which then share one string.</summary>
internal sealed class RepeatedText(Func<ReadOnlySpan<byte>, string?>? decode = null)
{
    private byte[] previous = [];
    private string? text;

    /// <returns>Null for an empty cell.</returns>
    public string? Of(ReadOnlySpan<byte> cell)
    {
        if (!cell.SequenceEqual(previous))
        {
            previous = cell.ToArray();
            text = cell.IsEmpty ? null : Decode(cell);
        }

        return text;
    }

    private string? Decode(ReadOnlySpan<byte> cell) => decode is null ? TextLines.Decode(cell) : decode(cell);
}
