using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Tipper;

/// <summary>A line as a straight profile, whose x axis points east, or north if the line runs nearer to that.</summary>
/// <param name="Records">Those with a position, in the order in which they were measured.</param>
/// <param name="Axis">The unit vector of x, as east and north.</param>
internal sealed record Profile(LineLabel Label, int[] Records, (double X, double Y) Origin, (double East, double North) Axis)
{
    /// <returns>Null for a line without length.</returns>
    public static Profile? Of(Track track, FlightLine line)
    {
        if (track.Placed(line) is not [_, _, ..] records)
        {
            return null;
        }

        double x = records.Average(i => track.X[i]),
            y = records.Average(i => track.Y[i]);
        var spread = records
            .Select(i => new Complex(track.X[i] - x, track.Y[i] - y))
            .Aggregate(Complex.Zero, (sum, offset) => sum + (offset * offset));
        var (north, east) = Math.SinCos(spread.Phase / 2);
        return spread == 0 ? null : new(line.Label, records, (x, y), north < -east ? (-east, -north) : (east, north));
    }

    public double Along(double x, double y) => ((x - Origin.X) * Axis.East) + ((y - Origin.Y) * Axis.North);

    public double Aside(double x, double y) => Math.Abs(((x - Origin.X) * Axis.North) - ((y - Origin.Y) * Axis.East));
}

/// <summary>A survey's tippers at one frequency or several, and the options that say how they were measured.</summary>
internal sealed class TipperChannels
{
    public static readonly SurveyInput Input = new("Survey", "Profiles with a tipper or VLF readings.");

    private static readonly ChannelsParameter Real = new("real", "Real part, in-phase or tilt", "The channel of Tx for each frequency.")
    {
        Required = true,
    };
    private static readonly ChannelsParameter Imaginary = new(
        "imaginary",
        "Imaginary part, quadrature or ellipticity",
        "The channel for each frequency."
    )
    {
        Required = true,
    };
    private static readonly ChannelsParameter RealY = new(
        "real-y",
        "Real part of Ty",
        "If both components were measured; y is 90° clockwise from x."
    );
    private static readonly ChannelsParameter ImaginaryY = new("imaginary-y", "Imaginary part of Ty", "The channel for each frequency.");
    private static readonly ChoiceParameter<Reading> Kind = new(
        "readings",
        "Kind of readings",
        "Hz / Hx as a ratio or in per cent; or the tilt in degrees or per cent, with the ellipticity in per cent."
    )
    {
        Default = "ratio",
    };
    private static readonly ChoiceParameter<Part> Flip = new(
        "flip",
        "Change the sign of",
        "For instruments with z up (both), or the time factor e^(−iωt) (imaginary). Over a conductor the real part must go from negative to positive along x."
    )
    {
        Default = "none",
    };
    private static readonly NumberParameter Azimuth = new(
        "azimuth",
        "Direction of x",
        "Clockwise from grid north. If left out: north with Ty, and else along each line toward east or north, however it was walked."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };
    private static readonly FlagParameter Facing = new(
        "along-walk",
        "x is the walking direction",
        "For an instrument that turned round with its operator."
    );

    private readonly Arguments arguments;
    private readonly List<(Complex[] X, Complex[]? Y)> tippers = [];

