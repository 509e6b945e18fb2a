namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>When evenly spaced samples were taken, on the clock that all channels of a line share.</summary>
internal readonly record struct Fiducials(double Start, double Step, int Count)
{
    /// <summary>Steps that differ by less than this share are the same; some passed through single precision.</summary>
    public const double StepTolerance = 1e-6;

    /// <summary>Fiducials that differ by less than this share of a step are the same.</summary>
    public const double Tolerance = 1e-3;

    public double Last => this[Count - 1];

    public double this[int sample] => Start + (sample * Step);

    /// <summary>Each sample counts as lasting until the next would be due.</summary>
    public bool Overlaps(Fiducials other) => Start < other[other.Count] && other.Start < this[Count];

    /// <summary>Where other fiducials fall among these, in samples: the first one, and the distance from each to the next.</summary>
    public (double First, double Stride) Locate(Fiducials other)
    {
        var recordsPerSample = Step / other.Step;
        var whole = Math.Round(recordsPerSample);
        var isWhole = Math.Abs(recordsPerSample - whole) < StepTolerance * whole;
        return ((other.Start - Start) / Step, 1 / (isWhole ? whole : recordsPerSample));
    }

    /// <summary>Whether these have the step of some others, and fall on them as far as both reach.</summary>
    public bool AreInStepWith(Fiducials other)
    {
        var (first, stride) = Locate(other);
        return stride == 1 && Math.Abs(first - Math.Round(first)) <= Tolerance;
    }
}
