using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The heights of gravity stations, and the options that say what they count from.</summary>
/// <param name="Heights">Metres above sea level if a geoid is known; else above whatever the channel counts from.</param>
/// <param name="Lift">What to add to all heights for the surface to which the reductions refer.</param>
/// <param name="Name">What messages call the heights.</param>
internal sealed record StationHeights(double[] Heights, double[] Lift, string Name)
{
    // Heights outside these limits, in metres, are taken as dummies.
    private const double LowestHeight = -12_000;
    private const double HighestHeight = 1e6;

    /// <summary>A grid with values of more than this many metres is no geoid.</summary>
    private const double GreatestUndulation = 120;

    public static readonly ChoiceParameter<Datum> Reference = new(
        "reference",
        "Reduce to",
        "With --geoid: the surface from which the reductions count; auto is that of the heights."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly ChannelParameter Height = new(
        "height",
        "Height of the meter",
        "The channel with the meter's height above sea level or the ellipsoid, or one height in metres; detected if it has a usual name."
    );
    private static readonly ChoiceParameter<Datum> HeightDatum = new(
        "height-datum",
        "Heights are above",
        "The surface from which the meter's heights count; auto is sea level, "
            + "unless the channel's name or description suggests the ellipsoid."
    )
    {
        Default = "auto",
    };
    private static readonly GridInput Geoid = new(
        "geoid",
        "geoid",
        "A grid of the geoid's height above the ellipsoid, which converts between heights above sea level and above the ellipsoid.",
        required: false
    );

    public enum Datum
    {
        Auto,
        SeaLevel,
        Ellipsoid,
    }

    /// <summary>What to check if the heights are a constant off those of the ground.</summary>
    public static string DatumAdvice =>
        $"One may count from the ellipsoid: check {HeightDatum}, and {Geoid.File} and its sign. Tall forest lifts it too.";

    public static Parameter[] Options => [Height, HeightDatum, .. Geoid];

    /// <param name="mayBeZero">Whether a survey without heights is at sea level, as on a ship.</param>
    /// <param name="meetsGround">Whether the heights are to be compared with the ground's, which mostly count from sea level.</param>
    public static StationHeights Read(Survey survey, ToolRun run, bool mayBeZero, bool meetsGround)
    {
        var arguments = run.Arguments;
        var (name, stated) = Choose(survey, arguments, mayBeZero);
        var isEllipsoidal = IsEllipsoidal(survey, name, arguments.Get(HeightDatum));
        var reference = arguments.Has(Reference) ? arguments.Get(Reference) : Datum.Auto;
        var toEllipsoid = reference == Datum.Auto ? isEllipsoidal : reference == Datum.Ellipsoid;
        run.Report.Note($"Height: {name}, above {(isEllipsoidal ? "the ellipsoid" : "sea level")}");

        var heights = Array.ConvertAll(stated, height => height is > LowestHeight and < HighestHeight ? height : double.NaN);
        if (arguments.Has(Geoid.File))
        {
            if (!isEllipsoidal && !toEllipsoid && arguments.Get(HeightDatum) == Datum.Auto)
            {
                run.Report.Warn(
                    $"{Geoid.File} converts nothing, since {name} is taken as above sea level. If it is not, give {HeightDatum} ellipsoid."
                );
            }

            var geoid = ReadGeoid(survey, run);
            var aboveSea = isEllipsoidal ? Anomalies.Difference(heights, geoid) : heights;
            return new(aboveSea, toEllipsoid ? geoid : new double[survey.Count], name);
        }

        if (isEllipsoidal && meetsGround)
        {
            run.Report.Warn(
                $"The ground's heights are taken to count from the ellipsoid too. Most count from sea level; then give {Geoid.File}."
            );
        }

        if (toEllipsoid != isEllipsoidal)
        {
            throw new RefusalException($"{Reference} differs from what the heights count from. Give {Geoid.File} to convert them.");
        }

        return new(heights, new double[survey.Count], name);
    }

    private static (string Name, double[] Values) Choose(Survey survey, Arguments arguments, bool mayBeZero)
    {
        if (survey.ChannelOrNumber(arguments, Height, Roles.StationHeight) is { } channel)
        {
            HeightChecks.WarnIfNamedAboveGround(survey, channel.Name, Height);
            return channel;
        }

        if (survey.Z is { } z)
        {
            return ("the points' z", z);
        }

        if (!mayBeZero)
        {
            throw new RefusalException($"{survey.Name} has no channel with a usual name for the height. Give {Height}.");
        }

        return ("0", new double[survey.Count]);
    }

    /// <summary>What the option says; or else the channel, or one that it is a copy of.</summary>
    private static bool IsEllipsoidal(Survey survey, string channel, Datum stated) =>
        stated == Datum.Auto
            ? survey.Lineage.Ancestry(channel).Any(name => HeightDatums.IsEllipsoidal(name, survey.Metadata.Of(name).Description))
            : stated == Datum.Ellipsoid;

    private static double[] ReadGeoid(Survey survey, ToolRun run)
    {
        var undulations = Geoid.Sample(run, survey).Values[0];
        if (undulations.Any(undulation => Math.Abs(undulation) > GreatestUndulation))
        {
            throw new RefusalException($"{run.Arguments.Get(Geoid.File)} is no geoid: that is nowhere more than 110 m from the ellipsoid.");
        }

        return undulations;
    }
}
