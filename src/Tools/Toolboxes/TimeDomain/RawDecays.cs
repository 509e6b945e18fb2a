using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A survey's raw decays, normalised, calibrated and corrected for tilt.</summary>
/// <param name="Tilts">The greater of pitch and roll, in degrees; 0 where neither is known.</param>
/// <param name="Currents">For each moment; null if the survey does not state them.</param>
internal sealed record RawDecays(TemSystem System, List<GateReadings> Moments, double[] Tilts, List<double[]?> Currents)
{
    public static RawDecays Read(Survey survey, ToolRun run)
    {
        var system = SystemOf(survey, run.Arguments);
        var moments = GateChannels.Read(survey, system, run);
        var corrections = new GateCorrections(survey, run);
        var currents = moments.ConvertAll(moment => corrections.CurrentsOf(moment.Channel));
        foreach (var (moment, current) in moments.Zip(currents))
        {
            corrections.For(moment, current).Apply(moment, survey.Track, run.Workers);
        }

        GateChannels.CheckSizes(survey, moments, run);
        var calibrated = moments.ConvertAll(moment => moment with { Channel = moment.Channel.Calibrated() });
        return new(system, calibrated, [.. Enumerable.Range(0, survey.Count).Select(corrections.Tilt.GreatestAt)], currents);
    }

    /// <summary>One moment's value of an option that has one for all moments or one for each.</summary>
    public double OptionFor(int moment, NumbersParameter option, Arguments arguments, double otherwise) =>
        arguments.Each(option, Moments.Count, "moments", _ => otherwise)[moment];

    private static TemSystem SystemOf(Survey survey, Arguments arguments) =>
        TemSystemOptions.Find(arguments, survey)
        ?? WorkbenchGateTimes.SystemIn(survey.Metadata.SourceHeader)
        ?? throw new RefusalException($"{survey.Name} does not state its gate times. Give {TemSystemOptions.System}.");
}
