using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>Turns a section's tippers to north, from the angle that the file states or else from the sensors' azimuths.</summary>
internal sealed class EdiAxes(EdiSection section, RunContext run)
{
    private const double RightAngle = 90;

    private readonly double? sensorX = section.Sensor("HX")?.Number("AZM");
    private readonly double? sensorY = section.Sensor("HY")?.Number("AZM");

    /// <param name="angle">The azimuth of its x axis in degrees; null if it is in the axes of the sensors.</param>
    public TipperEstimate ToNorth(TipperEstimate tipper, double? angle)
    {
        var x = sensorX ?? 0;
        if (angle is not { } stated)
        {
            // Some programs write the same azimuth for all sensors.
            return tipper.ToNorth(x, sensorY is { } y && y != x ? y : x + RightAngle);
        }

        if (stated == 0 && Math.IEEERemainder(x, 360) != 0)
        {
            run.WarnOnce(
                $"{section.Head.File}: the sensor HX points to {x}°, and the rotation of 0 is taken to say that the tipper was turned "
                    + $"to north since. If it was not, give the tipper tools --azimuth {x}."
            );
        }

        return tipper.ToNorth(stated, stated + RightAngle);
    }
}
