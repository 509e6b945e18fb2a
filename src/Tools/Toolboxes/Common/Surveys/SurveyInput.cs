using System.Collections;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>A tool's --input survey, with the options that make up for what a plain point layer or table does not say.</summary>
internal sealed class SurveyInput(string label, string help, bool required = true) : IEnumerable<Parameter>
{
    public static readonly CrsParameter Crs = new("crs", "CRS, if the layer has none", "The CRS of a layer or table that states none.")
    {
        Advanced = true,
    };

    private static readonly ChannelParameter Line = new(
        "line",
        "Line column",
        "The column of the input that names the flight lines, if it has an unusual name."
    )
    {
        Advanced = true,
        Numeric = false,
    };

    private static readonly InputParameter Origin = new(
        Content.Survey,
        "metadata-from",
        "Original survey",
        "The survey from which another program made the input; its units, system and history then apply."
    )
    {
        Advanced = true,
    };

    public InputParameter File { get; } = new(Content.Survey, "input", label, help) { Required = required };

    /// <summary>False for a tool that takes stations or single models, which need lie on no line.</summary>
    public bool NeedsLines { get; init; } = true;

    /// <summary>False for a tool that passes records on or describes them, and computes nothing from their channels.</summary>
    public bool HonoursMask { get; init; } = true;

    /// <summary>Opens a further survey that a tool reads, such as its calibration flights.</summary>
    /// <param name="likelyCrs">That of the tool's main input, which holds for a table that states none; by default, --crs.</param>
    /// <param name="hasLines">False for stations or boreholes, among which no lines are to be sought.</param>
    public static Survey OpenOther(InputFile file, ToolRun run, Crs? likelyCrs = null, bool hasLines = true)
    {
        var rules = RecordOptions.RulesOf(run);
        if (!CoordinateTables.Claims(file))
        {
            return Survey.Open(file, run.Workers, rules: rules);
        }

        var options = new ImportOptions { Split = hasLines ? Splitting.Auto : Splitting.None };
        return CoordinateTables.Import(file, options, likelyCrs ?? run.Arguments.Find(Crs), run).Open(file.Path, run, rules);
    }

    public Survey Open(ToolRun run)
    {
        var arguments = run.Arguments;
        run.Begin("Reading");
        var rules = HonoursMask ? RecordOptions.RulesOf(run) : new(run, HonoursMask: false);
        var file = arguments.Get(File);
        var isTable = CoordinateTables.Claims(file);
        var survey = isTable
            ? ImportTable(file, run).Open(file.Path, run, rules, arguments.Find(Origin))
            : Survey.Open(file, run.Workers, arguments.Find(Crs), arguments.Find(Line), arguments.Find(Origin), rules);
        if (NeedsLines && !survey.NamesItsLines)
        {
            run.Report.Warn(
                $"{survey.Name} has no column with a usual name for its lines, so all records count as one line. "
                    + $"If it has flight lines, name their column with {Line}."
            );
        }

        if (!isTable && survey.Metadata.History.Count == 0 && survey.Table.Fields.Exists(field => field.Name == SurveyFormat.LineType))
        {
            run.Report.Warn(
                $"{survey.Name} seems to be a survey that has lost its metadata: its units, system, masks, and what was done to it. "
                    + $"Name the survey that it was saved from with {Origin}."
            );
        }

        if (rules.HonoursMask && survey.Masks.Scopes.Count == 0 && survey.Find(SurveyFormat.Mask) is { } mask)
        {
            WarnOfForeignMask(survey, mask, run);
        }

        return survey;
    }

    public IEnumerator<Parameter> GetEnumerator()
    {
        List<Parameter> options = [File, Crs, Line, Origin];
        if (HonoursMask)
        {
            options.Add(RecordOptions.IgnoreMask);
        }

        return options.GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private ImportedSurvey ImportTable(InputFile file, ToolRun run)
    {
        var options = new ImportOptions
        {
            Crs = run.Arguments.Find(Crs),
            Line = run.Arguments.Find(Line),
            Split = NeedsLines ? Splitting.Auto : Splitting.None,
        };
        return CoordinateTables.Import(file, options, likelyCrs: null, run);
    }

    /// <summary>A layer that another program has saved has lost the metadata which says that the mask is ours.</summary>
    private static void WarnOfForeignMask(Survey survey, string mask, ToolRun run) =>
        run.WarnOf(
            survey.ReadStored(mask).Count(flag => flag > 0),
            "record",
            $"flagged in {mask}, which is not known to be from mask-lines. To have every tool leave them out, "
                + $"run mask-lines --range-channel {mask} --max 0, or give {Origin}."
        );
}
