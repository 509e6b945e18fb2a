using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemForwardTool : ITool
{
    public ToolDescription Description { get; } =
        new(
            "fdem-forward",
            "Response of a layered earth",
            Toolbox.FrequencyDomain,
            """
            Computes what a system reads over a layered earth.
            The table has a row per coil pair, with in-phase and quadrature in ppm of the primary field. Both are positive over
            conductive ground for every geometry, and coaxial values are as measured, not times 4.
            For a layer of models each row also has the fid and line of its model.
            """,
            [
                SystemOptions.System,
                SystemOptions.Coils,
                .. ForwardJob.Options,
                SystemOptions.Permeability,
                SystemOptions.Permittivity,
                SystemOptions.DisplacementCurrents,
                ForwardJob.Output,
            ]
        );

    public void Run(ToolRun run) => ForwardJob.Run(run, survey =>
        {
            var system = SystemOptions.Given(run.Arguments)
                ?? survey?.Metadata.System
                ?? throw SystemOptions.Missing(
                    survey is null ? "No system is given" : $"{survey.Name} does not say which system measured it"
                );
            return new(
                new FdemForwardModel(
                    system.Coils.Select(coil => coil.Pair),
                    run.Arguments.Get(SystemOptions.DisplacementCurrents),
                    SystemOptions.MaterialsOf(run.Arguments)
                ),
                "frequency_hz,inphase_ppm,quadrature_ppm,coils,separation_m,height_m",
                (data, height) =>
                    system.Coils.Select(
                        (coil, i) =>
                            $"{coil.Frequency},{ForwardJob.Cell(data[2 * i])},{ForwardJob.Cell(data[(2 * i) + 1])},{$"{coil.Geometry}".ToLowerInvariant()},{coil.Separation},{ForwardJob.Cell(height)}"
                    )
            );
        });
}
