using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Writes a set of sheets. Skia swallows write errors, so it draws into memory only.</summary>
internal static class SheetFiles
{
    /// <summary>The greatest side that PDF allows, in points.</summary>
    private const float LongestSide = 14_400;

    /// <summary>Sheets become the pages of a PDF. In other formats the first gets the path, and the rest their names after it.</summary>
    /// <param name="workers">Threads that draw sheets ahead; only for sheets that do not call GDAL.</param>
    public static void Save(
        string path,
        IReadOnlyList<Sheet> sheets,
        int dotsPerInch,
        Action<double>? progress = null,
        Workers? workers = null
    )
    {
        if (sheets.FirstOrDefault(sheet => !(Math.Max(sheet.Size.Width, sheet.Size.Height) <= LongestSide)) is { } tooLarge)
        {
            var width = tooLarge.Size.Width / Sheet.PointsPerPaperMetre;
            var height = tooLarge.Size.Height / Sheet.PointsPerPaperMetre;
            throw new RefusalException(
                $"The sheet would measure {width:0.0} m by {height:0.0} m, and 5 m is the limit. Choose a smaller scale."
            );
        }

        if (FilePaths.Extension(path) == ".pdf")
        {
            SavePages(path, sheets, progress, workers ?? Workers.One);
        }
        else
        {
            SaveFiles(path, sheets, dotsPerInch, progress, workers ?? Workers.One);
        }
    }

    private static void SavePages(string path, IReadOnlyList<Sheet> sheets, Action<double>? progress, Workers workers)
    {
        using var bytes = new MemoryStream();
        using var document = SKDocument.CreatePdf(bytes);
        workers.InOrder<(int Index, SKPicture Picture)>(
            sheets.Count,
            () => index => (index, sheets[index].Recorded()),
            drawn =>
            {
                using var picture = drawn.Picture;
                var size = sheets[drawn.Index].Size;

                // Skia rounds a page to whole points, which would shift it.
                document.BeginPage(MathF.Ceiling(size.Width), MathF.Ceiling(size.Height)).DrawPicture(picture);
                document.EndPage();
                progress?.Invoke((drawn.Index + 1.0) / sheets.Count);
            }
        );
        document.Close();
        File.WriteAllBytes(path, bytes.ToArray());
    }

    private static void SaveFiles(string path, IReadOnlyList<Sheet> sheets, int dotsPerInch, Action<double>? progress, Workers workers)
    {
        var isSvg = FilePaths.Extension(path) == ".svg";
        var paths = PathsOf(path, sheets);
        workers.InOrder<(int Index, byte[] Bytes)>(
            sheets.Count,
            () => index => (index, isSvg ? sheets[index].ToSvg() : sheets[index].ToPng(dotsPerInch)),
            drawn =>
            {
                File.WriteAllBytes(paths[drawn.Index], drawn.Bytes);
                progress?.Invoke((drawn.Index + 1.0) / sheets.Count);
            }
        );
    }

    /// <summary>A sheet whose name is empty, long or taken goes by its number.</summary>
    private static List<string> PathsOf(string first, IReadOnlyList<Sheet> sheets)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var paths = new List<string>();
        foreach (var (index, sheet) in sheets.Index())
        {
            var plain = Regex.Replace(sheet.Name, "[^A-Za-z0-9.-]+", "_").Trim('_');
            var name = plain.Length is > 0 and < 60 && taken.Add(plain) ? plain : $"sheet_{index + 1}";
            paths.Add(index == 0 ? first : $"{Path.ChangeExtension(first, null)}_{name}{Path.GetExtension(first)}");
        }

        return paths;
    }
}
