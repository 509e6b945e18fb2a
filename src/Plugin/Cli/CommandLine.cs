using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using AeroGeo.Engine;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Recipes;

namespace AeroGeo.Cli;

/// <summary>The <c>aerogeo</c> program: a command per tool of the catalogue, and run, history, list and doctor.</summary>
internal sealed class CommandLine(TextWriter output, TextWriter error, bool isTerminal, CancellationToken cancellation)
{
    private const int Done = 0;
    private const int Defect = 1;
    private const int Refused = 2;
    private const int Cancelled = 130;

    private readonly ToolCatalog catalog = ToolCatalog.Create();

    /// <returns>The exit code.</returns>
    public int Run(string[] arguments)
    {
        try
        {
            return Dispatch(arguments);
        }
        catch (Exception failure)
        {
            var (code, message) = Explain(failure);
            error.WriteLine(message);
            return code;
        }
    }

    private static (int Code, string Message) Explain(Exception failure) =>
        failure switch
        {
            OperationCanceledException => (Cancelled, "Cancelled. The unfinished output was not written."),
            RefusalException or IOException or UnauthorizedAccessException => (Refused, $"Error: {failure.Message}"),
            OutOfMemoryException => (
                Refused,
                "Error: this computer has too little memory for the job. Use a larger cell, fewer threads or a part of the survey."
            ),
            _ => (
                Defect,
                $"This is a defect in AeroGeo {Product.Version}, not in your input. "
                    + $"Please report it with the command and this text:\n{failure}"
            ),
        };

    private static RefusalException UsageError(ParseResult result, Command root)
    {
        var command = result.CommandResult.Command;
        var help = $"'aerogeo {(command == root ? "" : command.Name + " ")}--help'";
        if (result.UnmatchedTokens is not [var word, ..])
        {
            return new($"{result.Errors[0].Message} See {help}.");
        }

        var known = command.Subcommands.Select(other => other.Name).Concat(command.Options.Select(option => option.Name));
        var noun = command == root ? "tool" : "option";
        return new($"{command.Name} has no {noun} {Phrases.Quote(word)}; {help} lists them.{Phrases.Suggest(word, known)}");
    }

    private int Dispatch(string[] arguments)
    {
        var root = new Command("aerogeo", "AeroGeo, the open toolbox for airborne geophysics.") { new HelpOption(), new VersionOption() };
        List<Command> commands = [.. catalog.Tools.Select(ToolCommand), RunCommand(), HistoryCommand(), ListCommand(), DoctorCommand()];
        commands.ForEach(root.Add);

        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var result = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        if (result.Action is ParseErrorAction)
        {
            throw UsageError(result, root);
        }

        var invocation = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return result.Invoke(invocation);
    }

    private Command ToolCommand(ITool tool)
    {
        Parameter[] own = [.. tool.Description.Parameters, .. tool is IPreviewingTool ? [CommonOptions.Preview] : (Parameter[])[]];
        var options = new OptionSet([.. own, .. CommonOptions.All]);
        var command = options.AddTo(new(tool.Description.Name, tool.Description.Summary));
        command.Add(new HelpOption { Action = new ToolHelp(tool.Description with { Parameters = own }) });
        command.SetAction(result =>
        {
            if (tool is IPreviewingTool previewing && options.Given(result, [CommonOptions.Preview]).Count > 0)
            {
                var forPreview = tool.Description with { Parameters = [.. own.Where(parameter => parameter is not OutputParameter)] };
                return Preview(previewing, forPreview, options, result);
            }

            var arguments = new Arguments(tool.Description, options.Given(result, tool.Description.Parameters));
            return Execute(options, result, settings => ToolRun.Execute(tool, arguments, settings));
        });
        return command;
    }

    private int Preview(IPreviewingTool tool, ToolDescription description, OptionSet options, ParseResult result)
    {
        var given = options.Given(result, description.Parameters);
        var name = CommonOptions.Preview.Name;
        given[name] = given[name] == "true" ? "text" : given[name];
        var arguments = new Arguments(description, given);
        return Execute(options, result, settings =>
        {
            var (text, json) = tool.Preview(arguments, new RunContext(settings.Workers, settings.Reporter));
            var asJson = arguments.Get(CommonOptions.Preview) == PreviewStyle.Json;
            settings.Reporter.Print(asJson ? json.ToJsonString(CatalogJson.Layout) : text);
        });
    }

