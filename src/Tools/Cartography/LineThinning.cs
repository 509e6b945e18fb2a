using System.Runtime.CompilerServices;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Leaves out the vertices of a line that would not show, in one pass.</summary>
internal static class LineThinning
{
    /// <summary>How far a vertex that is left out may lie from the line, in points.</summary>
    private const float Tolerance = 0.15f;

    /// <summary>Keeps a vertex only where no straight line from the last one kept passes close to all since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SKPoint[] Of(SKPoint[] line)
    {
        var kept = new List<SKPoint> { line[0] };

        // The straight lines that will still do form a wedge about an axis, between two slopes, which each vertex narrows.
        var axis = SKPoint.Empty;
        var reach = 0f;
        var (lowSlope, highSlope) = (float.MinValue, float.MaxValue);
        for (var i = 1; i < line.Length; i++)
        {
            var offset = line[i] - kept[^1];
            if (axis.IsEmpty && offset.Length > Tolerance)
            {
                axis = SKPoint.Normalize(offset);
            }

            if (axis.IsEmpty)
            {
                continue;
            }

            var along = (offset.X * axis.X) + (offset.Y * axis.Y);
            var aside = (offset.Y * axis.X) - (offset.X * axis.Y);
            var turnsBack = along < reach - Tolerance || along <= 0;
            if ((turnsBack || aside < lowSlope * along || aside > highSlope * along) && reach > 0)
            {
                // The vertex before starts a new wedge, in which this one is looked at again.
                i--;
                kept.Add(line[i]);
                axis = SKPoint.Empty;
                reach = 0;
                (lowSlope, highSlope) = (float.MinValue, float.MaxValue);
            }
            else
            {
                reach = Math.Max(reach, along);
                lowSlope = Math.Max(lowSlope, (aside - Tolerance) / along);
                highSlope = Math.Min(highSlope, (aside + Tolerance) / along);
            }
        }

        return [.. kept, line[^1]];
    }
}
