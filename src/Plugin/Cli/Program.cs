using System.Runtime.InteropServices;
using System.Text;
using AeroGeo.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
return new CommandLine(Console.Out, Console.Error, isTerminal: !Console.IsErrorRedirected, cancellation.Token).Run(args);

// The first signal lets the tool clear up; a second ends the process at once.
void Cancel(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
