using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class VlfFiltersTool(StyleLibrary styles) : ITool
{
    private const int MostPlots = 24;

    private static readonly NumberParameter Step = new(
        "step",
        "Step",
        "The spacing at which the filters read a line, and the depth of the first level; each line's usual spacing if left out."
    )
    {
        Unit = "m",
        Minimum = 0.01,
    };
    private static readonly IntegerParameter Levels = new(
        "levels",
        "Depth levels",
        "The number of depths in the pseudo-section, at which Karous and Hjelt's filter is applied with multiples of the step."
    )
    {
        Default = "6",
        Minimum = 1,
        Maximum = 40,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Filtered profiles",
        "Points midway between even stations, with fraser_real, fraser_imag, and kh_real_1…, kh_imag_1… per level, in per cent."
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot(
        "Pseudo-sections",
        $"A plot of the real part's profile and pseudo-section at the first frequency, for the first {MostPlots} lines."
    );

    public ToolDescription Description { get; } =
        new(
            "vlf-filters",
            "Fraser and Karous-Hjelt filters",
            Toolbox.Tipper,
            """
            Turns the crossovers of VLF profiles into peaks over conductors, and into pseudo-sections of current density.
            With several frequencies, each name ends in that of its channel.
            """,
            [.. TipperChannels.Input, .. TipperChannels.Options, Step, Levels, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        using var survey = TipperChannels.Open(run);
        var channels = TipperChannels.Read(survey, run);
        var levels = run.Arguments.Get(Levels);
        var lines = LinesOf(channels, run.Arguments.Find(Step));
        if (lines.Count == 0)
        {
            throw new RefusalException($"{survey.Name} has no line with four readings that is three steps long.");
        }

        run.WarnOf(channels.Profiles.Count - lines.Count, "line", "shorter than three steps left out.");

        var columns = Filter(lines, channels, levels);
        var quantity = styles.Find("difference")! with { Label = "Current density", Unit = "%", Centred = true };
        var track = channels.Crs.Transform(VlfLine.TrackOf(lines), survey.Crs);
        var filtered = ImportedSurvey.Of(track, survey.Crs, columns, new() { History = survey.Metadata.History });
        filtered.Write(run, Output, Theme.Of(columns[0].Name, quantity));
        if (run.Arguments.Has(Plot))
        {
            PseudoSectionSheet.Save(run.Stage(Plot).Path, lines.Take(MostPlots), channels.Tippers[0], levels, quantity);
        }
    }

    /// <summary>The profiles that are long enough to filter, with the steps that the first frequency's readings give.</summary>
    private static List<VlfLine> LinesOf(TipperChannels channels, double? step) =>
        [.. channels.Profiles.Select(profile => VlfLine.Of(profile, channels.Tippers[0].Along(profile), step)).OfType<VlfLine>()];

    private static List<Column> Filter(List<VlfLine> lines, TipperChannels channels, int levels)
    {
        (string Name, Func<Complex, double> Of)[] parts = [("real", value => value.Real), ("imag", value => value.Imaginary)];
        var columns = new List<Column>();
        void Add(string name, Func<VlfLine, IEnumerable<double>> filter) => columns.Add(Column.Of(name, "%", lines.SelectMany(filter)));

        foreach (var (tipper, channel) in channels.Tippers.Zip(channels.Names))
        {
            var suffix = channels.Count == 1 ? "" : $"_{channel}";
            foreach (var part in parts)
            {
                Add($"fraser_{part.Name}{suffix}", line => line.Fraser(tipper, part.Of));
                foreach (var level in Enumerable.Range(1, levels))
                {
                    Add($"kh_{part.Name}_{level}{suffix}", line => line.KarousHjelt(tipper, part.Of, level));
                }
            }
        }

        columns.Add(Column.Of("step", "m", lines.SelectMany(line => Enumerable.Repeat(Math.Round(line.Step, 3), line.Places.Length))));
        return columns;
    }
}
