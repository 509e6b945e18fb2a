using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class CrossoversTool(StyleLibrary styles) : ITool
{
    /// <summary>
    /// The colours end at a multiple of this quantile, or the few crossings on steep flanks would leave all others in one class.
    /// </summary>
    private const double ColourQuantile = 0.8;
    private const double ColourReach = 1.5;
    private const double PointSize = 2.2;

    private static readonly SurveyInput Input = new("Survey", "A survey with tie lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to compare where lines cross.")
    {
        Required = true,
    };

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
            [.. Input, Channel, Crossings.Height, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var unit = survey.UnitOf(channel);
        var crossings = Crossings.Of(survey, channel);
        var heightChannel = Crossings.ChooseHeight(survey, run);
        var heights = heightChannel is null ? null : survey.ReadMetres(heightChannel);
        var misclosures = crossings.All.Select(crossover => crossover.Difference(crossings.Values)).ToArray();

        run.Report.Print(
            $"{Phrases.Count(misclosures.Length, "crossover")}; misclosure of {channel}{(unit is null ? "" : $" in {unit}")}: "
                + $"median size {crossings.MedianMisclosure(crossings.Values):G3}, "
                + $"median {misclosures.Median():G3}, RMS {misclosures.RootMeanSquare():G3}"
        );

        var reach = ColourReach * misclosures.Select(Math.Abs).Quantile(ColourQuantile);
        var colours = ColourScale.Fit(styles.Signed(unit), misclosures, -reach, reach);
        Layer(survey, crossings, misclosures, heights, unit).Write(run, Output, Qml.Points("misclosure", colours, PointSize));
    }

    private static PointLayer Layer(Survey survey, Crossings crossings, double[] misclosures, double[]? heights, string? unit)
    {
        var (track, crs, values, all) = crossings;
        var (x, y) = crs.Transform(
            [.. all.Select(crossover => crossover.Traverse.Of(track.X))],
            [.. all.Select(crossover => crossover.Traverse.Of(track.Y))],
            survey.Crs
        );
        var layer = new PointLayer(x, y, survey.Crs, survey.Metadata);
        layer.Add("line", all.Select(crossover => track.Lines[crossover.Traverse.Line].Label.Name));
        layer.Add("tie", all.Select(crossover => track.Lines[crossover.Tie.Line].Label.Name));
        layer.Add("line_value", unit, all.Select(crossover => crossover.Traverse.Of(values)));
        layer.Add("tie_value", unit, all.Select(crossover => crossover.Tie.Of(values)));
        layer.Add("misclosure", unit, misclosures);
        layer.Add("gradient", $"{unit ?? "1"}/m", all.Select(crossover => crossover.Gradient));
        layer.Add("height_difference", "m", all.Select(crossover => heights is null ? double.NaN : crossover.Difference(heights)));
        return layer;
    }
}
