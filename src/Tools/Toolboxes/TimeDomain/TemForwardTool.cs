using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemForwardTool : ITool
{
    private const string Columns = "moment,gate,dbdt,component,open_s,close_s,height_m";

    public ToolDescription Description { get; } =
        new(
            "tem-forward",
            "Transient of a layered earth",
            Toolbox.TimeDomain,
            """
            Computes what each gate of a time-domain system reads over a layered earth.
            The loop's shape, the receiver's place, the repeated waveform, the filters, the front gate and the gates' widths all count.
            The column dbdt is −dB/dt in V/(A·m⁴) as the instrument reads it, before its gate factor is applied. The height is the frame's.
            """,
            [.. TemSystemOptions.All, .. ForwardJob.Options, ForwardJob.Output]
        );

    public void Run(ToolRun run) => ForwardJob.Run(run, survey => JobFor(survey, run));

    private static ForwardJob JobFor(Survey? survey, ToolRun run)
    {
        var channels = TemSystemOptions.ToModel(run, survey).Channels;
        foreach (var channel in channels.Where(channel => channel.OutputScale is not null))
        {
            run.Report.Note($"{channel.Name()}: the system's file scales its data to {channel.OutputScale:G6} times dbdt");
        }

        var model = new TemForwardModel(new TemKernel(channels));
        return new(model, Columns, (data, height) => Rows(channels, data, height));
    }

    private static IEnumerable<string> Rows(TemChannel[] channels, double[] data, double height)
    {
        var datum = 0;
        foreach (var channel in channels)
        {
            foreach (var gate in channel.Gates)
            {
                var reading = ForwardJob.Cell(data[datum++]);
                var times = $"{ForwardJob.Cell(gate.Open)},{ForwardJob.Cell(gate.Close)}";
                yield return $"{channel.Moment},{gate.Number},{reading},{channel.Component},{times},{ForwardJob.Cell(height)}";
            }
        }
    }
}
