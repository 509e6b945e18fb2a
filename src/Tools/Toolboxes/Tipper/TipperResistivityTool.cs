using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class TipperResistivityTool(StyleLibrary styles) : ITool
{
    private const int MostLinesNamed = 8;

    private static readonly NumbersParameter StartResistivity = new(
        "start-resistivity",
        "Start resistivity",
        "The apparent resistivity at the start of each line: one value, or one per frequency."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 1e-3,
        Maximum = 1e7,
    };
    private static readonly NumbersParameter StartPhase = new(
        "start-phase",
        "Start phase",
        "The phase of the impedance at the start of each line, which is 45 over even ground: one value, or one per frequency."
    )
    {
        Unit = "°",
        Default = "45",
        Minimum = 0,
        Maximum = 90,
    };
    private static readonly FlagParameter StartAtEnd = new(
        "start-at-end",
        "Start at the last record",
        "Takes the start resistivity and phase to hold at each line's last record, not its first."
    );
    private static readonly InputParameter Stations = new(
        Content.Survey,
        "stations",
        "Radio-MT stations",
        "Points with measured rhoa and phase, or rhoa_<Hz> and phase_<Hz>, through which the result passes. A line without any "
            + "takes the start resistivity."
    );
    private static readonly NumberParameter StationDistance = new(
        "station-distance",
        "Distance of a station",
        "The greatest distance from a line at which a radio-MT station counts for it."
    )
    {
        Unit = "m",
        Default = "5",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Apparent resistivity",
        "The input plus rhoa and phase, or rhoa_<Hz> and phase_<Hz> for several frequencies."
    );

    public ToolDescription Description { get; } =
        new(
            "tipper-resistivity",
            "Apparent resistivity from the tipper",
            Toolbox.Tipper,
            """
            Integrates the tipper along each line into apparent resistivity and phase.
            The ground is taken to be two-dimensional. The tipper gives only changes, so each line needs a start value or a station.
            Any offset of the readings adds up along the line; several stations on a line take that drift out.
            """,
            [
                .. TipperChannels.Input,
                TipperChannels.Frequency,
                .. TipperChannels.Options,
                StartResistivity,
                StartPhase,
                StartAtEnd,
                Stations,
                StationDistance,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        if (!run.Arguments.Has(StartResistivity) && !run.Arguments.Has(Stations))
        {
            throw new RefusalException($"The tipper gives only changes of resistivity. Give {StartResistivity} or {Stations}.");
        }

        using var survey = TipperChannels.Open(run);
        var channels = TipperChannels.Read(survey, run);
        var file = run.Arguments.Find(Stations);
        using var stations = file is null ? null : SurveyInput.OpenOther(file, run, survey.Crs, hasLines: false);
        var results = new ChannelSet(survey);
        var faults = new List<LineFault>();
        var progress = run.Begin("Integrating");
        foreach (var (index, hertz) in channels.Frequencies(run.Arguments).Index())
        {
            var integration = IntegrationAt(hertz, index, channels, stations, run);
            var (impedances, outcomes) = integration.Run(channels.Tippers[index], channels.Profiles, run.Workers);
            faults.AddRange(FaultsAt(hertz, outcomes, channels.Profiles));
            AddChannels(results, impedances, hertz, suffix: channels.Count == 1 ? "" : TipperChannels.SuffixOf(hertz));
            run.WarnOf(
                impedances.Count(SurfaceImpedance.IsOutOfQuadrant),
                "record",
                $"with a phase outside 0 to 90° at {hertz} Hz. Check the start value, --flip, and the readings' offset."
            );
            progress((index + 1.0) / channels.Count);
        }

        var messages = MessagesOf(faults);
        var hasResult = results.Theme is not null;
        if (!hasResult)
        {
            throw new RefusalException(messages.FirstOrDefault($"{survey.Name} has no line with readings at two places."));
        }

        messages.ForEach(run.Report.Warn);
        results.Write(run, Output);
    }

    private static TipperIntegration IntegrationAt(double hertz, int index, TipperChannels channels, Survey? stations, ToolRun run)
    {
        var arguments = run.Arguments;
        var resistivity = arguments.Each(StartResistivity, channels.Count, "frequencies", _ => double.NaN)[index];
        var phase = arguments.Each(StartPhase, channels.Count, "frequencies", _ => 0)[index];
        return new(hertz, SurfaceImpedance.Of(resistivity, phase, hertz))
        {
            StartsAtEnd = arguments.Get(StartAtEnd),
            Stations = stations is null ? [] : ReadStations(hertz, channels, stations),
            StationDistance = arguments.Get(StationDistance),
        };
    }

    /// <summary>Those that have a position and both values, in the coordinates of the profiles.</summary>
    private static List<ImpedanceStation> ReadStations(double hertz, TipperChannels channels, Survey stations)
    {
        double[] Read(string name)
        {
            var withFrequency = name + TipperChannels.SuffixOf(hertz);
            return stations.Read(stations.Find(withFrequency) ?? stations.Require(channels.Count == 1 ? name : withFrequency, Stations));
        }

        var track = stations.Crs.Transform(stations.Track, channels.Crs);
        var resistivities = Read("rhoa");
        var phases = Read("phase");
        ImpedanceStation StationAt(int i) => new(track.X[i], track.Y[i], SurfaceImpedance.Of(resistivities[i], phases[i], hertz));
        var all = Enumerable.Range(0, stations.Count).Select(StationAt);
        return [.. all.Where(station => Complex.IsFinite(station.Impedance + station.X + station.Y))];
    }

    /// <summary>The first frequency that has any result colours the points.</summary>
    private void AddChannels(ChannelSet results, Complex[] impedances, double hertz, string suffix)
    {
        var resistivities = Array.ConvertAll(impedances, z => RoundNumbers.Significant(SurfaceImpedance.ApparentResistivity(z, hertz), 6));
        var phases = Array.ConvertAll(impedances, z => Math.Round(SurfaceImpedance.PhaseDegrees(z), 3));
        results.Add($"rhoa{suffix}", UnitNames.OhmMetre, $"Apparent resistivity at {hertz} Hz", resistivities);
        results.Add($"phase{suffix}", "°", $"Phase at {hertz} Hz", phases);
        if (results.Theme is null && impedances.Any(Complex.IsFinite))
        {
            results.Theme = Theme.Of($"rhoa{suffix}", styles.Resistivity);
        }
    }

    private static IEnumerable<LineFault> FaultsAt(double hertz, List<IntegrationOutcome> outcomes, List<StraightProfile> profiles)
    {
        foreach (var (outcome, profile) in outcomes.Zip(profiles))
        {
            if (outcome != IntegrationOutcome.Done)
            {
                yield return new($"At {hertz} Hz {Describe(outcome)}", profile.Label.Name);
            }
        }
    }

    private static string Describe(IntegrationOutcome fault) =>
        fault switch
        {
            IntegrationOutcome.TooFewReadings => "there are too few readings",
            IntegrationOutcome.NoKnownImpedance => "there is no station and no start value, so the result is NULL",
            IntegrationOutcome.NotConverged => "the iteration did not converge, as happens where the tipper nears 1, so the result is NULL",
            _ => $"a gap of over {TipperIntegration.LongGap} steps was bridged, which may offset all beyond it",
        };

    /// <summary>One for each cause, with the lines that it befell.</summary>
    private static List<string> MessagesOf(List<LineFault> faults) =>
        [
            .. faults
                .GroupBy(fault => fault.Cause, fault => fault.Line)
                .Select(lines => $"{lines.Key}, on line {Phrases.List(lines, MostLinesNamed)}."),
        ];

    private sealed record LineFault(string Cause, string Line);
}
