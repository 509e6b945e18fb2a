using System.Text;
using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A page that is ready to be drawn. Its size is in points.</summary>
/// <param name="Name">Tells it from the others of its set.</param>
internal sealed record Sheet(string Name, SKSize Size, Action<Page> Draw)
{
    public const float PointsPerInch = 72;
    public const double PointsPerPaperMetre = PointsPerInch / 0.0254;

    /// <summary>The greatest side that PDF allows.</summary>
    private const float LongestSide = 14_400;

    /// <summary>All sheets as the pages of a PDF. In the other formats the first gets the path, and the rest their names after it.</summary>
    /// <param name="workers">Draw sheets ahead, for those that do not call GDAL.</param>
    public static void Save(
        string path,
        IReadOnlyList<Sheet> sheets,
        int dotsPerInch,
        Action<double>? progress = null,
        Workers? workers = null
    )
    {
        if (sheets.FirstOrDefault(sheet => !(Math.Max(sheet.Size.Width, sheet.Size.Height) <= LongestSide)) is { Size: var size })
        {
            throw new RefusalException(
                $"The sheet would measure {size.Width / PointsPerPaperMetre:0.0} m by {size.Height / PointsPerPaperMetre:0.0} m, and 5 m is the limit. Choose a smaller scale."
            );
        }

        // Skia swallows write errors, so it writes to memory only.
        using var bytes = new MemoryStream();
        using var document = FilePaths.Extension(path) == ".pdf" ? SKDocument.CreatePdf(bytes) : null;
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        (workers ?? Workers.One).InOrder<(int Index, byte[]? File, SKPicture? Picture)>(
            sheets.Count,
            () =>
                index =>
                    document is null
                        ? (index, FilePaths.Extension(path) == ".svg" ? sheets[index].ToSvg() : sheets[index].ToPng(dotsPerInch), null)
                        : (index, null, sheets[index].Recorded()),
            drawn =>
            {
                var sheet = sheets[drawn.Index];
                using var picture = drawn.Picture;
                var name =
                    Regex.Replace(sheet.Name, "[^A-Za-z0-9.-]+", "_").Trim('_') is { Length: > 0 and < 60 } plain && taken.Add(plain)
                        ? plain
                        : $"sheet_{drawn.Index + 1}";
                if (document is null)
                {
                    File.WriteAllBytes(
                        drawn.Index == 0 ? path : $"{Path.ChangeExtension(path, null)}_{name}{Path.GetExtension(path)}",
                        drawn.File!
                    );
                }
                else
                {
                    // Skia rounds a page to whole points, which would shift it.
                    document.BeginPage(MathF.Ceiling(sheet.Size.Width), MathF.Ceiling(sheet.Size.Height)).DrawPicture(picture);
                    document.EndPage();
                }

                progress?.Invoke((drawn.Index + 1.0) / sheets.Count);
            }
        );

        if (document is not null)
        {
            document.Close();
            File.WriteAllBytes(path, bytes.ToArray());
        }
    }

    public void Save(string path, int dotsPerInch) => Save(path, [this], dotsPerInch);

    public byte[] ToPng(int dotsPerInch)
    {
        var scale = dotsPerInch / PointsPerInch;
        using var surface = (
            Size.Width * Size.Height * scale * scale < 5e8
                ? SKSurface.Create(new SKImageInfo((int)(Size.Width * scale), (int)(Size.Height * scale)))
                : null
        ) ?? throw new RefusalException("The picture is too large for this computer's memory. Lower --dpi.");
        surface.Canvas.Scale(scale);
        Fill(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 3));

        // A chunk after the header states the resolution, so that the picture prints at its scale.
        byte[] bytes = png.ToArray(),
            density = [.. BigEndian((uint)Math.Round(dotsPerInch / 0.0254))];
        byte[] chunk = [.. "pHYs"u8, .. density, .. density, 1];
        return [.. bytes[..33], .. BigEndian(9), .. chunk, .. BigEndian(System.IO.Hashing.Crc32.HashToUInt32(chunk)), .. bytes[33..]];
    }

    private static IEnumerable<byte> BigEndian(uint value) => Enumerable.Range(0, 4).Select(i => (byte)(value >> (24 - (8 * i))));

    private SKPicture Recorded()
    {
        using var recorder = new SKPictureRecorder();
        Fill(recorder.BeginRecording(SKRect.Create(Size.Width + 1, Size.Height + 1)));
        return recorder.EndRecording();
    }

    private byte[] ToSvg()
    {
        using var bytes = new MemoryStream();
        using (var stream = new SKManagedWStream(bytes))
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(Size), stream))
        {
            Fill(canvas);
        }

        // Without a unit the size would be taken for pixels.
        return Encoding.UTF8.GetBytes(
            new Regex("width=\"([0-9.]+)\" height=\"([0-9.]+)\"").Replace(
                Encoding.UTF8.GetString(bytes.ToArray()),
                "width=\"$1pt\" height=\"$2pt\" viewBox=\"0 0 $1 $2\"",
                1
            )
        );
    }

    private void Fill(SKCanvas canvas)
    {
        var page = new Page(canvas);
        page.Box(SKRect.Create(Size.Width + 1, Size.Height + 1), SKColors.White);
        Draw(page);
    }
}
