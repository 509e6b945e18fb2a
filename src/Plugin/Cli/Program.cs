using System.Runtime.InteropServices;
using System.Text;
using AeroGeo.Cli;
using AeroGeo.Tools.Platform.Gdal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);

// Loading GDAL takes as long as reading the command line. If it fails, the tool that needs it says so.
var loading = args.Contains("--input") ? Task.Run(GdalLibrary.Use) : Task.CompletedTask;
var code = new CommandLine(Console.Out, Console.Error, isTerminal: !Console.IsErrorRedirected, cancellation.Token).Run(args);
Task.WaitAny(loading);
return code;

// The first signal lets the tool clear up; a second ends the process at once.
void Cancel(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
