using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>Where a station lies, in degrees, and its elevation in metres or NaN.</summary>
internal sealed record EdiPlace(double Longitude, double Latitude, double Elevation)
{
    private const double MetresPerDegree = 111_200;
    private const double MetresPerFoot = 0.3048;

    /// <summary>Sensors within this many metres of a position are at that station.</summary>
    private const double StationWidth = 100;

    /// <summary>A sensor's X and Y beyond this many metres are map coordinates, and no offsets.</summary>
    private const double FarthestOffset = 100_000;

    /// <summary>The position in the head, unless that is missing or only repeats the point from which the sensors' offsets count.</summary>
    /// <param name="layout">The block =DEFINEMEAS; null if the file has none.</param>
    /// <param name="isOnly">Whether the file has no other station, so that its head is this one's.</param>
    public static EdiPlace Of(EdiBlock head, EdiBlock? layout, EdiBlock? sensor, bool isOnly, RunContext run)
    {
        var stated = In(head, "");
        var origin = (layout is null ? null : In(layout, "REF")) ?? stated;
        if (origin is null)
        {
            throw new RefusalException($"{head.File} states no position, or 0, 0. Add the rows LAT= and LONG= under >HEAD.");
        }

        var north = (sensor?.Number("X") ?? 0) * MetresPerUnit(layout);
        var east = (sensor?.Number("Y") ?? 0) * MetresPerUnit(layout);
        var offset = double.Hypot(north, east);
        var bySensor = offset is > StationWidth and < FarthestOffset ? origin.Moved(north, east) : origin;
        if (stated is not null && isOnly && stated.MetresTo(origin) > StationWidth)
        {
            if (stated.MetresTo(bySensor) > StationWidth + (0.01 * offset))
            {
                run.Report.Warn($"{head.File}: LAT and LONG are taken, though REFLAT and REFLONG lie {stated.MetresTo(origin):N0} m away.");
            }

            return stated;
        }

        if (bySensor == origin)
        {
            var place = stated ?? origin;
            return double.IsNaN(place.Elevation) ? place with { Elevation = origin.Elevation } : place;
        }

        run.Report.Warn(
            $"{head.File}: the station is put {north:0} m north and {east:0} m east of the stated position, as X and Y of its >HMEAS say."
        );
        return bySensor;
    }

    /// <returns>Null if the block states no position, or the 0, 0 that stands for none.</returns>
    private static EdiPlace? In(EdiBlock block, string prefix)
    {
        var latitude = Degrees(block, $"{prefix}LAT", 90);
        var longitude = Degrees(block, $"{prefix}LONG", 360) ?? Degrees(block, $"{prefix}LON", 360);
        if (latitude is null || longitude is null || (latitude == 0 && longitude == 0))
        {
            return null;
        }

        return new(longitude.Value, latitude.Value, (block.Number($"{prefix}ELEV") ?? double.NaN) * MetresPerUnit(block));
    }

    private static double? Degrees(EdiBlock block, string name, double greatest)
    {
        if (block.Entry(name) is not { } entry)
        {
            return null;
        }

        var degrees = Angles.Parse(entry) ?? Angles.Parse(block.Option(name) ?? "") ?? block.Number(name);
        if (Math.Abs(degrees ?? 0) > greatest)
        {
            throw block.Refuse($"has {name}={entry}, which is beyond {greatest}°. Mend it");
        }

        return degrees;
    }

    private static double MetresPerUnit(EdiBlock? block) =>
        block?.Option("UNITS")?.ToUpperInvariant() is "FT" or "FEET" ? MetresPerFoot : 1;

    private double MetresPerDegreeEast() => MetresPerDegree * Math.Cos(double.DegreesToRadians(Latitude));

    private EdiPlace Moved(double north, double east) =>
        this with { Longitude = Longitude + (east / MetresPerDegreeEast()), Latitude = Latitude + (north / MetresPerDegree) };

    private double MetresTo(EdiPlace other)
    {
        var east = Math.IEEERemainder(other.Longitude - Longitude, 360) * MetresPerDegreeEast();
        return double.Hypot(east, (other.Latitude - Latitude) * MetresPerDegree);
    }
}
