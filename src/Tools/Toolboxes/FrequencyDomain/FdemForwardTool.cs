using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Text;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemForwardTool : ITool
{
    private const string Columns = "frequency_hz,inphase_ppm,quadrature_ppm,coils,separation_m,height_m";

    private static readonly SurveyInput Input = new(
        "Or a layer of models",
        "A layer of models (rho_01…, top_01…), in place of --resistivity.",
        required: false
    );
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Responses",
        "The CSV file to write; if left out, the table is printed.",
        ".csv"
    );

    private static readonly NumbersParameter Resistivity = new(
        "resistivity",
        "Resistivities",
        "The layers' resistivities, from the surface down."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = LayeredEarth.LowestResistivity,
        Maximum = LayeredEarth.HighestResistivity,
    };

    private static readonly NumbersParameter Thickness = new("thickness", "Thicknesses", "The thicknesses of all layers but the last.")
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e5,
    };

    private static readonly TextParameter Height = new(
        "height",
        "Height above ground",
        "The coils' height above ground. With a layer of models it may name a channel, and is detected if left out."
    )
    {
        Unit = "m",
    };

    public ToolDescription Description { get; } =
        new(
            "fdem-forward",
            "Response of a layered earth",
            Toolbox.FrequencyDomain,
            """
            Computes what a system reads over a layered earth.

            The table has a row per coil pair, with in-phase and quadrature in ppm of the primary field. Both are positive over
            conductive ground for every geometry, and coaxial values are as measured, not times 4. For a layer of models each
            row also has the fid and line of its model.
            """,
            [
                SystemOptions.System,
                SystemOptions.Coils,
                Resistivity,
                Thickness,
                Height,
                .. Input,
                SystemOptions.Permeability,
                SystemOptions.Permittivity,
                SystemOptions.DisplacementCurrents,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        run.Arguments.AllowOneOf(Resistivity, Input.File);
        run.Arguments.AllowOneOf(Thickness, Input.File);
        using TextWriter table = run.Arguments.Has(Output) ? new StreamWriter(run.Stage(Output).Path) : new StringWriter();
        table.NewLine = "\n";
        if (run.Arguments.Has(Input.File))
        {
            RespondToLayer(run, table);
        }
        else
        {
            RespondToOne(run.Arguments, table);
        }

        if (table is StringWriter)
        {
            run.Report.Print($"{table}".TrimEnd());
        }
    }

    private static void RespondToOne(Arguments arguments, TextWriter table)
    {
        var model = ModelOf(SystemOptions.Given(arguments) ?? throw SystemOptions.Missing("No system is given"), arguments);
        double[] resistivities = arguments.Find(Resistivity) ?? [],
            thicknesses = arguments.Find(Thickness) ?? [];
        if (thicknesses.Length != resistivities.Length - 1)
        {
            throw new RefusalException(
                $"{Resistivity} has {resistivities.Length} values and {Thickness} {thicknesses.Length}. Give each layer a resistivity, and all but the last a thickness."
            );
        }

        var height = FixedHeight(arguments, model) ?? throw new RefusalException($"Give {Height} as a number of metres.");
        table.WriteLine(Columns);
        WriteRows(table, model, LayeredEarth.FromThicknesses(resistivities, thicknesses), height, "");
    }

    private static void RespondToLayer(ToolRun run, TextWriter table)
    {
        using var survey = Input.Open(run);
        var system = SystemOptions.Given(run.Arguments)
            ?? survey.Metadata.System
            ?? throw SystemOptions.Missing($"{survey.Name} does not say which system measured it");
        var model = ModelOf(system, run.Arguments);
        var channel = run.Arguments.Find(Height)
            ?? survey.Find(survey.Metadata.Height)
            ?? Role.Height.In(survey.Names)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for the height above ground. Give {Height}.");
        var heights = FixedHeight(run.Arguments, model) is { } height
            ? [.. Enumerable.Repeat(height, survey.Count)]
            : survey.ReadMetres(survey.Require(channel, Height));
        var lines = survey.Track.Lines.SelectMany(line => Enumerable.Repeat(TextTable.Cell(line.Label.Name), line.Records.Count)).ToArray();
        var (progress, done, failed) = (run.Begin("Computing"), 0.0, 0);
        table.WriteLine($"{Columns},fid,line");
        var layers = ModelLayout.Of(survey);
        survey.Scan(
            layers.Channels,
            layers.Reader(
                (record, earth) =>
                {
                    failed += WriteRows(table, model, earth, heights[record], $",{survey.Ids[record]},{lines[record]}") ? 0 : 1;
                    progress(++done / survey.Count);
                }
            )
        );
        run.WarnOf(failed, "record", "without a valid model or height left empty.");
    }

    private static FdemForwardModel ModelOf(FdemSystem system, Arguments arguments) =>
        new(
            system.Coils.Select(coil => coil.Pair),
            arguments.Get(SystemOptions.DisplacementCurrents),
            SystemOptions.MaterialsOf(arguments)
        );

    private static double? FixedHeight(Arguments arguments, FdemForwardModel model) =>
        !double.TryParse(arguments.Find(Height), System.Globalization.NumberStyles.Float, null, out var height) ? null
        : model.TryFlyAt(height) ? height
        : throw new RefusalException($"{Height} must be from a tenth of the coil separation to {CoilPair.HighestHeight} m, not {height}.");

    private static bool WriteRows(TextWriter table, FdemForwardModel model, LayeredEarth? earth, double height, string tail)
    {
        static string Cell(double value) => double.IsFinite(value) ? $"{RoundNumbers.Significant(value, 7)}" : "";
        var data = Blocks.Empty(1, model.DataCount)[0];
        if (earth is { } ground && model.TryFlyAt(height))
        {
            model.Predict(ground, data, []);
        }

        foreach (var (pair, coils) in model.Responses.Select(response => response.Coils).Index())
        {
            var geometry = $"{coils.Geometry}".ToLowerInvariant();
            table.WriteLine(
                $"{coils.Frequency},{Cell(data[2 * pair])},{Cell(data[(2 * pair) + 1])},{geometry},{coils.Separation},{Cell(height)}{tail}"
            );
        }

        return !double.IsNaN(data[0]);
    }
}
