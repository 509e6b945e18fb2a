using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Leaves out a note such as "Position: x, y" while each file gives the same as the one before it.</summary>
internal sealed class UnrepeatedNotes(IReporter report) : IReporter
{
    private readonly Dictionary<string, string> latestBySubject = [];

    public void Progress(string stage, double fraction) => report.Progress(stage, fraction);

    public void Note(string message)
    {
        var subject = message.Split(':')[0];
        if (latestBySubject.GetValueOrDefault(subject) != message)
        {
            latestBySubject[subject] = message;
            report.Note(message);
        }
    }

    public void Warn(string message) => report.Warn(message);

    public void Print(string text) => report.Print(text);
}
