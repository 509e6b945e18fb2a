using System.Numerics.Tensors;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>How every tool reads a survey: which channel plays a role, in what unit, and which records count.</summary>
/// <remarks>What is chosen, converted or left out is told to the log of the survey's <see cref="DoorRules"/>.</remarks>
internal static class Door
{
    /// <summary>The channel for a role: the one that the survey remembers, or else the best name; and of that the newest copy.</summary>
    /// <param name="option">The option by which the user could name another.</param>
    /// <returns>Null if no channel fits.</returns>
    public static string? Detect(
        this Survey survey,
        Role role,
        string? remembered = null,
        object? option = null,
        Func<string, bool>? isEligible = null
    )
    {
        if (survey.Find(remembered) is { } known)
        {
            return survey.Newest(known);
        }

        var candidates = role.AllIn(survey.Names.Where(isEligible ?? (_ => true)), survey.Metadata.SourceHeader);
        if (candidates is [])
        {
            return null;
        }

        var chosen = survey.Newest(candidates[0]);
        var rivals = candidates.Except(survey.Lineage.Ancestry(chosen)).ToList();
        if (rivals.Count > 0)
        {
            var remedy = option is null ? "" : $"; {option} chooses";
            survey.Run?.NoteOnce($"Taking {chosen} rather than {Phrases.List(rivals, 5)}{remedy}");
        }

        return chosen;
    }

    /// <summary>The channel that an option names for a role, with a warning if its name is that of another role.</summary>
    public static string RequireAs(this Survey survey, Role role, string name, object option)
    {
        var channel = survey.Require(name, option);
        if (RoleMeanings.Conflict(role, survey.Lineage.Ancestry(channel).Last()) is var (wanted, named))
        {
            survey.Run?.WarnOnce($"{channel} is taken as {wanted} ({option}), but its name is that of {named}.");
        }

        return channel;
    }

    /// <summary>The newest copy of a channel, or the channel itself if it has none.</summary>
    public static string Newest(this Survey survey, string channel) => survey.Newest([channel])[0];

    /// <summary>The newest copy of each of some channels that belong together.</summary>
    public static string[] Newest(this Survey survey, IReadOnlyList<string> channels)
    {
        string[] newest = [.. channels.Select(channel => survey.Lineage.CopiesOf(channel).LastOrDefault(channel))];
        var copies = newest.Except(channels).ToList();
        if (copies.Count > 0)
        {
            var originals = Phrases.List(channels.Except(newest), 4);
            survey.Run?.NoteOnce($"Taking the newest {(copies.Count == 1 ? "copy" : "copies")} of {originals}: {Phrases.List(copies, 4)}");
        }

        var passedOver = channels.Zip(newest, (channel, copy) => survey.Lineage.CopiesOf(channel).Except(survey.Lineage.Ancestry(copy)));
        if (passedOver.Zip(newest).FirstOrDefault(pair => pair.First.Any()) is ({ } others, var taken))
        {
            survey.Run?.WarnOnce(
                $"{taken} was not made from {Phrases.List(others, 3)}, and lacks what was done there. "
                    + "To have one step follow another, name the first one's copy in the second."
            );
        }

        return newest;
    }

    /// <summary>The unit that a survey states for a channel, or that its name holds; null if there is none.</summary>
    public static string? UnitOf(this Survey survey, string channel) => survey.Metadata.Of(channel).Unit ?? UnitNames.Within(channel);

    /// <summary>The unit of a pressure or a temperature, which a copy has from its original's name; null if there is none.</summary>
    /// <remarks>Bare degrees do not say of which scale.</remarks>
    public static string? UnitOfAirReading(this Survey survey, string channel) =>
        survey.Lineage.Ancestry(channel)
            .Select(name => survey.UnitOf(name) ?? Units.InNameOfAirReading(name))
            .FirstOrDefault(unit => unit is not (null or Units.Degree));

