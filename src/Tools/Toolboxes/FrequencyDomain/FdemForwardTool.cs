using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemForwardTool : ITool
{
    private const string Columns = "frequency_hz,inphase_ppm,quadrature_ppm,coils,separation_m,height_m";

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
                FdemSystemOptions.System,
                FdemSystemOptions.Coils,
                .. ForwardJob.Options,
                FdemSystemOptions.Permeability,
                FdemSystemOptions.Permittivity,
                FdemSystemOptions.DisplacementCurrents,
                ForwardJob.Output,
            ]
        );

    public void Run(ToolRun run) => ForwardJob.Run(run, survey => JobFor(survey, run.Arguments));

    private static ForwardJob JobFor(Survey? survey, Arguments arguments)
    {
        var system = FdemSystemOptions.Given(arguments) ?? survey?.Metadata.System;
        if (system is null)
        {
            throw FdemSystemOptions.Missing(survey is null ? "No system is given" : $"{survey.Name} does not say which system measured it");
        }

        var model = new FdemForwardModel(
            system.Coils.Select(coil => coil.Pair),
            arguments.Get(FdemSystemOptions.DisplacementCurrents),
            FdemSystemOptions.MaterialsOf(arguments)
        );
        return new(model, Columns, (data, height) => Rows(system, data, height));
    }

    private static IEnumerable<string> Rows(FdemSystem system, double[] data, double height)
    {
        foreach (var (pair, coil) in system.Coils.Index())
        {
            var inphase = ForwardJob.Cell(data[2 * pair]);
            var quadrature = ForwardJob.Cell(data[(2 * pair) + 1]);
            var geometry = $"{coil.Geometry}".ToLowerInvariant();
            yield return $"{coil.Frequency},{inphase},{quadrature},{geometry},{coil.Separation},{ForwardJob.Cell(height)}";
        }
    }
}
