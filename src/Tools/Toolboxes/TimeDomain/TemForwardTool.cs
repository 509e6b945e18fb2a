using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemForwardTool : ITool
{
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

    public void Run(ToolRun run) => ForwardJob.Run(run, survey =>
        {
            var channels = TemSystemOptions.ToModel(run, survey).Channels;
            var gates = channels.SelectMany(channel => channel.Gates, (channel, gate) => (channel, gate)).ToList();
            return new(new TemForwardModel(new(channels)), "moment,gate,dbdt,component,open_s,close_s,height_m", (data, height) =>
                gates.Select(
                    (at, i) =>
                        $"{at.channel.Moment},{at.gate.Number},{ForwardJob.Cell(data[i])},{at.channel.Component},{ForwardJob.Cell(at.gate.Open)},{ForwardJob.Cell(at.gate.Close)},{ForwardJob.Cell(height)}"
                )
            );
        });
}
