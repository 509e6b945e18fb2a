using AeroGeo.Tools.Platform;

namespace AeroGeo.Tests.Support;

/// <summary>Drops all that a run says.</summary>
internal sealed class Silence : IReporter
{
    public void Progress(string stage, double fraction) { }

    public void Note(string message) { }

    public void Warn(string message) { }

    public void Print(string text) { }
}
