using System.Numerics;
using AeroGeo.Engine.Signals;
using NetTopologySuite.Geometries;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>A point at which the impedance was measured, in Ω, such as a radio-magnetotelluric station.</summary>
internal readonly record struct ImpedanceStation(double X, double Y, Complex Impedance);

/// <summary>How the integration of one line ended. Only the first two give impedances.</summary>
internal enum IntegrationOutcome
{
    Done,
    BridgedLongGap,
    TooFewReadings,
    NotConverged,
    NoKnownImpedance,
}

/// <summary>Integrates the tipper of one frequency along a survey's lines, from a start value or through stations.</summary>
/// <param name="Frequency">Hz.</param>
/// <param name="Start">The impedance at the start of each line that has no station, in Ω; NaN if there is none.</param>
internal sealed record TipperIntegration(double Frequency, Complex Start)
{
    /// <summary>A gap of more than this many of a line's usual steps is reported.</summary>
    public const double LongGap = 5;

    /// <summary>Whether the start value holds at each line's last record instead of its first.</summary>
    public bool StartsAtEnd { get; init; }

    public IReadOnlyList<ImpedanceStation> Stations { get; init; } = [];

    /// <summary>A station counts for the lines that pass within this many metres.</summary>
    public double StationDistance { get; init; }

    /// <returns>The impedance at each of the survey's records, NaN where there is none, and the outcome for each profile.</returns>
    public (Complex[] Impedances, List<IntegrationOutcome> Outcomes) Run(
        MeasuredTipper tipper,
        IReadOnlyList<StraightProfile> profiles,
        Workers workers
    )
    {
        var impedances = Array.ConvertAll(tipper.Tx, _ => Complex.NaN);
        var outcomes = workers.Map(profiles.Count, line => Integrate(tipper, profiles[line], impedances));
        return (impedances, outcomes);
    }

    /// <summary>Fills in the impedances of one profile's records.</summary>
    private IntegrationOutcome Integrate(MeasuredTipper tipper, StraightProfile profile, Complex[] impedances)
    {
        var readings = tipper.Along(profile);
        if (readings.Places.Length < 2)
        {
            return IntegrationOutcome.TooFewReadings;
        }

        if (TipperTransform.Solve(readings, Frequency) is not { } transform)
        {
            return IntegrationOutcome.NotConverged;
        }

        var records = Array.FindAll(profile.Records, record => Complex.IsFinite(tipper.Vector(profile, record).East));
        var known = KnownImpedances(profile, records, readings.Length);
        if (!Complex.IsFinite(known[0].Impedance))
        {
            return IntegrationOutcome.NoKnownImpedance;
        }

        var found = transform.Impedances(ProfileCurve.Through(known), Array.ConvertAll(records, profile.PlaceOf));
        for (var i = 0; i < records.Length; i++)
        {
            impedances[records[i]] = found[i];
        }

        return HasLongGap(readings.Places) ? IntegrationOutcome.BridgedLongGap : IntegrationOutcome.Done;
    }

    /// <summary>Those of the stations on a profile; the start value if there are none.</summary>
    /// <param name="records">The profile's records that have a reading.</param>
    /// <param name="length">The profile's, in metres. Stations that are farther from its axis need no closer look.</param>
    private List<(double Place, Complex Impedance)> KnownImpedances(StraightProfile profile, int[] records, double length)
    {
        var startRecord = StartsAtEnd ? records[^1] : records[0];
        return
        [
            .. Stations
                .Where(station => profile.Aside(station.X, station.Y) < length + StationDistance && IsOnPath(station, profile, records))
                .Select(station => (profile.Along(station.X, station.Y), station.Impedance))
                .DefaultIfEmpty((profile.PlaceOf(startRecord), Start)),
        ];
    }

    private bool IsOnPath(ImpedanceStation station, StraightProfile profile, int[] records)
    {
        var path = new LineString(Array.ConvertAll(records, record => new Coordinate(profile.Track.X[record], profile.Track.Y[record])));
        return path.IsWithinDistance(new Point(station.X, station.Y), StationDistance);
    }

    private static bool HasLongGap(double[] places)
    {
        var longestStep = places.Zip(places.Skip(1), (before, after) => after - before).Max();
        return longestStep > LongGap * LineAxis.MedianStep(places);
    }
}
