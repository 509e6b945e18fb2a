using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A page that is ready to be drawn. Its size is in points.</summary>
/// <param name="Name">Tells the sheet from the others of its set.</param>
internal sealed record Sheet(string Name, SKSize Size, Action<Page> Draw)
{
    public const float PointsPerInch = 72;
    public const double PointsPerPaperMetre = PointsPerInch / MetresPerInch;

    private const double MetresPerInch = 0.0254;
    private const double MostPixels = 5e8;

    /// <summary>Writes a PNG, PDF or SVG, as the path's extension says.</summary>
    public void Save(string path, int dotsPerInch) => SheetFiles.Save(path, [this], dotsPerInch);

    public byte[] ToPng(int dotsPerInch)
    {
        var scale = dotsPerInch / PointsPerInch;
        var fits = Size.Width * Size.Height * scale * scale < MostPixels;
        using var surface = fits ? SKSurface.Create(new SKImageInfo((int)(Size.Width * scale), (int)(Size.Height * scale))) : null;
        if (surface is null)
        {
            throw TooLarge();
        }

        surface.Canvas.Scale(scale);
        Fill(new(surface.Canvas, isRaster: true));
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 3)) ?? throw TooLarge();
        return WithResolution(png.AsSpan(), dotsPerInch);
    }

    public byte[] ToSvg()
    {
        using var bytes = new MemoryStream();
        using (var stream = new SKManagedWStream(bytes))
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(Size), stream))
        {
            Fill(new(canvas));
        }

        // Without a unit the size would be taken for pixels.
        var size = new Regex("width=\"([0-9.]+)\" height=\"([0-9.]+)\"");
        var svg = Encoding.UTF8.GetString(bytes.ToArray());
        return Encoding.UTF8.GetBytes(size.Replace(svg, "width=\"$1pt\" height=\"$2pt\" viewBox=\"0 0 $1 $2\"", count: 1));
    }

    /// <summary>The drawing as a recording, to be played onto a page of a PDF.</summary>
    public SKPicture Recorded()
    {
        using var recorder = new SKPictureRecorder();
        Fill(new(recorder.BeginRecording(SKRect.Create(Size.Width + 1, Size.Height + 1))));
        return recorder.EndRecording();
    }

    private static RefusalException TooLarge() => new("The picture is too large for this computer's memory. Lower --dpi.");

    /// <summary>Puts a chunk after a PNG's header that states the resolution, so that the picture prints at its scale.</summary>
    private static byte[] WithResolution(ReadOnlySpan<byte> png, int dotsPerInch)
    {
        const int headerLength = 33;
        const byte perMetre = 1;
        var dotsPerMetre = BigEndian((uint)Math.Round(dotsPerInch / MetresPerInch));
        byte[] data = [.. dotsPerMetre, .. dotsPerMetre, perMetre];
        byte[] chunk = [.. "pHYs"u8, .. data];
        var checksum = BigEndian(Crc32.HashToUInt32(chunk));
        return [.. png[..headerLength], .. BigEndian((uint)data.Length), .. chunk, .. checksum, .. png[headerLength..]];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private void Fill(Page page)
    {
        page.Box(SKRect.Create(Size.Width + 1, Size.Height + 1), SKColors.White);
        Draw(page);
    }
}
