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
        var (systems, respond, results) = (
            Array.ConvertAll(channels, channel => Function<Create>("createhandle")(SystemFile(channel))),
            Function<Respond>("fm_dlogc"),
            new double[10_000]
        );
        return (earth, height) =>
            [
                .. channels
                    .Zip(systems)
                    .SelectMany(moment =>
                    {
                        respond(
                            moment.Second,
                            height,
                            0,
                            0,
                            0,
                            Receiver.X,
                            0,
                            -Receiver.Z,
                            0,
                            0,
                            0,
                            earth.Tops.Length,
                            Array.ConvertAll(earth.Resistivities, rho => 1 / rho),
                            Thicknesses(earth.Tops),
                            results
                        );
                        return results.Skip((2 * moment.First.Gates.Length) + 3).Take(moment.First.Gates.Length).Select(value => -value);
                    }),
            ];
    }

    public (double Seconds, double Misfit) Invert(double[] heights, double[][] columns, double[][] errors, double[] tops)
    {
        static string Block(string name, params string[] rows) => $"{name} Begin\n{string.Join('\n', rows)}\n{name} End";
        File.WriteAllLines(
            commands.PathOf("data.dat"),
            heights.Select(
                (height, i) =>
                    $"{i + 1,4} {height,8:0.000} {string.Join(' ', columns.Concat(errors).Select(gate => $"{gate[i],15:E6}"))}"
            )
        );
        var systems = channels.Select(
            (channel, i) =>
                3 + channels[..i].Sum(earlier => earlier.Gates.Length) is var first
                    ? Block(
                        "EMSystem",
                        $"SystemFile = {SystemFile(channel)}",
                        Block(
                            "ZComponent",
                            "Use = yes",
                            "EstimateNoiseFromModel = no",
                            $"Secondary = -Column {first}",
                            $"Noise = Column {first + columns.Length}"
                        )
                    )
                    : ""
        );
        File.WriteAllText(
            commands.PathOf("job.con"),
            Block(
                "Control",
                [
                    .. systems,
                    Block(
                        "Options",
                        "Subsample = 1",
                        "NormType = L2",
                        "MinimumPhiD = 1",
                        "MinimumPercentageImprovement = 5",
                        "MaximumIterations = 100",
                        Block("Constraints", "ConductivityReferenceModel 1", "VerticalConductivity 333 Minimise2ndDerivatives")
                    ),
                    Block(
                        "Input",
                        "DataFile = data.dat",
                        "HeaderLines = 0",
                        Block("AncillaryFields", "Line = Column 1"),
                        Block(
                            "Geometry",
                            "TX_Height = Column 2",
                            $"TXRX_DX = {Receiver.X}",
                            $"TXRX_DZ = {-Receiver.Z}",
                            string.Join(
                                '\n',
                                "TXRX_DY TX_Roll TX_Pitch TX_Yaw RX_Roll RX_Pitch RX_Yaw".Split(' ').Select(name => $"{name} = 0")
                            )
                        ),
                        Block(
                            "Earth",
                            $"NumberOfLayers = {tops.Length}",
                            $"Thickness = {string.Join(' ', Thicknesses(tops))}",
                            Block("Conductivity", "Solve = yes", "Ref = 0.1", "Std = 0.5", "Min = 1e-6", "Max = 20")
                        )
                    ),
                    Block("Output", "DataFile = ./models.asc", "LogFile = ./models.log", "SaveHDRHeader = yes"),
                ]
            )
        );
        var seconds = commands.Run(Path.Combine(folder, "galeisbstdem"), "job.con").Seconds;
        IEnumerable<string[]> Rows(string pattern) =>
            File.ReadLines(Directory.GetFiles(commands.PathOf(""), pattern)[0])
                .Select(row => row.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        var column = int.Parse(Rows("models*.hdr").First(row => row[1] == "PhiD")[0]) - 1;
        return (seconds, Rows("models*.asc").Select(row => Math.Sqrt(double.Parse(row[column]))).Median());
    }

    private static double[] Thicknesses(double[] tops) => [.. tops.Skip(1).Zip(tops, (bottom, top) => bottom - top)];

    private string SystemFile(TemChannel channel)
    {
        var (path, (times, currents, half), filters) = (
            commands.PathOf($"{channel.Moment}.stm"),
            channel.Waveform!,
            channel.Filters.Concat(channel.FiltersAfterGate).ToList()
        );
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
