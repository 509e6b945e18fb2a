using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Cli;

/// <summary>A tool's --help: its whole description, and its options with the usual ones first.</summary>
internal sealed class ToolHelp(ToolDescription tool) : SynchronousCommandLineAction
{
    private const int Width = 100;
    private const int Indent = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var required = tool.Parameters.Where(parameter => parameter.Required).ToList();
        string[] parts =
        [
            $"Usage: aerogeo {tool.Name} {string.Concat(required.Select(parameter => $"{parameter} {parameter.Placeholder} "))}[options]",
            .. tool.Paragraphs.Select(paragraph => Wrap(paragraph, 0)),
            Section("Options", [.. required, .. tool.Parameters.Where(parameter => parameter is { Required: false, Advanced: false })]),
            Section("Less often needed", [.. tool.Parameters.Where(parameter => parameter.Advanced), .. CommonOptions.All]),
        ];
        parseResult.InvocationConfiguration.Output.WriteLine(string.Join("\n\n", parts));
        return 0;
    }

    private static string Section(string title, Parameter[] parameters) => string.Join('\n', parameters.Select(Entry).Prepend($"{title}:"));

    /// <summary>An option and its help, which starts on the next row if the option is too long for its column.</summary>
    private static string Entry(Parameter parameter)
    {
        var usage = $"  {parameter} {parameter.Placeholder}";
        var start = usage.Length < Indent - 1 ? usage.PadRight(Indent) : usage + "\n" + new string(' ', Indent);
        return start + Wrap(parameter.FullHelp, Indent);
    }

    private static string Wrap(string text, int indent) =>
        string.Join(
            "\n" + new string(' ', indent),
            Regex.Matches(text, $@"\S.{{0,{Width - indent - 1}}}(?=\s|$)|\S+").Select(match => match.Value)
        );
}
