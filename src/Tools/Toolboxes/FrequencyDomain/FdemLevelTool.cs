using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemLevelTool : ITool
{
    /// <summary>BGR's choice (Ullmann et al. 2017).</summary>
    private const double SpacingsPerCutOff = 4;
    private const double HighestToFill = 200;

    private static readonly SurveyInput Input = new("Survey", "A survey with corrected readings on parallel lines.");
    private static readonly NumberParameter CutOff = new(
        "cut-off",
        "Cut-off across the lines",
        $"Stripes are what is shorter than this; {SpacingsPerCutOff} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap to fill",
        "Longer stretches without readings stay empty; 0 fills none."
    )
    {
        Unit = "m",
        Default = "700",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Levelled survey",
        "The input plus a channel NAME_lev for each reading, with 16 added to flag_<Hz> where it was filled."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-level",
            "Level EM readings",
            Toolbox.FrequencyDomain,
            """
            Removes stripes from in-phase and quadrature, and fills the gaps that masks have left.

            Readings change with height, so their half-space is levelled instead: the logarithm of apparent resistivity and the
            apparent depth are microlevelled, and the ties fitted. What that does to the readings is smoothed and taken off.
            """,
            [.. Input, .. Soundings.Channel, CutOff, MicrolevelJob.Smoothing, MicrolevelJob.Direction, MaxGap, GridJob.Cell, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (soundings, results) = (Soundings.ReadAll(survey, run), new ChannelSet(survey));
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var levelling = MicrolevelJob.For(survey, job, soundings.Readings[0], run, CutOff, SpacingsPerCutOff);
        var (progress, track, heights) = (
            run.Begin("Levelling"),
            job.Track,
            Array.ConvertAll(soundings.Heights, height => height <= HighestToFill ? height : double.NaN)
        );
        foreach (var (pair, coil) in soundings.Coils.Index())
        {
            var leveller = new ReadingLevelling(
                levelling,
                track,
                heights,
                () => new(coil.Pair, run.Arguments.Get(SystemOptions.DisplacementCurrents)),
                run.Workers
            );
            Complex[] readings = [.. Enumerable.Range(0, track.Count).Select(i => soundings.At(pair, i))];
            var errors = leveller.Errors(readings);
            readings = [.. readings.Zip(errors, (reading, error) => reading - error)];

            var (flags, gaps) = (soundings.Flags(survey, coil), Gaps(track, readings, run.Arguments.Get(MaxGap)));
            var modelled = gaps is [] ? [] : leveller.Interpolated(readings);
            gaps.RemoveAll(i => !Complex.IsFinite(modelled[i]));
            gaps.ForEach(i => (readings[i], flags[i]) = (modelled[i], flags[i] | ReadingFlags.Filled));
            (soundings.Readings[2 * pair], soundings.Readings[(2 * pair) + 1]) = (
                Array.ConvertAll(readings, reading => reading.Real),
                Array.ConvertAll(readings, reading => reading.Imaginary)
            );
            results.Add(
                soundings.FlagChannel(coil),
                null,
                "1 sferic, 2 power line, 4 noisy, 8 masked, 16 filled",
                Array.ConvertAll(flags, flag => (double)(int)flag),
                replaces: true
            );
            run.Report.Note(
                $"{coil}: RMS correction {errors.Select(error => error.Magnitude).RootMeanSquare():0.00} ppm; {Phrases.Count(gaps.Count, "reading")} filled"
            );
            progress((pair + 1.0) / soundings.Coils.Count);
        }

        soundings.AddTo(results, "_lev", "levelled");
        results.Theme = new(soundings.FlagChannel(soundings.Coils[0]), _ => Qml.Flags(soundings.FlagChannel(soundings.Coils[0])));
        results.Write(run, Output);
    }

    /// <summary>The records that lack a part, in stretches no longer than a length.</summary>
    private static List<int> Gaps(Track track, Complex[] readings, double longest) =>
        [
            .. track.Lines.SelectMany(line =>
                Runs.Where(line.Records.Count, i => !Complex.IsFinite(readings[line.Records.Start + i]))
                    .Select(gap => (gap with { Start = line.Records.Start + gap.Start }).All.Where(track.IsPlaced).ToArray())
                    .Where(gap => longest > 0 && track.LengthOf(gap) <= longest)
                    .SelectMany(gap => gap)
            ),
        ];
}
