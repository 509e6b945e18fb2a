using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Workbench;

/// <summary>Writes layered models as Aarhus Workbench exports them: a keyword header, and a row per model.</summary>
internal sealed class WorkbenchWriter
{
    private const double Dummy = 9999;

    private readonly Survey survey;
    private readonly ModelLayout layout;
    private readonly LayeredEarth?[] models;
    private readonly double[] missing;

    /// <summary>The number of layers in the model that has the most.</summary>
    private readonly int layers;

    private WorkbenchWriter(Survey survey)
    {
        this.survey = survey;
        layout = ModelLayout.Of(survey);
        models = layout.ReadAll(survey);
        missing = Blocks.Empty(1, survey.Count)[0];
        layers = models.Max(model => model?.Tops.Length) ?? throw new RefusalException($"{survey.Name} has no valid model.");
    }

    public static void Write(string path, Survey survey)
    {
        var writer = new WorkbenchWriter(survey);
        ModelColumn[] columns = [.. writer.SoundingColumns(), .. writer.EarthColumns()];
        using var file = TextTable.Create(path);
        writer.WriteHeader(file, columns);
        writer.WriteModels(file, columns);
    }

    private static ModelColumn ColumnOf(string name, double[] values) => new(name, record => values[record]);

    private static double OrDummy(double value) => double.IsFinite(value) ? value : Dummy;

    /// <summary>Moves a resistivity that happens to equal the dummy, so that it is not read as missing.</summary>
    private static double ApartFromDummy(double resistivity) => resistivity == Dummy ? Dummy + 0.001 : resistivity;

    /// <summary>Where and when each sounding was made, and how well its model fits.</summary>
    private ModelColumn[] SoundingColumns()
    {
        var measuredHeight = Metres(survey.Detect(Roles.Height, survey.Metadata.Height));
        var fittedHeight = Metres(survey.Detect(Roles.FittedHeight));
        var time = survey.ReadTime() is { } seconds && SurveyDates.IsDated(seconds) ? seconds : missing;
        return
        [
            ColumnOf("UTMX", survey.Track.X),
            ColumnOf("UTMY", survey.Track.Y),
            new("TIMESTAMP", record => (time[record] / ClockTimes.Day) + DateTime.UnixEpoch.ToOADate()),
            new("RECORD", record => survey.Ids[record]),
            ColumnOf("ELEVATION", Metres(survey.Detect(Roles.Elevation, survey.Metadata.Elevation))),
            ColumnOf("ALT", measuredHeight),
            ColumnOf("INVALT", fittedHeight),
            new("DELTAALT", record => Math.Round(fittedHeight[record] - measuredHeight[record], 3)),
            ColumnOf("RESDATA", Numbers(survey.Detect(Roles.Misfit))),
        ];
    }

    /// <summary>The layers' resistivities, standard deviation factors, depths and thicknesses, and the depth of investigation.</summary>
    private ModelColumn[] EarthColumns() =>
        [
            .. PerLayer("RHO_I", withHalfSpace: true, (earth, layer) => ApartFromDummy(earth.Resistivities[layer])),
            .. Enumerable
                .Range(1, layers)
                .Where(layer => survey.Find($"stdf_{layer:00}") is not null)
                .Select(layer => ColumnOf($"RHO_I_STD{layer}", Numbers(survey.Find($"stdf_{layer:00}")))),
            .. PerLayer("DEP_TOP", withHalfSpace: true, (earth, layer) => earth.Tops[layer]),
            .. PerLayer("DEP_BOT", withHalfSpace: false, (earth, layer) => earth.Tops[layer + 1]),
            .. PerLayer("THK", withHalfSpace: false, (earth, layer) => Math.Round(earth.Tops[layer + 1] - earth.Tops[layer], 4)),
            ColumnOf("DOI_STANDARD", Metres(layout.DepthOfInvestigation)),
        ];

    /// <summary>Columns numbered from 1, which are missing where a model has fewer layers.</summary>
    private IEnumerable<ModelColumn> PerLayer(string name, bool withHalfSpace, Func<LayeredEarth, int, double> value)
    {
        var leftOut = withHalfSpace ? 0 : 1;
        double ValueOf(LayeredEarth earth, int layer) => layer < earth.Tops.Length - leftOut ? value(earth, layer) : double.NaN;
        return Enumerable
            .Range(0, layers - leftOut)
            .Select(layer => new ModelColumn($"{name}_{layer + 1}", record => ValueOf(models[record]!.Value, layer)));
    }

    private double[] Metres(string? channel) => channel is null ? missing : survey.ReadMetres(channel);

    private double[] Numbers(string? channel) => channel is null ? missing : survey.Read(channel);

    private void WriteHeader(TextWriter file, ModelColumn[] columns)
    {
        void WriteKeyword(string keyword, string text)
        {
            file.WriteLine($"/{keyword}");
            file.WriteLine($"/{TextTable.OneLine(text)}");
        }

        WriteKeyword("INFO", $"Models in the layout of Aarhus Workbench, written by AeroGeo {Product.Version}");
        WriteKeyword("DUMMY", $"{Dummy}");
        WriteKeyword("COORDINATE SYSTEM", $"{survey.Crs.Name} ({survey.Crs.Code?.ToLowerInvariant() ?? "no code"})");
        WriteKeyword("NUMBER OF LAYERS", $"{layers}");
        WriteKeyword("MODEL UNIT", "Resistivity (Ohm-m)");
        WriteKeyword("LENGTH UNIT", "Meter");
        file.WriteLine($"/ LINE_NO {string.Join(' ', columns.Select(column => column.Name))}");
    }

    private void WriteModels(TextWriter file, ModelColumn[] columns)
    {
        foreach (var line in survey.Track.Lines)
        {
            var name = TextTable.Cell(line.Label.Name, quoteBlanks: true);
            foreach (var record in line.Records.All.Where(record => models[record] is not null))
            {
                file.WriteLine($" {name} {string.Join(' ', columns.Select(column => OrDummy(column.ValueAt(record))))}");
            }
        }
    }

    private sealed record ModelColumn(string Name, Func<int, double> ValueAt);
}
