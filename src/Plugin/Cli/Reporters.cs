using System.Text.Json.Nodes;
using AeroGeo.Tools.Platform;
using Spectre.Console;

namespace AeroGeo.Cli;

/// <summary>For logs and pipes: results on standard output, messages on standard error, and no progress.</summary>
internal sealed class PlainReporter(TextWriter output, TextWriter error) : IReporter
{
    public void Progress(string stage, double fraction)
    {
        // A log is no place for a bar.
    }

    public void Note(string message) => error.WriteLine(message);

    public void Warn(string message) => error.WriteLine($"Warning: {message}");

    public void Print(string text) => output.WriteLine(text);
}

/// <summary>For the QGIS provider and other programs: one JSON object per line on standard output.</summary>
internal sealed class JsonReporter(TextWriter output) : IReporter
{
    public void Progress(string stage, double fraction) => Send("progress", stage, Math.Round(fraction, 3));

    public void Note(string message) => Send("note", message);

    public void Warn(string message) => Send("warning", message);

    public void Print(string text) => Send("result", text);

    private void Send(string kind, string text, double? fraction = null) =>
        output.WriteLine(
            new JsonObject
            {
                ["kind"] = kind,
                ["text"] = text,
                ["fraction"] = fraction,
            }.ToJsonString()
        );
}

/// <summary>For a terminal: a bar for the current stage, with the messages scrolling above it.</summary>
internal sealed class BarReporter(IAnsiConsole console, ProgressContext context, List<string> results) : IReporter
{
    private ProgressTask? bar;

    public static void Show(TextWriter output, TextWriter error, Action<IReporter> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error) });
        var results = new List<string>();
        try
        {
            console
                .Progress()
                .AutoClear(true)
                .HideCompleted(true)
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn(),
                    new SpinnerColumn()
                )
                .Start(context => work(new BarReporter(console, context, results)));
        }
        finally
        {
            // Standard output would tear the bar, so results wait until it is gone.
            results.ForEach(output.WriteLine);
        }
    }

    public void Progress(string stage, double fraction)
    {
        if (bar?.Description != stage || bar.Value > fraction)
        {
            bar?.StopTask();
            bar = context.AddTask(stage, maxValue: 1);
        }

        bar.Value = fraction;
    }

    public void Note(string message) => console.WriteLine(message);

    public void Warn(string message) => console.MarkupLineInterpolated($"[yellow]Warning:[/] {message}");

    public void Print(string text) => results.Add(text);
}
