using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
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
    /// <summary>Readings that are typically larger than this are no ratio.</summary>
    private const double GreatestRatio = 1.5;

    public static readonly SurveyInput Input = new("Survey", "A survey of profiles with a tipper or VLF readings.");

    public static readonly NumbersParameter Frequency = new(
        "frequency",
        "Frequencies",
        "The frequency of each real and imaginary channel, in their order."
    )
    {
        Unit = "Hz",
        Minimum = 1e-4,
        Maximum = 1e8,
        Required = true,
    };

    private static readonly ChannelsParameter Real = new(
        "real",
        "Real part, in-phase or tilt",
        "The channel with the real part of Tx, the in-phase or the tilt, for each frequency."
    )
    {
        Required = true,
    };
    private static readonly ChannelsParameter Imaginary = new(
        "imaginary",
        "Imaginary part, quadrature or ellipticity",
        "The channel with the imaginary part of Tx, the quadrature or the ellipticity, for each frequency."
    )
    {
        Required = true,
    };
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
            + "toward east or north, however it was walked."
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

    public static TipperChannels Read(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        CheckOptions(arguments);

        var names = arguments.Get(Real);
        var tippers = Enumerable.Range(0, names.Length).Select(frequency => ReadTipper(survey, arguments, frequency)).ToList();
        if (arguments.Get(Kind) == TipperReadingKind.Ratio)
        {
            CheckIsRatio(tippers);
        }

        var lines = track.Lines.Where(line => line.Label.Type != LineType.Other);
        var profiles = lines.Select(line => StraightProfile.Of(track, line)).OfType<StraightProfile>().ToList();
        run.WarnOf(profiles.Count(profile => profile.IsCrooked()), "line", "far from straight; split them, or import with --line.");
        return new(track, crs, names, tippers, profiles);
    }

    /// <summary>In Hz, one for each tipper; for a tool that has the option <see cref="Frequency"/>.</summary>
    public double[] Frequencies(Arguments arguments)
    {
        var frequencies = arguments.Get(Frequency);
        if (frequencies.Length != Count || frequencies.Distinct().Count() != Count)
        {
            throw new RefusalException($"{Frequency} needs {Phrases.Count(Count, "different value")}, one for each channel of {Real}.");
        }

        return frequencies;
    }

    private static void CheckOptions(Arguments arguments)
    {
        bool Matches(ChannelsParameter option) => arguments.Find(option) is not { } names || names.Length == arguments.Get(Real).Length;
        var countsMatch = Matches(Imaginary) && Matches(RealY) && Matches(ImaginaryY);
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

    private static MeasuredTipper ReadTipper(Survey survey, Arguments arguments, int frequency)
    {
        var notation = new TipperNotation(arguments.Get(Kind), arguments.Get(Flip));
        double[] Channel(ChannelsParameter option) => survey.ReadNumbers(survey.Require(arguments.Get(option)[frequency], option));
        Complex[] Component(ChannelsParameter real, ChannelsParameter imaginary) =>
            [.. Channel(real).Zip(Channel(imaginary), notation.ToTipper)];

        var tx = Component(Real, Imaginary);
        var ty = arguments.Has(RealY) ? Component(RealY, ImaginaryY) : null;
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
