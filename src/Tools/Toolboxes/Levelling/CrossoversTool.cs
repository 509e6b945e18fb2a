using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class CrossoversTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with tie lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to compare.") { Required = true };
    private static readonly ChannelParameter Height = new(
        "height",
        "Height",
        "The channel with the sensor's height, above sea level or else above ground; detected if it has a usual name."
    );
    private static readonly OutputParameter Output = OutputParameter.Points("Crossovers", "crossovers");

    public ToolDescription Description { get; } =
        new(
            "crossovers",
            "Crossovers",
            Toolbox.Levelling,
            """
            Compares traverses with ties where they cross.

            Misclosure and height difference are the traverse's value less the tie's. The gradient is the horizontal one, per
            metre; where it is steep, a misclosure says little about levels. A crossing within a long gap is left out.
            """,
            [.. Input, Channel, Height, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var height = survey.Choose(run.Arguments, Height, null, Role.Altitude)
            ?? survey.Find(survey.Metadata.Height)
            ?? Role.Height.In(survey.Names);
        var (crossings, heights, unit) = (
            Crossings.Of(survey, channel),
            height is null ? null : survey.ReadMetres(height),
            survey.Metadata.Of(channel).Unit
        );
        IEnumerable<T> Each<T>(Func<Crossover, T> value) => crossings.All.Select(value);
        var misclosures = Each(crossing => crossing.Difference(crossings.Values)).ToArray();
        run.Report.Note($"Height: {height ?? "no channel"}");
        run.Report.Print(
            $"{Phrases.Count(misclosures.Length, "crossover")}; misclosure of {channel}{(unit is null ? "" : $" in {unit}")}: "
                + $"median size {crossings.Misclosure(crossings.Values):G3}, median {misclosures.Median():G3}, RMS {misclosures.RootMeanSquare():G3}"
        );

        var (x, y) = crossings.Crs.Transform(
            [.. Each(crossing => crossing.Traverse.Of(crossings.Track.X))],
            [.. Each(crossing => crossing.Traverse.Of(crossings.Track.Y))],
            survey.Crs
        );
        var layer = new PointLayer(x, y, survey.Crs, survey.Metadata);
        layer.Add("line", Each(crossing => survey.Track.Lines[crossing.Traverse.Line].Label.Name));
        layer.Add("tie", Each(crossing => survey.Track.Lines[crossing.Tie.Line].Label.Name));
        layer.Add("line_value", unit, Each(crossing => crossing.Traverse.Of(crossings.Values)));
        layer.Add("tie_value", unit, Each(crossing => crossing.Tie.Of(crossings.Values)));
        layer.Add("misclosure", unit, misclosures);
        layer.Add("gradient", $"{unit ?? "1"}/m", Each(crossing => crossing.Gradient));
        layer.Add("height_difference", "m", Each(crossing => heights is null ? double.NaN : crossing.Difference(heights)));

        // The few crossings on steep flanks would leave all others in the middle class.
        var reach = 1.5 * misclosures.Select(Math.Abs).Quantile(0.8);
        layer.Write(run, Output, Qml.Points("misclosure", ColourScale.Fit(styles.Signed(unit), misclosures, -reach, reach), 2.2));
    }
}
