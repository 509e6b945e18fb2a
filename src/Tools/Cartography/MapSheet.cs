using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A page with one panel per band of a grid, all on one colour scale and at one map scale.</summary>
/// <param name="Lines">Flight lines in the grid's CRS.</param>
internal sealed record MapSheet(string Title, Raster Grid, ColourScale Scale, Track? Lines)
{
    private const float Margin = 22;
    private const float Gap = 14;
    private const float TitleHeight = 26;
    private const float CaptionHeight = 14;
    private const float AxisRoom = 14;
    private const float FooterHeight = 52;

    /// <summary>The room for all panels together.</summary>
    private static readonly SKSize Field = new(720, 560);

    /// <summary>What the colours stand for, if the bands are those of a ternary image.</summary>
    public IReadOnlyList<TernaryBand>? Colours { get; init; }

    public void Save(string path, int dotsPerInch)
    {
        var (ground, count) = (Ground(), Colours is null ? Grid.Bands.Count : 1);
        var caption = count > 1 || (Grid.Bands[0].Name != Title && Colours is null) ? CaptionHeight : 0;
        int RowsFor(int across) => (count + across - 1) / across;
        double ScaleFor(int across) =>
            Math.Min(
                ((Field.Width + Gap) / across - Gap) / ground.Width,
                ((Field.Height + Gap) / RowsFor(across) - Gap - caption) / ground.Height
            );
        var columns = Enumerable.Range(1, count).MaxBy(ScaleFor);
        var panel = new SKSize((float)(ground.Width * ScaleFor(columns)), (float)(ground.Height * ScaleFor(columns)));
        var pitch = new SKSize(panel.Width + Gap, panel.Height + Gap + caption);
        var panels = SKRect.Create(
            Margin + AxisRoom,
            Margin + TitleHeight + caption,
            (columns * pitch.Width) - Gap,
            (RowsFor(columns) * pitch.Height) - Gap - caption
        );
        var barHeight = Colours is not null
            ? Ternary.LegendSize.Height
            : Math.Clamp(panels.Height, 11 * Scale.Classes, Math.Max(340, 11 * Scale.Classes));
        var footer = Math.Max(panels.Bottom + AxisRoom, panels.Top + barHeight) + Gap;
        var size = new SKSize(
            panels.Right + Gap + (Colours is null ? MapKeys.ColourBarWidth(Scale) : Ternary.LegendSize.Width - Gap) + Margin,
            footer + FooterHeight
        );
        var spacing = Lines is null ? null : LineSpacing.Of(Lines);

        Page.Save(path, size, dotsPerInch, page =>
        {
            page.Text(Title, panels.Left, Margin + 6, 15, room: size.Width - panels.Left - Margin);
            for (var index = 0; index < count; index++)
            {
                var (row, column) = Math.DivRem(index, columns);
                var map = new MapPanel(
                    page,
                    SKRect.Create(new(panels.Left + (column * pitch.Width), panels.Top + (row * pitch.Height)), panel),
                    ground
                );
                if (Colours is null)
                {
                    map.DrawCells(Grid.Frame, Grid.Bands[index].Values, Scale);
                }
                else
                {
                    map.DrawColours(Grid.Frame, Grid.Bands);
                }

                if (Lines is not null)
                {
                    map.DrawLines(Lines, spacing);
                }

                map.DrawFrame(numberBottom: index + columns >= count, numberLeft: column == 0);
                page.Text(caption > 0 ? Grid.Bands[index].Name : "", map.Box.Left, map.Box.Top - 8, 10, room: panel.Width);
            }

            if (Colours is null)
            {
                MapKeys.ColourBar(page, Scale, panels.Right + Gap, panels.Top, barHeight);
            }
            else
            {
                Ternary.Legend(page, Colours, panels.Right + Gap / 2, panels.Top);
            }

            MapKeys.ScaleBar(page, ScaleFor(columns), panels.Left, footer, Math.Min(170, 0.7f * panels.Width));
            MapKeys.NorthArrow(page, panels.Right - 5, footer - 6);
            var notes = $"{Grid.Crs}, metres. Cells of {Grid.Frame.Cell:0.##} m.{(Lines is null ? "" : " Thin lines are flight lines.")}";
            page.Text(notes, panels.Left, footer + 32, 7.5f, room: size.Width - panels.Left - Margin);
        });
    }

    /// <summary>The grid's extent, widened where it is too narrow a strip to carry a frame.</summary>
    private Extent Ground()
    {
        var frame = Grid.Frame;
        double width = frame.Columns * frame.Cell,
            height = frame.Rows * frame.Cell;
        double padEast = Math.Max(0, (0.4 * height) - width) / 2,
            padNorth = Math.Max(0, (0.25 * width) - height) / 2;
        return new(frame.West - padEast, frame.North - height - padNorth, frame.West + width + padEast, frame.North + padNorth);
    }
}