    private Command RunCommand()
    {
        var file = new Argument<string>("recipe") { Description = "A YAML file of tool steps." };
        var options = new OptionSet(CommonOptions.All);
        var set = new Option<string[]>("--set")
        {
            Description = "Gives a variable of the recipe another value, as name=value. It may be repeated.",
        };
        var force = new Option<bool>("--force") { Description = "Runs every step, even those that are up to date." };
        var local = new Option<bool>("--local") { Description = "Runs the steps that are meant for Slurm on this computer." };
        var check = new Option<bool>("--check") { Description = "Checks the recipe, and runs nothing." };
        var command = options.AddTo(new("run", "Runs the steps of a recipe.") { file, set, force, local, check });
        command.SetAction(result =>
        {
            var recipe = new Recipe(result.GetValue(file)!, catalog, result.GetValue(set) ?? [])
            {
                Force = result.GetValue(force),
                Locally = result.GetValue(local),
                OnlyCheck = result.GetValue(check),
            };
            return Execute(options, result, recipe.Run);
        });
        return command;
    }

    private Command HistoryCommand()
    {
        var file = new Argument<string>("file") { Description = "A survey, layer, GeoTIFF or exported line file." };
        var into = new Option<string>("--into") { Description = "The folder for the recipe's outputs; their old places if left out." };
        var command = new Command("history", "Prints a recipe that makes an output again.") { file, into };
        command.SetAction(result => output.WriteLine(HistoryRecipe.Of(result.GetValue(file)!, result.GetValue(into), catalog)));
        return command;
    }

    private Command ListCommand()
    {
        var json = new Option<bool>("--json") { Description = "Describes every tool and option as JSON." };
        var markdown = new Option<bool>("--markdown") { Description = "Prints the tool reference of the manual." };
        var schema = new Option<bool>("--schema") { Description = "Prints the JSON Schema of recipes." };
        var command = new Command("list", "Lists the tools.") { json, markdown, schema };
        command.SetAction(result =>
        {
            var text = (Json: result.GetValue(json), Markdown: result.GetValue(markdown), Schema: result.GetValue(schema)) switch
            {
                { Json: true } => CatalogJson.Of(catalog),
                { Markdown: true } => CatalogText.Markdown(catalog),
                { Schema: true } => RecipeSchema.Of(catalog),
                _ => CatalogText.Overview(catalog),
            };
            output.WriteLine(text);
        });
        return command;
    }

    private Command DoctorCommand()
    {
        var command = new Command("doctor", "Checks GDAL, PROJ and everything else that the tools need.");
        command.SetAction(_ =>
        {
            var findings = Doctor.Examine();
            findings.ForEach(finding =>
                output.WriteLine($"{(finding.Passed ? "ok" : "FAILED"),-8}{finding.Subject,-11}{finding.Finding}")
            );
            return findings.TrueForAll(finding => finding.Passed) ? Done : Refused;
        });
        return command;
    }

    private int Execute(OptionSet options, ParseResult result, Action<RunSettings> work)
    {
        var common = new Arguments(CommonOptions.Description, options.Given(result, CommonOptions.All));
        var workers = new Workers(common.Find(CommonOptions.Threads) ?? Environment.ProcessorCount, cancellation);
        void With(IReporter reporter) =>
            work(new RunSettings(workers, reporter, common.Get(CommonOptions.Overwrite), common.Get(CommonOptions.Checkpoint)));

        switch (common.Get(CommonOptions.Progress))
        {
            case ProgressStyle.Json:
                With(new JsonReporter(output));
                break;
            case ProgressStyle.Auto when isTerminal:
                BarReporter.Show(output, error, With);
                break;
            default:
                With(new PlainReporter(output, error));
                break;
        }

        return Done;
    }
}
