using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Passes on what an import says within another tool, which lacks most of the options that it may advise.</summary>
/// <param name="hasLines">False for stations, of whose lines nothing is to be said.</param>
/// <param name="takesCrs">Whether the tool's --crs and --line hold for this input.</param>
internal sealed partial class ImportLog(IReporter report, bool hasLines, bool takesCrs) : IReporter
{
    public void Progress(string stage, double fraction) => report.Progress(stage, fraction);

    public void Note(string message)
    {
        if (hasLines || !message.StartsWith("Lines:", StringComparison.Ordinal))
        {
            report.Note(Explained(message));
        }
    }

    public void Warn(string message)
    {
        if (hasLines || !OptionsIn(message).Contains("--line"))
        {
            report.Warn(Explained(message));
        }
    }

    public void Print(string text) => report.Print(text);

    /// <summary>The message, and whose options it means if they are not this tool's.</summary>
    public string Explained(string message)
    {
        var foreign = OptionsIn(message).Except(takesCrs ? ["--crs", "--line"] : []).ToList();
        return foreign is [] ? message : $"{message.TrimEnd('.')}. For {Phrases.List(foreign)}, run import-lines on the file first.";
    }

    private static IEnumerable<string> OptionsIn(string message) => Option().Matches(message).Select(match => match.Value);

    [GeneratedRegex(@"(?<=[ (])--[a-z][a-z-]*")]
    private static partial Regex Option();
}