    /// <summary>What turns a channel into a unit: 1 if it states none, or with a warning one that cannot be converted.</summary>
    public static double FactorTo(this Survey survey, string channel, string unit)
    {
        if (survey.UnitOf(channel) is not { } stated)
        {
            return 1;
        }

        if (Units.Factor(stated, unit) is { } factor)
        {
            if (factor != 1)
            {
                survey.Run?.NoteOnce($"Converting from {stated} to {unit}");
            }

            return factor;
        }

        survey.Run?.WarnOnce(
            Units.IsKnown(stated)
                ? $"{channel} is said to be in {stated}, but is taken to be in {unit}. Is it the right channel?"
                : $"The unit {Phrases.Quote(stated)} is not known, and is taken as {unit}."
        );
        return 1;
    }

    public static double[] Read(this Survey survey, string channel) => survey.Read([channel])[0];

    /// <summary>Channels as numbers, in one pass over the file; NaN where they have none, or are not to be used.</summary>
    /// <param name="onlyNamedMasks">Passes over masks that name no channel.</param>
    public static double[][] Read(this Survey survey, IReadOnlyList<string> channels, bool onlyNamedMasks = false)
    {
        var values = survey.ReadStored(channels);
        foreach (var (channel, numbers) in channels.Zip(values))
        {
            Blank(numbers, survey.Exclusions.Of(channel, onlyNamedMasks));
        }

        DummyValues.Warn(survey.Name, channels, values, survey.Run);
        return values;
    }

    /// <summary>A channel in a unit, converted from the one that it states.</summary>
    public static double[] ReadIn(this Survey survey, string channel, string unit) =>
        Converted(survey, channel, survey.Read(channel), unit);

    public static double[] ReadMetres(this Survey survey, string channel) => survey.ReadIn(channel, Units.Metre);

    /// <summary>A pitch or roll in degrees, with a warning if it seems to be in radians.</summary>
    public static double[] ReadTilt(this Survey survey, string channel)
    {
        var degrees = survey.ReadIn(channel, Units.Degree);
        TiltUnits.WarnIfRadians(survey, channel, degrees);
        return degrees;
    }

    /// <summary>A sensor's height in metres. Like its position it is still known where the readings are masked.</summary>
    public static double[] ReadSensorHeight(this Survey survey, string channel) =>
        Converted(survey, channel, survey.Read([channel], onlyNamedMasks: true)[0], Units.Metre);

    /// <summary>A channel that a tool is to compute with, refused if it has no number that may be used.</summary>
    /// <param name="unit">Null for the channel's own.</param>
    public static double[] ReadNumbers(this Survey survey, string channel, string? unit = null)
    {
        var values = unit is null ? survey.Read(channel) : survey.ReadIn(channel, unit);
        if (!values.Any(double.IsFinite))
        {
            var usable = survey.Exclusions.Of(channel) is null ? "" : " that is not left out";
            throw new RefusalException($"{survey.Name} has no number in its channel {channel}{usable}.");
        }

        return values;
    }

    /// <summary>The records at which a channel's value was looked for and found absent, as a conductor is in a window of clay.</summary>
    /// <returns>Null for a channel in which NULL always means "not measured".</returns>
    public static bool[]? AbsentFrom(this Survey survey, string channel, double[] values)
    {
        var witnesses = survey.Lineage.Ancestry(channel).Select(name => survey.Find(SoughtWhere(survey.Metadata.Of(name))));
        if (witnesses.FirstOrDefault(name => name is not null) is not { } witness)
        {
            return null;
        }

        var isLeftOut = survey.Exclusions.Of(channel);
        var sought = survey.ReadStored(witness);
        return [.. values.Select((value, record) => double.IsNaN(value) && double.IsFinite(sought[record]) && isLeftOut?[record] != true)];
    }

    /// <summary>The themes of release 0.2.0 do not state it.</summary>
    private static string? SoughtWhere(ChannelInfo info) =>
        info is { MadeBy: "model-themes", Step: null } ? "first_resistivity" : info.SoughtWhere;

    private static double[] Converted(Survey survey, string channel, double[] values, string unit)
    {
        TensorPrimitives.Multiply(values, survey.FactorTo(channel, unit), values);
        return values;
    }

    private static void Blank(double[] values, bool[]? isLeftOut)
    {
        for (var record = 0; record < isLeftOut?.Length; record++)
        {
            if (isLeftOut[record])
            {
                values[record] = double.NaN;
            }
        }
    }
}
