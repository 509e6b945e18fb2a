using System.CommandLine;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Cli;

/// <summary>Parameters as command-line options. Values stay text here; the catalogue reads and checks them.</summary>
internal sealed class OptionSet(IEnumerable<Parameter> parameters)
{
    private readonly Dictionary<Parameter, Option> options = parameters.ToDictionary(parameter => parameter, OptionFor);

    public Command AddTo(Command command)
    {
        options.Values.ToList().ForEach(command.Add);
        return command;
    }

    /// <summary>
    /// The text of those of some parameters that the user typed. A flag on its own is "true", and several files are a line each.
    /// </summary>
    public Dictionary<string, string> Given(ParseResult result, IEnumerable<Parameter> some) =>
        some.Where(parameter => result.GetResult(options[parameter]) is not null)
            .ToDictionary(
                parameter => parameter.Name,
                parameter =>
                    string.Join('\n', result.GetResult(options[parameter])!.Tokens.Select(token => token.Value).DefaultIfEmpty("true"))
            );

    private static Option OptionFor(Parameter parameter)
    {
        var mayStandAlone = parameter is FlagParameter || parameter == CommonOptions.Preview;

        // A shell turns *.xyz into several words.
        Option option =
            parameter is InputsParameter
                ? new Option<string[]>($"{parameter}") { Arity = ArgumentArity.OneOrMore, AllowMultipleArgumentsPerToken = true }
                : new Option<string>($"{parameter}")
                {
                    Arity = mayStandAlone ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
                };
        option.Description = parameter.FullHelp;
        option.HelpName = parameter.Placeholder.Trim('[', ']');
        return option;
    }
}
