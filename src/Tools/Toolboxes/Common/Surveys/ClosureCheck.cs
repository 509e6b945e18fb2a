using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>A height at each record, and what messages call it.</summary>
internal sealed record NamedHeights(string Name, double[] Metres)
{
    /// <summary>Null if the survey has no such channel.</summary>
    public static NamedHeights? Stored(Survey survey, string? channel) =>
        survey.Find(channel) is { } name ? new(name, HeightChecks.StoredMetres(survey, name)) : null;
}

/// <summary>Warns unless the sensor's altitude is the ground's elevation plus the height above ground.</summary>
/// <remarks>A tool sets the heights that it computes with. The others are witnesses, which are found by their names.</remarks>
internal sealed class ClosureCheck(Survey survey)
{
    private const string FeetRemedy = "Have the file state that unit, or convert it to metres.";

    public NamedHeights? Altitude { get; init; }

    public NamedHeights? Height { get; init; }

    public NamedHeights? Ground { get; init; }

    /// <summary>What to check for an offset, where all three must share a datum; null where they need not.</summary>
    public string? DatumAdvice { get; init; }

    /// <summary>The usual range in metres of nine cells of the DEM that gave the ground.</summary>
    public double Relief { get; init; }

    /// <returns>Whether it warned.</returns>
    public bool Warn()
    {
        var fault = Fault();
        if (fault is not null)
        {
            survey.Run?.WarnOnce(fault);
        }

        return fault is not null;
    }

    private string? Fault()
    {
        var altitudeName = Altitude?.Name ?? Witness(Roles.Altitude, remembered: null);
        var heightName = Height?.Name ?? Witness(Roles.Height, survey.Metadata.Height);
        var groundName = Ground?.Name ?? Witness(Roles.Elevation, survey.Metadata.Elevation);
        if (heightName is null || altitudeName is null || (groundName ?? Altitude?.Name) is null)
        {
            return null;
        }

        var altitude = Altitude ?? NamedHeights.Stored(survey, altitudeName)!;
        var height = Height ?? NamedHeights.Stored(survey, heightName)!;
        if ((Ground ?? NamedHeights.Stored(survey, groundName)) is { } ground)
        {
            return FaultOfThree(altitude, height, ground);
        }

        return GroundTrial.SwingsAsFeet(MetricCrs.Project(survey.Track, survey.Crs).Track, altitude.Metres, height.Metres)
            ? $"{altitude.Name} rises and falls about three times as far as {height.Name}, so it seems to be in feet. {FeetRemedy}"
            : null;
    }

    private string? FaultOfThree(NamedHeights altitude, NamedHeights height, NamedHeights ground)
    {
        var closure = new HeightClosure(altitude.Metres, height.Metres, ground.Metres)
        {
            DatumError = DatumAdvice is null ? HeightClosure.AnyDatum : 0,
            Relief = Relief,
        };
        var (offset, scatter) = closure.AsStated;
        var finding = $"{altitude.Name} less {height.Name} should be the ground ({ground.Name}), "
            + $"but lies {Math.Abs(offset):0} ± {scatter:0} m {(offset < 0 ? "below" : "above")} it.";

        // A witness whose name leaves open what it counts from proves only what its shape shows.
        var isSure = (Altitude is not null || !IsVague(altitude.Name)) && (Height is not null || !IsVague(height.Name));
        var inFeet = closure.FeetByShape();
        inFeet = inFeet == FlightHeights.None && isSure ? closure.FeetBySize() : inFeet;
        if (inFeet != FlightHeights.None)
        {
            (FlightHeights Which, string Name)[] all =
            [
                (FlightHeights.Altitude, altitude.Name),
                (FlightHeights.Height, height.Name),
                (FlightHeights.Ground, ground.Name),
            ];
            var names = string.Join(" and ", all.Where(one => inFeet.HasFlag(one.Which)).Select(one => one.Name));
            return $"{finding} They agree with {names} in feet. {FeetRemedy}";
        }

        if (isSure && closure.IsScattered)
        {
            return ground.Metres.All(elevation => elevation == ground.Metres[0])
                ? $"{finding} The ground is not level: give a channel or a DEM for it."
                : $"{finding} The ground may be shifted, as by a wrong CRS, or be another area's; or one of the three is in feet.";
        }

        return isSure && closure.IsOffset
            ? $"{finding} {DatumAdvice ?? "That is more than the geoid and a tow cable explain. Check their units and datums."}"
            : null;
    }

    private bool IsVague(string channel) => RoleMeanings.IsVague(survey.Lineage.Ancestry(channel).Last());

    /// <summary>The newest copy of the best channel for a role, other than those in use. The log does not hear of it.</summary>
    private string? Witness(Role role, string? remembered)
    {
        var used = new[] { Altitude, Height, Ground }.Select(one => survey.Find(one?.Name)).OfType<string>();
        var free = survey.Names.Except(used.SelectMany(channel => survey.Lineage.Ancestry(channel))).ToList();
        var best = free.Find(name => name == remembered) ?? role.In(free.Where(name => !IsVague(name))) ?? role.In(free);
        return best is null ? null : survey.Lineage.CopiesOf(best).LastOrDefault(best);
    }
}