    public TipperChannels(Survey survey, ToolRun run)
    {
        (arguments, (Track, Crs)) = (run.Arguments, MetricCrs.Project(survey.Track, survey.Crs));
        Count = arguments.Get(Real).Length;
        if (
            new[] { Imaginary, RealY, ImaginaryY }.Any(option => arguments.Find(option) is { } names && names.Length != Count)
            || arguments.Has(RealY) != arguments.Has(ImaginaryY)
            || (arguments.Get(Facing) && arguments.Has(Azimuth))
        )
        {
            throw new RefusalException(
                $"{Real} and {Imaginary} need a channel for each frequency, and so do {RealY} and {ImaginaryY} if given. {Azimuth} does not go with {Facing}."
            );
        }

        var (kind, flip) = (arguments.Get(Kind), arguments.Get(Flip));
        Complex[] Read(ChannelsParameter real, ChannelsParameter imaginary, int i) =>
            [
                .. survey
                    .ReadNumbers(survey.Require(arguments.Get(real)[i], real))
                    .Zip(survey.ReadNumbers(survey.Require(arguments.Get(imaginary)[i], imaginary)), (one, other) =>
                        (flip is Part.Both or Part.Real ? -one : one, flip is Part.Both or Part.Imaginary ? -other : other) is var (a, b)
                        && kind is Reading.Ratio or Reading.Percent
                            ? new Complex(a, b) / (kind == Reading.Ratio ? 1 : 100)
                            : TipperProfile.OfEllipse(kind == Reading.TiltDegrees ? double.TanPi(a / 180) : a / 100, b / 100)
                    ),
            ];
        tippers.AddRange(
            Enumerable.Range(0, Count).Select(i => (Read(Real, Imaginary, i), arguments.Has(RealY) ? Read(RealY, ImaginaryY, i) : null))
        );
        if (
            kind == Reading.Ratio
            && tippers.Max(tipper => tipper.X.Where(Complex.IsFinite).Select(value => value.Magnitude).Median()) is > 1.5 and var size
        )
        {
            throw new RefusalException(
                $"The tipper is typically {size:0.#}, which is too much for a ratio. Say with {Kind} whether it is in per cent or a tilt."
            );
        }

        Profiles =
        [
            .. Track.Lines.Where(line => line.Label.Type != LineType.Other).Select(line => Profile.Of(Track, line)).OfType<Profile>(),
        ];
        run.WarnOf(
            Profiles.Count(profile =>
                profile.Records.Max(i => profile.Aside(Track.X[i], Track.Y[i])) > 0.3 * profile.Records.Max(i => PlaceOf(profile, i))
            ),
            "line",
            "far from straight; split them, or import with --line."
        );
    }

    private enum Reading
    {
        Ratio,
        Percent,
        TiltDegrees,
        TiltPercent,
    }

    private enum Part
    {
        None,
        Both,
        Real,
        Imaginary,
    }

    public static NumbersParameter Frequency { get; } =
        new("frequency", "Frequencies", "One for each pair of channels.")
        {
            Unit = "Hz",
            Minimum = 1e-4,
            Maximum = 1e8,
            Required = true,
        };

    public static Parameter[] Options => [Real, Imaginary, RealY, ImaginaryY, Kind, Flip, Azimuth, Facing];

    /// <summary>The number of frequencies.</summary>
    public int Count { get; }

    /// <summary>In metres.</summary>
    public Track Track { get; }

    public Crs Crs { get; }

    public List<Profile> Profiles { get; }

    public double[] Frequencies =>
        arguments.Get(Frequency) is var hertz && hertz.Distinct().Count() == Count && hertz.Length == Count
            ? hertz
            : throw new RefusalException($"{Frequency} needs {Phrases.Count(Count, "different value")}, one for each channel of {Real}.");

    public string NameOf(int frequency) => arguments.Get(Real)[frequency];

    public double PlaceOf(Profile profile, int record) => profile.Along(Track.X[record], Track.Y[record]);

    /// <summary>A record's tipper as a vector. Without Ty it is taken to lie along the line.</summary>
    public (Complex East, Complex North) Vector(Profile? profile, int frequency, int record)
    {
        var ((x, y), line) = (tippers[frequency], profile?.Axis ?? (0, 1));
        var walked =
            profile is not null && PlaceOf(profile, profile.Records[^1]) < PlaceOf(profile, profile.Records[0])
                ? (-line.East, -line.North)
                : line;
        var (east, north) =
            arguments.Get(Facing) ? walked
            : arguments.Find(Azimuth) is { } azimuth ? double.SinCosPi(azimuth / 180)
            : y is null ? line
            : (0, 1);
        var sign = (east * line.East) + (north * line.North) < 0 ? -1 : 1;
        return y is not null ? ((x[record] * east) + (y[record] * north), (x[record] * north) - (y[record] * east))
            : profile is null ? (x[record] * east, x[record] * north)
            : (sign * x[record] * line.East, sign * x[record] * line.North);
    }

    /// <summary>The component along a profile, by ascending place. Readings at one place are averaged.</summary>
    public (double[] Places, Complex[] Values) Along(Profile profile, int frequency)
    {
        var readings = profile
            .Records.Select(i =>
                (
                    Place: Math.Round(PlaceOf(profile, i), 3),
                    Value: Vector(profile, frequency, i) is var (east, north)
                        ? (east * profile.Axis.East) + (north * profile.Axis.North)
                        : 0
                )
            )
            .Where(reading => Complex.IsFinite(reading.Value))
            .GroupBy(reading => reading.Place, reading => reading.Value)
            .OrderBy(group => group.Key)
            .ToList();
        return ([.. readings.Select(group => group.Key)], [.. readings.Select(group => group.Aggregate(Complex.Add) / group.Count())]);
    }
}
