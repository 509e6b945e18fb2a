using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Tipper;

/// <summary>A survey's tippers at one frequency or several, and the options that say how they were measured.</summary>
/// <param name="Track">In metres.</param>
/// <param name="Crs">That of the track.</param>
/// <param name="Names">The channel of the real part of Tx at each frequency.</param>
/// <param name="Profiles">The traverses and tie lines that have some length.</param>
internal sealed record TipperChannels(Track Track, Crs Crs, string[] Names, List<MeasuredTipper> Tippers, List<StraightProfile> Profiles)
{
    /// <summary>In Hz.</summary>
    public const double LowestFrequency = 1e-4;

    /// <summary>In Hz.</summary>
    public const double HighestFrequency = 1e8;

    /// <summary>Readings that are typically larger than this are no ratio.</summary>
    private const double GreatestRatio = 1.5;

    public static readonly SurveyInput Input = new("Survey", "A survey of profiles with a tipper or VLF readings, or of EDI stations.");

    public static readonly NumbersParameter Frequency = new(
        "frequency",
        "Frequencies",
        "The frequency of each real and imaginary channel, in their order. For EDI stations, those to interpolate to; "
            + "if left out, the powers of ten."
    )
    {
        Unit = "Hz",
        Minimum = LowestFrequency,
        Maximum = HighestFrequency,
    };

    private static readonly ChannelsParameter Real = new(
        "real",
        "Real part, in-phase or tilt",
        "The channel with the real part of Tx, the in-phase or the tilt, for each frequency. EDI stations need none."
    );
    private static readonly ChannelsParameter Imaginary = new(
        "imaginary",
        "Imaginary part, quadrature or ellipticity",
        "The channel with the imaginary part of Tx, the quadrature or the ellipticity, for each frequency. EDI stations need none."
    );
    private static readonly ChannelsParameter RealY = new(
        "real-y",
        "Real part of Ty",
        "The channel with the real part of Ty for each frequency, if both components were measured; y is 90° clockwise from x."
    );
    private static readonly ChannelsParameter ImaginaryY = new(
        "imaginary-y",
        "Imaginary part of Ty",
        "The channel with the imaginary part of Ty for each frequency, if both components were measured."
    );
    private static readonly ChoiceParameter<TipperReadingKind> Kind = new(
        "readings",
        "Kind of readings",
        "What the channels hold: Hz / Hx as a ratio or in per cent; or the tilt in degrees or per cent, with the ellipticity in per cent."
    )
    {
        Default = "ratio",
    };
    private static readonly ChoiceParameter<FlippedParts> Flip = new(
        "flip",
        "Change the sign of",
        "The readings whose sign is changed: both for instruments with z up, or the imaginary one for the time factor e^(−iωt). "
            + "Over a conductor the real part must go from negative to positive along x."
    )
    {
        Default = "none",
    };
    private static readonly NumberParameter Azimuth = new(
        "azimuth",
        "Direction of x",
        "The direction of the instrument's x axis, clockwise from grid north. If left out: north with Ty, and else along each line "
            + "toward east or north, however it was walked. For EDI stations it counts from true north."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };
    private static readonly FlagParameter AlongWalk = new(
        "along-walk",
        "x is the walking direction",
        "Takes the x axis to point the way in which each line was walked, as for an instrument that turned round with its operator."
    );

    public static Parameter[] Options => [Real, Imaginary, RealY, ImaginaryY, Kind, Flip, Azimuth, AlongWalk];

    /// <summary>The number of frequencies.</summary>
    public int Count => Tippers.Count;

    /// <summary>The frequencies in Hz that the channels' names state; null if options named the channels.</summary>
    private double[]? Stated { get; init; }

    /// <summary>How a channel's name ends to tell its frequency: _0p1 for 0.1 Hz.</summary>
    public static string SuffixOf(double hertz) => $"_{hertz}".Replace('.', 'p');

    /// <summary>The input; or, if it has a record for each station and frequency, its stations at the frequencies to work with.</summary>
    public static Survey Open(ToolRun run)
    {
        var survey = Input.Open(run);
        if (!TipperSoundings.AreIn(survey) || (run.Arguments.Has(Real) && !MixesFrequencies(survey, run.Arguments)))
        {
            return survey;
        }

        using (survey)
        {
            if (run.Arguments.Has(Real))
            {
                throw new RefusalException($"{survey.Name} has a record for each station and frequency. Leave out {Real} and its like.");
            }

            return TipperSoundings.AtFrequencies(survey, run.Arguments.Find(Frequency), run).Open(survey.Name, run, new(run));
        }
    }

