using System.Runtime.Versioning;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Recipes;

namespace AeroGeo.Tests.Tools.Recipes;

public class SlurmWaitTests : Workspace
{
    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void ARecipeOutlastsAQueueThatFailsAtFirst()
    {
        // The stand-ins keep the two jobs, and run them when the queue is asked for the third time.
        WriteProgram("sbatch", "if [ -e job1 ]; then n=2; else n=1; fi; cat > job$n; echo $n");
        WriteProgram(
            "squeue",
            """
            echo >> asked
            if [ "$(wc -l < asked)" -lt 3 ]; then echo 'Socket timed out' >&2; exit 1; fi
            SLURM_ARRAY_TASK_ID=1 sh job1 >&2 && sh job2 >&2
            """
        );
        Run("simulate-survey --soundings 20 --output @in.gpkg");
        Write("recipe.yaml", "steps: [{tool: fdem-invert, input: in.gpkg, layers: 4, output: out.gpkg, slurm: {parts: 1}}]");

        var log = Call("aerogeo run recipe.yaml --progress json", ("PATH", $"{At("")}:{Environment.GetEnvironmentVariable("PATH")}"));

        Assert.Contains("squeue failed: Socket timed out. Asking again.", log, StringComparison.Ordinal);
        Assert.Equal(20, Numbers("out.gpkg", "misfit").Length);
    }

    [Fact]
    public void OnlyFailuresInARowEndTheWaitAndOnlyAfterTenMinutes()
    {
        var asked = 0;
        var seconds = 0.0;
        var wait = new SlurmWait(new Silence(), pause => seconds += pause);
        bool Fail() => throw new SlurmException("squeue failed: down");

        var refusal = Assert.Throws<RefusalException>(() => wait.Until(Fail, haveSucceeded: () => false));
        Assert.Contains("The jobs go on", refusal.Message, StringComparison.Ordinal);
        Assert.InRange(seconds, 600, 900);

        wait.Until(() => ++asked % SlurmWait.MostFailuresInARow == 0 ? asked < 90 : Fail(), haveSucceeded: () => false);
        Assert.Equal(90, asked);

        seconds = 0;
        wait.Until(Fail, haveSucceeded: () => true);
        Assert.Equal(0, seconds);
    }

    [UnsupportedOSPlatform("windows")]
    private void WriteProgram(string name, string script)
    {
        Write(name, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(At(name), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private sealed class Silence : IReporter
    {
        public void Progress(string stage, double fraction) { }

        public void Note(string message) { }

        public void Warn(string message) { }

        public void Print(string text) { }
    }
}
