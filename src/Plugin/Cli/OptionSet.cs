using System.CommandLine;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Cli;

/// <summary>Parameters as command-line options. Values stay text here; the catalogue reads and checks them.</summary>
internal sealed class OptionSet(IEnumerable<Parameter> parameters)
{
    private readonly Dictionary<Parameter, Option<string>> options = parameters.ToDictionary(parameter => parameter, parameter => new Option<string>($"{parameter}")
    {
        Description = parameter.FullHelp,
        HelpName = parameter.Placeholder.Trim('[', ']'),
        Arity = parameter is FlagParameter ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
    });

    public Command AddTo(Command command)
    {
        options.Values.ToList().ForEach(command.Add);
        return command;
    }

    /// <summary>The text of those of some parameters that the user typed. A flag on its own is "true".</summary>
    public Dictionary<string, string> Given(ParseResult result, IEnumerable<Parameter> some) => some
        .Where(parameter => result.GetResult(options[parameter]) is not null)
        .ToDictionary(parameter => parameter.Name, parameter => result.GetResult(options[parameter])!.Tokens is [var token] ? token.Value : "true");
}
