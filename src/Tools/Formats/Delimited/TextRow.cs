using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>A row of a text file that is not blank.</summary>
internal sealed record TextRow(int Number, byte[] Bytes, bool Terminated)
{
    public bool IsComment { get; } = TextLines.IsComment(Bytes);

    public bool IsMarker { get; } = (LineMarker.Line(Bytes) ?? LineMarker.ShortLine(Bytes)) is not null;

    /// <summary>The row without the marks that start a comment.</summary>
    public ReadOnlySpan<byte> Uncommented() => IsComment ? Bytes.AsSpan().TrimStart(" \t/#%!"u8) : Bytes;
}
