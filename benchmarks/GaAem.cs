using System.Runtime.InteropServices;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>Geoscience Australia's ga-aem, with the accuracy settings and constraints of its own SkyTEM example.</summary>
/// <param name="folder">Holds its library gatdaem1d.so and its program galeisbstdem.</param>
internal sealed class GaAem(string folder, Commands commands, TemChannel[] channels, double radius)
{
    private delegate nint Create([MarshalAs(UnmanagedType.LPUTF8Str)] string file);

    private delegate void Respond(
        nint system,
        double height,
        double roll,
        double pitch,
        double yaw,
        double x,
        double y,
        double z,
        double receiverRoll,
        double receiverPitch,
        double receiverYaw,
        int layers,
        double[] conductivities,
        double[] thicknesses,
        [Out] double[] results
    );

    private FramePoint Receiver => channels[0].Receiver;

    /// <summary>Computes response and Jacobian, and returns the response.</summary>
    public Func<LayeredEarth, double, double[]> Responder()
    {
        var library = NativeLibrary.Load(Path.Combine(folder, "gatdaem1d.so"));
        T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
        var systems = Array.ConvertAll(channels, channel => Function<Create>("createhandle")(SystemFile(channel)));
        var respond = Function<Respond>("fm_dlogc");
        var results = new double[10_000];

        IEnumerable<double> GatesOf(int moment, LayeredEarth earth, double height)
        {
            var conductivities = Array.ConvertAll(earth.Resistivities, rho => 1 / rho);
            var thicknesses = Thicknesses(earth.Tops);
            var layers = earth.Tops.Length;
            respond(systems[moment], height, 0, 0, 0, Receiver.X, 0, -Receiver.Z, 0, 0, 0, layers, conductivities, thicknesses, results);

            // The z component's gates follow those of x and y, and the three components' primary fields.
            var gates = channels[moment].Gates.Length;
            return results.Skip((2 * gates) + 3).Take(gates).Select(value => -value);
        }

        return (earth, height) => [.. Enumerable.Range(0, channels.Length).SelectMany(moment => GatesOf(moment, earth, height))];
    }

    public (double Seconds, double Misfit) Invert(double[] heights, double[][] columns, double[][] errors, double[] tops)
    {
        string Cells(int sounding) => string.Join(' ', columns.Concat(errors).Select(gate => $"{gate[sounding],15:E6}"));
        File.WriteAllLines(commands.PathOf("data.dat"), heights.Select((height, i) => $"{i + 1,4} {height,8:0.000} {Cells(i)}"));
        var output = Block("Output", "DataFile = ./models.asc", "LogFile = ./models.log", "SaveHDRHeader = yes");
        File.WriteAllText(commands.PathOf("job.con"), Block("Control", [.. SystemBlocks(), OptionsBlock(), InputBlock(tops), output]));

        var seconds = commands.Run(Path.Combine(folder, "galeisbstdem"), "job.con").Seconds;
        IEnumerable<string[]> Rows(string pattern) =>
            File.ReadLines(Directory.GetFiles(commands.PathOf(""), pattern)[0])
                .Select(row => row.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        var column = int.Parse(Rows("models*.hdr").First(row => row[1] == "PhiD")[0]) - 1;
        return (seconds, Rows("models*.asc").Select(row => Math.Sqrt(double.Parse(row[column]))).Median());
    }

    private static string Block(string name, params string[] rows) => $"{name} Begin\n{string.Join('\n', rows)}\n{name} End";

    private static string OptionsBlock() =>
        Block(
            "Options",
            "Subsample = 1",
            "NormType = L2",
            "MinimumPhiD = 1",
            "MinimumPercentageImprovement = 5",
            "MaximumIterations = 100",
            Block("Constraints", "ConductivityReferenceModel 1", "VerticalConductivity 333 Minimise2ndDerivatives")
        );

    private static double[] Thicknesses(double[] tops) => [.. tops.Skip(1).Zip(tops, (bottom, top) => bottom - top)];

    /// <summary>The data file has the line and the height, then all moments' gates, and then their errors.</summary>
    private IEnumerable<string> SystemBlocks()
    {
        var allGates = channels.Sum(channel => channel.Gates.Length);
        var column = 3;
        foreach (var channel in channels)
        {
            var component = Block(
                "ZComponent",
                "Use = yes",
                "EstimateNoiseFromModel = no",
                $"Secondary = -Column {column}",
                $"Noise = Column {column + allGates}"
            );
            yield return Block("EMSystem", $"SystemFile = {SystemFile(channel)}", component);
            column += channel.Gates.Length;
        }
    }

    private string InputBlock(double[] tops)
    {
        var zeros = "TXRX_DY TX_Roll TX_Pitch TX_Yaw RX_Roll RX_Pitch RX_Yaw".Split(' ').Select(name => $"{name} = 0");
        return Block(
            "Input",
            "DataFile = data.dat",
            "HeaderLines = 0",
            Block("AncillaryFields", "Line = Column 1"),
            Block("Geometry", ["TX_Height = Column 2", $"TXRX_DX = {Receiver.X}", $"TXRX_DZ = {-Receiver.Z}", .. zeros]),
            Block(
                "Earth",
                $"NumberOfLayers = {tops.Length}",
                $"Thickness = {string.Join(' ', Thicknesses(tops))}",
                Block("Conductivity", "Solve = yes", "Ref = 0.1", "Std = 0.5", "Min = 1e-6", "Max = 20")
            )
        );
    }

    private string SystemFile(TemChannel channel)
    {
        var path = commands.PathOf($"{channel.Moment}.stm");
        var (times, currents, half) = channel.Waveform!;
        var filters = channel.Filters.Concat(channel.FiltersAfterGate).ToList();
        File.WriteAllLines(
            path,
            [
                "System Begin",
                $"Name = {channel.Moment}",
                "Type = Time Domain",
                "Transmitter Begin",
                "NumberOfTurns = 1",
                "PeakCurrent = 1",
                "LoopArea = 1",
                $"BaseFrequency = {0.5 / half}",
                $"WaveformDigitisingFrequency = {8192 / half}",
                "WaveFormCurrent Begin",
                .. times.Zip(currents, (time, current) => $"{time} {current}"),
                $"{times[0] + half} 0",
                "WaveFormCurrent End",
                "Transmitter End",
                "Receiver Begin",
                $"NumberOfWindows = {channel.Gates.Length}",
                "WindowWeightingScheme = AreaUnderCurve",
                "WindowTimes Begin",
                .. channel.Gates.Select(gate => $"{gate.Open} {gate.Close}"),
                "WindowTimes End",
                "LowPassFilter Begin",
                $"CutOffFrequency = {string.Join(' ', filters.Select(filter => filter.Hertz))}",
                $"Order = {string.Join(' ', filters.Select(filter => filter.Order))}",
                "LowPassFilter End",
                "Receiver End",
                "ForwardModelling Begin",
                $"ModellingLoopRadius = {radius}",
                "OutputType = dB/dt",
                "XOutputScaling = 1",
                "YOutputScaling = 1",
                "ZOutputScaling = 1",
                "SecondaryFieldNormalisation = none",
                "FrequenciesPerDecade = 5",
                "NumberOfAbsiccaInHankelTransformEvaluation = 21",
                "ForwardModelling End",
                "System End",
            ]
        );
        return path;
    }
}
