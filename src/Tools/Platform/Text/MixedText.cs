using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>Text that has been through several programs: UTF-8 with bytes of Windows-1252 in it, and blanks of other kinds.</summary>
internal static partial class MixedText
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>One of these is in every unusual blank, in either encoding.</summary>
    private static readonly SearchValues<byte> BlankBytes = SearchValues.Create([0xa0, 0x80, 0xef]);

    /// <summary>Reads as UTF-8 what can be that, and any other byte as Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            var isUtf8 = Rune.DecodeFromUtf8(bytes, out var letter, out var length) == OperationStatus.Done;
            text.Append(isUtf8 ? letter.ToString() : Windows1252.GetString(bytes[..1]));
            bytes = bytes[(isUtf8 ? length : 1)..];
        }

        return text.ToString();
    }

    /// <summary>Makes spaces of non-breaking and other unusual blanks, but not in quotes, nor where they group a number's digits.</summary>
    public static ReadOnlySpan<byte> WithPlainBlanks(ReadOnlySpan<byte> row)
    {
        if (!row.ContainsAny(BlankBytes))
        {
            return row;
        }

        var plain = BlankOrKept().Replace(Decode(row), match => match.Groups["kept"].Success ? match.Value : " ");
        return Encoding.UTF8.GetBytes(plain);
    }

    [GeneratedRegex(
        @"(?<kept>""[^""]*""|(?<![0-9.])[1-9][0-9]{0,2}([\u00a0\u202f][0-9]{3}(?![0-9]))+)|[\u00a0\u2000-\u200b\u202f\u3000\ufeff]"
    )]
    private static partial Regex BlankOrKept();
}
