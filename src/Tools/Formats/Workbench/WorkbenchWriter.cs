using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Workbench;

/// <summary>Writes layered models as Aarhus Workbench exports them: a keyword header, and a row per model.</summary>
internal static class WorkbenchWriter
{
    private const double Dummy = 9999;

    public static void Write(string path, Survey survey)
    {
        var layout = ModelLayout.Of(survey);
        var (models, none) = (layout.ReadAll(survey), Blocks.Empty(1, survey.Count)[0]);
        var layers = models.Max(model => model?.Tops.Length) ?? throw new RefusalException($"{survey.Name} has no valid model.");
        double[] Read(params string?[] names) =>
            names.Select(survey.Find).FirstOrDefault(name => name is not null) is { } channel ? survey.ReadMetres(channel) : none;
        var (measured, fitted, time) = (
            Read(survey.Metadata.Height, Role.Height.In(survey.Names)),
            Read("height_fit", "INVALT"),
            survey.ReadTime() is { } seconds && SurveyDates.IsDated(seconds) ? seconds : none
        );
        Func<int, double> From(double[] values) => record => values[record];
        IEnumerable<(string, Func<int, double>)> Each(string name, int count, Func<LayeredEarth, int, double> value) =>
            Enumerable
                .Range(0, count)
                .Select(layer =>
                    (
                        $"{name}_{layer + 1}",
                        (Func<int, double>)(
                            record =>
                                layer + layers - count < models[record]!.Value.Tops.Length
                                    ? value(models[record]!.Value, layer)
                                    : double.NaN
                        )
                    )
                );
        (string Name, Func<int, double> Value)[] columns =
        [
            ("UTMX", From(survey.Track.X)),
            ("UTMY", From(survey.Track.Y)),
            ("TIMESTAMP", record => (time[record] / ClockTimes.Day) + DateTime.UnixEpoch.ToOADate()),
            ("RECORD", record => survey.Ids[record]),
            ("ELEVATION", From(Read(survey.Metadata.Elevation, Role.Elevation.In(survey.Names)))),
            ("ALT", From(measured)),
            ("INVALT", From(fitted)),
            ("DELTAALT", record => Math.Round(fitted[record] - measured[record], 3)),
            ("RESDATA", From(Read("misfit", "RESDATA"))),
            .. Each("RHO_I", layers, (earth, layer) => earth.Resistivities[layer] == Dummy ? Dummy + 0.001 : earth.Resistivities[layer]),
            .. Enumerable
                .Range(1, layers)
                .Where(layer => survey.Find($"stdf_{layer:00}") is not null)
                .Select(layer => ($"RHO_I_STD{layer}", From(Read($"stdf_{layer:00}")))),
            .. Each("DEP_TOP", layers, (earth, layer) => earth.Tops[layer]),
            .. Each("DEP_BOT", layers - 1, (earth, layer) => earth.Tops[layer + 1]),
            .. Each("THK", layers - 1, (earth, layer) => Math.Round(earth.Tops[layer + 1] - earth.Tops[layer], 4)),
            ("DOI_STANDARD", From(Read(layout.DepthOfInvestigation))),
        ];
        using var file = TextTable.Create(path);
        string[] header =
        [
            "INFO",
            $"Models in the layout of Aarhus Workbench, written by AeroGeo {Product.Version}",
            "DUMMY",
            $"{Dummy}",
            "COORDINATE SYSTEM",
            $"{survey.Crs.Name} ({survey.Crs.Code?.ToLowerInvariant() ?? "no code"})",
            "NUMBER OF LAYERS",
            $"{layers}",
            "MODEL UNIT",
            "Resistivity (Ohm-m)",
            "LENGTH UNIT",
            "Meter",
            $" LINE_NO {string.Join(' ', columns.Select(column => column.Name))}",
        ];
        Array.ForEach(header, row => file.WriteLine($"/{TextTable.OneLine(row)}"));
        foreach (
            var (line, record) in survey.Track.Lines.SelectMany(
                line => line.Records.All.Where(record => models[record] is not null),
                (line, record) => (line.Label.Name, record)
            )
        )
        {
            file.WriteLine(
                $" {TextTable.Cell(line, quoteBlanks: true)} {string.Join(' ', columns.Select(column => column.Value(record) is var value && double.IsFinite(value) ? value : Dummy))}"
            );
        }
    }
}
