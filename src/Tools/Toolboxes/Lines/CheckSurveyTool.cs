using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class CheckSurveyTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly NumberParameter MinSpeed = new("min-speed", "Lowest speed", "The lowest ground speed allowed.")
    {
        Unit = "m/s",
        Minimum = 0,
    };
    private static readonly NumberParameter MaxSpeed = new("max-speed", "Highest speed", "The highest ground speed allowed.")
    {
        Unit = "m/s",
        Minimum = 0,
    };
    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the clearance; detected if it has a usual name."
    );
    private static readonly NumberParameter MinHeight = new("min-height", "Lowest clearance", "The lowest clearance allowed.")
    {
        Unit = "m",
    };
    private static readonly NumberParameter MaxHeight = new("max-height", "Highest clearance", "The highest clearance allowed.")
    {
        Unit = "m",
    };
    private static readonly NumberParameter Spacing = new(
        "line-spacing",
        "Planned line spacing",
        "The planned distance between lines; the median one if left out."
    )
    {
        Unit = "m",
        Minimum = 0.01,
    };

    private static readonly NumberParameter SpacingTolerance = new(
        "spacing-tolerance",
        "Spacing tolerance",
        "The fraction by which the distance to the next line may differ from that."
    )
    {
        Default = "0.5",
        Minimum = 0,
        Maximum = 9,
    };

    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap",
        $"The longest stretch allowed without a position or a value; {LineAxis.UsualGap} usual steps if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly ChannelParameter Channel = new(
        "channel",
        "Channel for noise and gaps",
        "The channel whose noise and gaps are checked."
    );
    private static readonly NumberParameter MaxNoise = new(
        "max-noise",
        "Highest noise",
        "The highest noise allowed, as a standard deviation in that channel's unit."
    )
    {
        Minimum = 0,
    };
    private static readonly NumberParameter MaxTilt = new("max-tilt", "Greatest tilt", "The greatest pitch or roll allowed.")
    {
        Unit = "°",
        Minimum = 0,
    };
    private static readonly NumberParameter Tolerated = new(
        "min-length",
        "Shortest stretch to report",
        "Shorter stretches beyond a limit are tolerated."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };

    private static readonly OutputParameter Output = new(
        Content.Layer,
        "output",
        "Failing stretches",
        "A GeoPackage with the layers failures and line_checks.",
        ".gpkg"
    )
    {
        Required = true,
        Layer = SurveyChecks.FailureLayer,
    };

    private static readonly OutputParameter Table = new(Content.File, "table", "Table per line", "The table per line as CSV.", ".csv");

    public ToolDescription Description { get; } =
        new(
            "check-survey",
            "Check a survey against its contract",
            Toolbox.Lines,
            """
            Checks speed, clearance, line spacing, gaps, tilt and noise against limits.

            It prints a table per line with its kilometres and the range of each measure, and writes the stretches that fail as
            a layer. A measure without a limit is only listed. Noise comes from the fourth difference over 21 records. Lines of
            the type other, such as turns, are counted but not checked. A failing survey is a result, and not an error.
            """,
            [
                .. Input,
                MinSpeed,
                MaxSpeed,
                Height,
                MinHeight,
                MaxHeight,
                Spacing,
                SpacingTolerance,
                MaxGap,
                Channel,
                MaxNoise,
                Attitude.Pitch,
                Attitude.Roll,
                MaxTilt,
                Tolerated,
                Output,
                Table,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        run.Begin("Checking");
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var report = new SurveyChecks(survey, track, [.. Checks(survey, track, run)], run.Arguments.Get(Tolerated));
        run.Report.Print(report.ToText());
        report.WriteLayers(run, Output);
        if (run.Arguments.Has(Table))
        {
            File.WriteAllText(run.Stage(Table).Path, report.ToCsv());
        }
    }

    private static IEnumerable<LimitCheck> Checks(Survey survey, Track track, ToolRun run)
    {
        var arguments = run.Arguments;
        LimitCheck? Check(string name, double[]? values, NumberParameter? lowest, NumberParameter highest, string lack)
        {
            var (low, high) = (lowest is null ? null : arguments.Find(lowest), arguments.Find(highest));
            return low > high ? throw new RefusalException($"{lowest} is above {highest}.")
                : values is not null ? new(name, values, low, high)
                : (low ?? high) is null ? null
                : throw new RefusalException($"The {name} of {survey.Name} cannot be checked without {lack}.");
        }

        var (time, values, attitude) = (survey.ReadTime(), survey.ReadNumbers(arguments, Channel), Attitude.Read(survey, arguments));
        var height = survey.Choose(arguments, Height, survey.Metadata.Height, Role.Height);
        var (spacing, share) = (arguments.Find(Spacing) ?? LineSpacing.Of(track), arguments.Get(SpacingTolerance));
        var step = track.Lines.Select(line => LineAxis.MedianStep(track.DistancesAlong(line.Records))).Where(double.IsFinite).Median();
        run.Report.Note($"Clearance: {height ?? "no channel"}");
        LimitCheck?[] checks =
        [
            Check("speed", time is null ? null : FlightMeasures.Speed(track, time), MinSpeed, MaxSpeed, "a time; import it with --time"),
            Check("clearance", height is null ? null : survey.ReadMetres(height), MinHeight, MaxHeight, $"{Height}"),
            spacing is { } planned
                ? new("spacing", FlightMeasures.Spacing(track, planned), planned * (1 - share), planned * (1 + share))
                : null,
            new(
                "gap",
                FlightMeasures.Gaps(track, values),
                null,
                arguments.Find(MaxGap) ?? (double.IsNaN(step) ? null : LineAxis.UsualGap * step)
            ),
            Check(
                "tilt",
                attitude?.Pitch.Zip(attitude.Value.Roll, (pitch, roll) => Math.Max(Math.Abs(pitch), Math.Abs(roll))).ToArray(),
                null,
                MaxTilt,
                $"{Attitude.Pitch} or {Attitude.Roll}"
            ),
            Check("noise", values is null ? null : FlightMeasures.Noise(track, time, values), null, MaxNoise, $"{Channel}"),
        ];
        return checks.OfType<LimitCheck>();
    }
}