    /// <param name="needsProfiles">False for a tool to which the course of a line does not matter if Ty was measured.</param>
    public static TipperChannels Read(Survey survey, ToolRun run, bool needsProfiles = true)
    {
        var arguments = run.Arguments;
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var stated = arguments.Has(Real) ? null : FrequenciesInNames(survey, arguments);
        CheckOptions(arguments);

        ChannelsParameter[] options = [Real, Imaginary, RealY, ImaginaryY];
        string[]? Given(ChannelsParameter option) => arguments.Find(option)?.Select(name => survey.Require(name, option)).ToArray();
        string[]? Usual(string part) => stated?.Select(hertz => survey.Require(part + SuffixOf(hertz), Frequency)).ToArray();
        var channels = stated is null ? Array.ConvertAll(options, Given) : Array.ConvertAll(TipperColumns.Parts, Usual);
        var names = arguments.Find(Real) ?? channels[0]!;
        var tippers = Enumerable.Range(0, names.Length).Select(frequency => ReadTipper(survey, arguments, channels, frequency)).ToList();
        if (arguments.Get(Kind) == TipperReadingKind.Ratio)
        {
            CheckIsRatio(tippers);
        }

        var lines = track.Lines.Where(line => line.Label.Type != LineType.Other);
        var profiles = lines.Select(line => StraightProfile.Of(track, line)).OfType<StraightProfile>().ToList();
        if (needsProfiles || tippers[0].Ty is null)
        {
            var remedy = stated is null ? "split them, or import with --line" : "import the stations of each profile by themselves";
            run.WarnOf(profiles.Count(profile => profile.IsCrooked()), "line", $"far from straight; {remedy}.");
        }

        return new(track, crs, names, tippers, profiles) { Stated = stated };
    }

    /// <summary>In Hz, one for each tipper; for a tool that has the option <see cref="Frequency"/>.</summary>
    public double[] Frequencies(Arguments arguments)
    {
        var frequencies = Stated ?? arguments.Find(Frequency) ?? [];
        if (frequencies.Length != Count || frequencies.Distinct().Count() != Count)
        {
            throw new RefusalException($"{Frequency} needs {Phrases.Count(Count, "different value")}, one for each channel of {Real}.");
        }

        return frequencies;
    }

    private static bool MixesFrequencies(Survey survey, Arguments arguments)
    {
        var frequencies = survey.Read(survey.Find(TipperColumns.Frequency)!);
        var values = survey.Read(survey.Require(arguments.Get(Real)[0], Real));
        return frequencies.Where((hertz, record) => double.IsFinite(hertz + values[record])).Distinct().Skip(1).Any();
    }

    /// <summary>The frequencies that were asked for, or else those of all channels such as tx_real_100.</summary>
    private static double[] FrequenciesInNames(Survey survey, Arguments arguments)
    {
        var start = $"{TipperColumns.Parts[0]}_";
        var endings = survey.Names.Where(name => name.StartsWith(start, StringComparison.Ordinal)).Select(name => name[start.Length..]);
        static double HertzIn(string ending) => double.TryParse(ending.Replace('p', '.'), out var hertz) ? hertz : 0;
        double[] found = [.. endings.Select(HertzIn).Where(hertz => hertz > 0)];
        if (found is [])
        {
            throw new RefusalException(
                $"{survey.Name} holds no EDI stations. Name its channels with {Real} and {Imaginary}; "
                    + $"it has {Phrases.List(survey.Names)}."
            );
        }

        return arguments.Find(Frequency) ?? found;
    }

    private static void CheckOptions(Arguments arguments)
    {
        bool Matches(ChannelsParameter option) => arguments.Find(option)?.Length == arguments.Find(Real)?.Length;
        var countsMatch = Matches(Imaginary) && (!arguments.Has(RealY) || (Matches(RealY) && Matches(ImaginaryY)));
        var hasHalfOfTy = arguments.Has(RealY) != arguments.Has(ImaginaryY);
        var hasTwoHeadings = arguments.Get(AlongWalk) && arguments.Has(Azimuth);
        if (!countsMatch || hasHalfOfTy || hasTwoHeadings)
        {
            throw new RefusalException(
                $"{Real} and {Imaginary} need a channel for each frequency, and so do {RealY} and {ImaginaryY} if given. "
                    + $"{Azimuth} does not go with {AlongWalk}."
            );
        }
    }

    /// <param name="channels">Those of the real and imaginary Tx and Ty, each by frequency; null for Ty if it was not measured.</param>
    private static MeasuredTipper ReadTipper(Survey survey, Arguments arguments, string[]?[] channels, int frequency)
    {
        var notation = new TipperNotation(arguments.Get(Kind), arguments.Get(Flip));
        Complex[] Component(string[] real, string[] imaginary) =>
            [.. survey.ReadNumbers(real[frequency]).Zip(survey.ReadNumbers(imaginary[frequency]), notation.ToTipper)];

        var tx = Component(channels[0]!, channels[1]!);
        var ty = channels is [_, _, { } realY, { } imaginaryY] ? Component(realY, imaginaryY) : null;
        return new(tx, ty, new InstrumentHeading(arguments.Find(Azimuth), arguments.Get(AlongWalk)));
    }

    private static void CheckIsRatio(List<MeasuredTipper> tippers)
    {
        var size = tippers.Max(tipper => tipper.TypicalSize());
        if (size > GreatestRatio)
        {
            throw new RefusalException(
                $"The tipper is typically {size:0.#}, which is too much for a ratio. Say with {Kind} whether it is in per cent or a tilt."
            );
        }
    }
}
