namespace AeroGeo.Tools.Formats.Tables;

/// <summary>Turns texts into bytes and back. A text that repeats the one before it takes one byte, and comes back as one string.</summary>
internal static class PackedTexts
{
    private enum Mark : byte
    {
        Repeated,
        Missing,
        New,
    }

    public static byte[] Encode(string?[] texts)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, System.Text.Encoding.UTF8);
        writer.Write(texts.Length);
        string? previous = null;
        foreach (var text in texts)
        {
            var mark =
                text == previous ? Mark.Repeated
                : text is null ? Mark.Missing
                : Mark.New;
            writer.Write((byte)mark);
            if (mark == Mark.New)
            {
                writer.Write(text!);
            }

            previous = text;
        }

        return bytes.ToArray();
    }

    public static string?[] Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var texts = new string?[reader.ReadInt32()];
        string? text = null;
        for (var i = 0; i < texts.Length; i++)
        {
            text = (Mark)reader.ReadByte() switch
            {
                Mark.Repeated => text,
                Mark.Missing => null,
                _ => reader.ReadString(),
            };
            texts[i] = text;
        }

        return texts;
    }
}
