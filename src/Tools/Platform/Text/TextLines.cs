using System.Text;
using System.Text.Unicode;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>The lines of a text file as bytes, whatever its encoding and line ends. All text input passes through here.</summary>
/// <remarks>UTF-16 and UTF-32 become UTF-8. Other bytes pass unchanged, and <see cref="Decode"/> tells UTF-8 from Windows-1252.</remarks>
internal sealed class TextLines : IDisposable
{
    public const int LongestLine = 4 << 20;

    private const int Probe = 4096;
    private const int MostLinesInCell = 20;

    private readonly Stream source;
    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 18];
    private int start;
    private int end;
    private bool exhausted;

    /// <param name="source">Must be able to seek. It is closed with this object.</param>
    /// <param name="stated">The encoding of a file that does not show its own.</param>
    public TextLines(string name, Stream source, Encoding? stated = null)
    {
        Name = name;
        this.source = source;
        var head = buffer.AsSpan(0, source.ReadAtLeast(buffer.AsSpan(0, Probe), Probe, throwOnEndOfStream: false));
        var (encoding, markLength) = Recognise(head);
        encoding ??= head.StartsWith(Encoding.UTF8.Preamble) ? null : stated;
        source.Position = markLength;
        stream = encoding is null ? source : Encoding.CreateTranscodingStream(source, encoding, Encoding.UTF8);
        Fill();
        if (IsBinary(buffer.AsSpan(0, Math.Min(end, Probe))))
        {
            Dispose();
            throw new RefusalException($"{name} is a binary file, not text. Export the data as Geosoft XYZ or CSV.");
        }
    }

    /// <summary>Spaces and tabs, and the NUL and end-of-file bytes with which old programs pad.</summary>
    public static ReadOnlySpan<byte> Blanks => " \t\0\u001a\f"u8;

    public string Name { get; }

    /// <summary>The number of the line last read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the line last read had a line end.</summary>
    public bool Terminated { get; private set; }

    /// <summary>The first word that was not UTF-8, as Windows-1252 has it.</summary>
    public string? AssumedWindows1252 { get; private set; }

    public double FractionRead => (double)source.Position / Math.Max(source.Length, 1);

    public static bool IsComment(ReadOnlySpan<byte> row)
    {
        var text = row.TrimStart(Blanks);
        return text is [(byte)'/' or (byte)'#' or (byte)'%' or (byte)'!', ..] && !text.StartsWith("#N/A"u8);
    }

    public static string Decode(ReadOnlySpan<byte> bytes) => MixedText.Decode(bytes).Replace('\0', ' ');

    /// <summary>A small file as one string.</summary>
    public static string ReadAll(string name, Stream source, int mostCharacters)
    {
        using var lines = new TextLines(name, source);
        var text = new StringBuilder();
        while (lines.Next(out var line))
        {
            if (text.Append(Decode(line)).Append('\n').Length > mostCharacters)
            {
                throw new RefusalException($"{name} has over {mostCharacters:N0} characters, far too many for this kind of file.");
            }
        }

        return text.ToString();
    }

    /// <param name="line">Without its end, and valid until the next call.</param>
    public bool Next(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            var rest = buffer.AsSpan(start, end - start);
            var length = rest.IndexOfAny((byte)'\n', (byte)'\r');
            if (exhausted || (length >= 0 && length + 1 < rest.Length))
            {
                Terminated = length >= 0;
                line = Terminated ? rest[..length] : rest;
                start += line.Length;
                if (Terminated)
                {
                    start += rest[length..].StartsWith("\r\n"u8) ? 2 : 1;
                }

                Number += rest.IsEmpty ? 0 : 1;

                // Files joined end to end have a byte-order mark at each joint.
                line = line.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line;
                if (AssumedWindows1252 is null && !Utf8.IsValid(line))
                {
                    AssumedWindows1252 = FirstWordNotInUtf8(line);
                }

                return !rest.IsEmpty;
            }

            Fill();
        }
    }

    /// <summary>The next row of a table: a line, or several where a quoted cell has line breaks, which become spaces.</summary>
    public bool NextRow(out ReadOnlySpan<byte> row)
    {
        var found = Next(out row);
        var quote = row.LastIndexOf((byte)'"');
        if (
            quote >= 0
            && row.Count((byte)'"') % 2 == 1
            && row[..quote] is [] or [.., (byte)',' or (byte)';' or (byte)'\t']
            && !IsComment(row)
        )
        {
            List<byte> joined = [.. row];
            var open = true;
            var delimiter = quote > 0 ? row[quote - 1] : (byte)',';
            var delimiters = row.Count(delimiter);
            for (var extra = 0; open && extra < MostLinesInCell && Next(out var more); extra++)
            {
                // A line of a cell does not start with a digit and have the delimiters of a whole row.
                if (delimiters >= 2 && more.Count(delimiter) == delimiters && more is [>= (byte)'0' and <= (byte)'9', ..] && extra == 0)
                {
                    throw new RefusalException($"{Name}, row {Number - 1} opens a quote that would swallow the rows below it. Remove it.");
                }

                joined.AddRange([(byte)' ', .. more]);
                open = more.Count((byte)'"') % 2 == 0;
            }

            row = joined.ToArray();
        }

        row = MixedText.WithPlainBlanks(row);

        // Some loggers put their NMEA sentences, which have commas, in single quotes.
        if (row.IndexOf(",'$G"u8) >= 0)
        {
            var requoted = row.ToArray();
            requoted.AsSpan().Replace((byte)'\'', (byte)'"');
            row = requoted;
        }

        return found;
    }

    public void Dispose() => stream.Dispose();

    private static (Encoding? Encoding, int MarkLength) Recognise(ReadOnlySpan<byte> head)
    {
        foreach (var marked in (Encoding[])[Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            if (head.StartsWith(marked.Preamble))
            {
                return (marked, marked.Preamble.Length);
            }
        }

        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        // In UTF-16 without a mark, every other byte of Latin text is zero.
        var isWide = Math.Abs(zeros[0] - zeros[1]) > 0.4 * head.Length;
        var wideEncoding = zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return (isWide ? wideEncoding : null, 0);
    }

    private static string? FirstWordNotInUtf8(ReadOnlySpan<byte> line)
    {
        foreach (var word in line.SplitAny(" \t,;"u8))
        {
            if (!Utf8.IsValid(line[word]))
            {
                return Decode(line[word]);
            }
        }

        return null;
    }

    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        var controls = 0;
        foreach (var value in head)
        {
            controls += value is (> 0 and < 9) or (> 13 and < 32 and not 0x1a) ? 1 : 0;
        }

        return controls > 0.01 * head.Length || head.Count((byte)0) > 0.3 * head.Length;
    }

    private void Fill()
    {
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        end -= start;
        start = 0;
        if (end == buffer.Length)
        {
            if (end >= LongestLine)
            {
                throw new RefusalException(
                    $"{Name}, row {Number + 1} is over {LongestLine >> 20} MB long, so this is not a file of text lines."
                );
            }

            Array.Resize(ref buffer, 2 * end);
        }

        end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        exhausted = end < buffer.Length;
    }
}
