using AeroGeo.Engine;

namespace AeroGeo.Tools.Platform;

/// <summary>What a reader or writer needs of the run that it serves: threads, cancellation, progress and the log.</summary>
internal class RunContext(Workers workers, IReporter report)
{
    private readonly HashSet<string> said = [];

    public Workers Workers => workers;

    public IReporter Report => report;

    /// <summary>Starts a stage of the work.</summary>
    /// <returns>Takes the fraction done, and throws if the user has cancelled.</returns>
    public Action<double> Begin(string stage)
    {
        var reported = -1;
        Advance(0);
        return Advance;

        void Advance(double fraction)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            if ((int)(100 * fraction) > reported)
            {
                reported = (int)(100 * fraction);
                Report.Progress(stage, Math.Min(fraction, 1));
            }
        }
    }

    /// <summary>Warns of something that the tool may come upon several times.</summary>
    public void WarnOnce(string message) => SayOnce(message, Report.Warn);

    /// <summary>Notes something that the tool may come upon several times.</summary>
    public void NoteOnce(string message) => SayOnce(message, Report.Note);

    /// <summary>Warns of a number of things, unless there are none.</summary>
    public void WarnOf(long count, string noun, string what)
    {
        if (count > 0)
        {
            Report.Warn($"{Phrases.Count(count, noun)} {what}");
        }
    }

    private void SayOnce(string message, Action<string> say)
    {
        lock (said)
        {
            if (said.Add(message))
            {
                say(message);
            }
        }
    }
}
