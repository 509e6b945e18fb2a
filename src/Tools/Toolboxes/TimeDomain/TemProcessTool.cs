using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemProcessTool : ITool
{
    private const double UsualSpeed = 12.5;

    private static readonly SurveyInput Input = new(
        "Raw survey",
        "Raw decays with times and heights, as from tem-navigation or a RAW export of Aarhus Workbench."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Soundings",
        "The averages LM_dbdt_01… and their errors LM_std_01…, for tem-invert."
    );
    private static readonly OutputParameter Flagged = new(
        Content.Survey,
        "flagged",
        "Flagged raw survey",
        "The input plus what was culled, and why.",
        ".gpkg"
    );

    public ToolDescription Description { get; } =
        new(
            "tem-process",
            "Cull and average transients",
            Toolbox.TimeDomain,
            """
            Normalises raw decays, culls those that are tilted or coupled, and averages the rest into soundings.
            In both outputs cull_LM and cull_HM hold the first gate that is not used, and reason_LM and reason_HM say why. Edit a cull in QGIS,
            to 1 for no gates or 0 for all. Your edits stand when the tool is run again to the same files, or on the flagged survey.
            The defaults are those of the Danish guideline, for 45 km/h.
            """,
            [.. Input, .. RawDecays.Options, FitChannels.Elevation, .. Couplings.Options, .. Averaging.Options, Output, Flagged]
        );

    /// <summary>The time, or else what it would be at the usual speed.</summary>
    public static double[] Clock(Survey survey) =>
        survey.ReadTime()
        ?? (
            MetricCrs.Project(survey.Track, survey.Crs).Track is var track
                ? track.PerLine(line => Array.ConvertAll(track.DistancesAlong(line), metres => metres / UsualSpeed))
                : []
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (raw, clock, height) = (RawDecays.Read(survey, run), Clock(survey), GateChannels.HeightOf(survey, run.Arguments));
        if (survey.ReadTime() is null)
        {
            run.Report.Warn($"{survey.Name} has no times, so a speed of {UsualSpeed} m/s is assumed.");
        }

        var (automatic, averaging, progress) = (
            Couplings.Find(survey, raw, run),
            new Averaging(survey, clock, run),
            run.Begin("Averaging")
        );
        List<Column> flags = [],
            gates = [],
            summary = [];
        foreach (var (index, moment) in raw.Moments.Index())
        {
            var (name, present) = (moment.Channel.Name(), Enumerable.Range(0, survey.Count).Select(moment.Has).ToArray());
            var culls = Edited(
                [.. automatic[index].Zip(CullChannels.Edits(survey, name), (cull, edit) => edit ?? cull)],
                survey.Track,
                clock,
                Flagged,
                name,
                run
            );
            CullChannels.Apply(moment, culls);
            flags.AddRange(CullChannels.Columns(name, automatic[index], culls, record => present[record]));
            var (means, errors, cuts) = averaging.Of(raw, index, present);
            var final = Edited(cuts, averaging.Track, averaging.Times, Output, name, run);
            IEnumerable<Column> Columns(string kind, double[][] values) =>
                moment.Channel.Gates.Zip(values, (gate, own) =>
                    Column.Of($"{name}_{kind}_{gate.Number:00}", UnitNames.NormalisedVoltage, own.Select(value => RoundNumbers.Significant(value, 5)))
                );
            gates.AddRange([.. Columns("dbdt", means), .. Columns("std", errors)]);
            summary.AddRange([
                Column.Of(
                    $"gates_{name}",
                    null,
                    final.Select(
                        (cull, i) =>
                            (double)moment.Channel.Gates.Where((gate, g) => cull.Keeps(gate.Number) && double.IsFinite(means[g][i])).Count()
                    )
                ),
                .. CullChannels.Columns(name, cuts, final, _ => true),
            ]);
            run.Report.Note(
                $"{name}, raw: {CullChannels.Summary(culls.Where((_, record) => present[record]))}. Averaged: {CullChannels.Summary(final)}"
            );
            progress((index + 1.0) / raw.Moments.Count);
        }

        WriteSoundings(survey, raw, averaging, height, [.. summary, .. gates], run);
        if (run.Arguments.Has(Flagged))
        {
            SurveyOutput
                .Extending(
                    survey,
                    run,
                    flags.ConvertAll(column => new NewChannel(column.Name, null, column.Description, column.IsText)),
                    theme: CullChannels.Theme(raw.Moments[^1].Channel.Name())
                )
                .Write(run, Flagged, "Writing the flags", () => range => [.. flags.Select(column => column.Block(range, null))]);
        }
    }

    private static Cull[] Edited(Cull[] culls, Track track, double[] times, OutputParameter output, string moment, ToolRun run)
    {
        var (edits, keys) = (CullChannels.EditsIn(run, output, moment), CullChannels.Keys(track, times).ToList());
        return edits.Keys.Except(keys).Count() is > 0 and var lost
            ? throw new RefusalException(
                $"{run.Arguments.Get(output)} has {Phrases.Count(lost, "edit")} of cull_{moment} at times that this run lacks, which would be lost. Give {output} another name."
            )
            : [.. keys.Zip(culls, (key, cull) => edits.GetValueOrDefault(key, cull))];
    }

    private static void WriteSoundings(Survey survey, RawDecays raw, Averaging averaging, string height, List<Column> columns, ToolRun run)
    {
        var counts = raw.Moments.ConvertAll(moment =>
            (moment.Channel.Moment, Gates: columns.Single(column => column.Name == $"gates_{moment.Channel.Name()}"))
        );
        string[] kinds =
        [
            .. averaging.Times.Select(
                (_, i) =>
                    string.Join('+', counts.Where(count => count.Gates.Number(i) > 0).Select(count => count.Moment).Distinct())
                        is { Length: > 0 } kind
                        ? kind
                        : "none"
            ),
        ];
        var ground = survey.Choose(run.Arguments, FitChannels.Elevation, survey.Metadata.Elevation, Role.Elevation);
        Column Rounded(string name, string unit, double[] values) => Column.Of(name, unit, values.Select(value => Math.Round(value, 2)));
        Column?[] navigation =
        [
            Column.Of(SurveyFormat.Time, "s", averaging.Times),
            Rounded("height", "m", averaging.Mean(survey.ReadMetres(height))),
            ground is null ? null : Rounded("topo", "m", averaging.Mean(survey.ReadMetres(ground))),
            Rounded("speed", "m/s", FlightMeasures.Speed(MetricCrs.Project(averaging.Track, survey.Crs).Track, averaging.Times)),
            Rounded("tilt", "°", averaging.Mean(raw.Tilts)),
            Column.Of("moments", kinds),
        ];
        var system = raw.System with
        {
            Channels = Array.ConvertAll(raw.System.Channels, channel => channel.Calibrated() with { Prefix = null }),
        };
        run.Report.Note(
            $"{Phrases.Count(kinds.Length, "sounding")}: {Phrases.List(kinds.CountBy(kind => kind).Select(kind => $"{kind.Key} {kind.Value:N0}"))}"
        );

        ImportedSurvey
            .Of(
                averaging.Track,
                survey.Crs,
                [.. navigation.OfType<Column>(), .. columns],
                new()
                {
                    TemSystem = system,
                    Height = "height",
                    SourceHeader = survey.Metadata.SourceHeader,
                    History = survey.Metadata.History,
                }
            )
            .Write(run, Output, new("height", _ => Qml.Kinds("moments", kinds.Distinct().Order())));
    }
}
