using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Heights;

/// <summary>The three heights of a flight. The sensor's altitude is the ground's elevation plus the height above ground.</summary>
[Flags]
internal enum FlightHeights
{
    None = 0,
    Altitude = 1,
    Height = 2,
    Ground = 4,
}

/// <summary>What is left of the altitude less the height and the ground's elevation, in metres.</summary>
/// <param name="Offset">The median.</param>
/// <param name="Scatter">The standard deviation, from the quartiles.</param>
internal readonly record struct HeightMisclosure(double Offset, double Scatter);

/// <summary>Tells whether the three heights of a flight agree, and which would have to be in feet if not. The limits are our own.</summary>
internal sealed class HeightClosure
{
    /// <summary>The geoid lies up to 107 m from the ellipsoid, and a bird hangs some 40 m below its aircraft.</summary>
    public const double AnyDatum = 150;

    /// <summary>Trees, or a DEM from a satellite, may put the ground off by this many metres.</summary>
    private const double GroundError = 20;

    /// <summary>An altimeter's scale may be off by this share.</summary>
    private const double ScaleError = 0.02;

    /// <summary>A bank or a slope of 18° changes an altimeter's range by this share.</summary>
    private const double SlantError = 0.05;

    /// <summary>A DEM's cell may be off by half its rise, which is this share of the relief of nine cells.</summary>
    private const double ShareOfRelief = 0.25;

    /// <summary>Converting from feet shrinks mere noise to 0.3048 of its size. To leave less than this share, it must cancel.</summary>
    private const double CancelledShare = 0.25;

    /// <summary>A scatter of up to this many metres is that of the instruments.</summary>
    private const double InstrumentError = 2;

    private const double QuartileRangePerDeviation = 1.349;
    private const int FewestRecords = 20;
    private const int MostRecords = 5000;

    private static readonly FlightHeights[] Suspects =
    [
        FlightHeights.Ground,
        FlightHeights.Height,
        FlightHeights.Altitude,
        FlightHeights.Altitude | FlightHeights.Height,
        FlightHeights.Altitude | FlightHeights.Ground,
        FlightHeights.Height | FlightHeights.Ground,
    ];

    private readonly (double Altitude, double Height, double Ground)[] sample;
    private readonly double usualHeight;

    /// <remarks>Left out are an altimeter's drop-outs, the end of its range, and ground below sea level, which water may hide.</remarks>
    public HeightClosure(double[] altitudes, double[] heights, double[] grounds)
    {
        var ranges = Array.FindAll(heights, height => height > 0);
        var endOfRange = ranges.Maximum() > ranges.Minimum() ? ranges.Maximum() : double.PositiveInfinity;
        var usable = altitudes
            .Zip(heights, grounds)
            .Where(at => double.IsFinite(at.First) && at.Second > 0 && at.Second < endOfRange && at.Third >= 0);
        var stride = (usable.Count() / MostRecords) + 1;
        sample = [.. usable.Where((_, i) => i % stride == 0)];
        usualHeight = sample.Select(record => record.Height).Median();
        AsStated = sample.Length < FewestRecords ? default : With(FlightHeights.None);
    }

    /// <summary>The misclosure with all three in metres; zero if too few records have them.</summary>
    public HeightMisclosure AsStated { get; }

    /// <summary>The metres by which the datums and the places of the instruments may differ.</summary>
    public double DatumError { get; init; } = AnyDatum;

    /// <summary>The usual range in metres of nine cells of the DEM that gave the ground; 0 if none did.</summary>
    public double Relief { get; init; }

    public bool IsOffset => Math.Abs(AsStated.Offset) > Math.Max(DatumError, OffsetError + Math.Min(AsStated.Scatter, ScatterError));

    public bool IsScattered => AsStated.Scatter > ScatterError;

    private double OffsetError => double.Hypot(GroundError, ScaleError * usualHeight);

    private double ScatterError => double.Hypot(double.Hypot(GroundError, SlantError * usualHeight), ShareOfRelief * Relief);

    /// <summary>The heights whose rises and falls cancel those of the others only as feet.</summary>
    public FlightHeights FeetByShape() =>
        AsStated.Scatter > InstrumentError
            ? Best(trial => trial.Scatter < CancelledShare * AsStated.Scatter && Math.Abs(trial.Offset) < AnyDatum)
            : FlightHeights.None;

    /// <summary>The heights that as feet would take a misclosure away.</summary>
    public FlightHeights FeetBySize() =>
        IsOffset || IsScattered
            ? Best(trial => trial.Scatter < Math.Min(AsStated.Scatter, ScatterError) && Math.Abs(trial.Offset) < GroundError)
            : FlightHeights.None;

    private FlightHeights Best(Func<HeightMisclosure, bool> closes) =>
        Suspects
            .Select(inFeet => (InFeet: inFeet, Left: With(inFeet)))
            .Where(trial => closes(trial.Left))
            .OrderBy(trial => double.Hypot(trial.Left.Offset, trial.Left.Scatter))
            .Select(trial => trial.InFeet)
            .FirstOrDefault();

    private HeightMisclosure With(FlightHeights inFeet)
    {
        double Metres(double value, FlightHeights which) => inFeet.HasFlag(which) ? value * Altimetry.MetresPerFoot : value;
        var left = Array.ConvertAll(sample, at =>
            Metres(at.Altitude, FlightHeights.Altitude) - Metres(at.Height, FlightHeights.Height) - Metres(at.Ground, FlightHeights.Ground)
        );
        return new(left.Median(), left.InterquartileRange() / QuartileRangePerDeviation);
    }
}
