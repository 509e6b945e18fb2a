using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Recipes;

/// <summary>Waits for jobs. It asks less and less often, so as not to burden the cluster, and bears with a busy controller.</summary>
/// <param name="pause">Waits some seconds, and throws if the user cancels.</param>
internal sealed class SlurmWait(IReporter report, Action<double> pause)
{
    /// <summary>With the pauses between them, these take over ten minutes, which is enough for a controller to restart.</summary>
    public const int MostFailuresInARow = 30;

    private const double LongestPauseSeconds = 30;

    /// <param name="areRunning">Asks the queue; throws <see cref="SlurmException"/> if that does not answer.</param>
    /// <param name="haveSucceeded">Tells from the jobs' files, without the queue.</param>
    public void Until(Func<bool> areRunning, Func<bool> haveSucceeded)
    {
        var pauseSeconds = 0.5;
        var failures = 0;
        while (true)
        {
            try
            {
                if (!areRunning())
                {
                    return;
                }

                failures = 0;
            }
            catch (SlurmException failure)
            {
                if (haveSucceeded())
                {
                    return;
                }

                failures++;
                Report(failure, failures);
            }

            pause(pauseSeconds);
            pauseSeconds = Math.Min((failures > 0 ? 2 : 1.1) * pauseSeconds, LongestPauseSeconds);
        }
    }

    private void Report(SlurmException failure, int failures)
    {
        var cause = failure.Message.TrimEnd('.');
        if (failures == MostFailuresInARow)
        {
            throw new RefusalException($"{cause}, {failures} times in a row. The jobs go on; run the recipe again to wait for them.");
        }

        if (failures == 1)
        {
            report.Warn($"{cause}. Asking again.");
        }
    }
}
