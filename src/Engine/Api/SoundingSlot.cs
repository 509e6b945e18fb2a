using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Api;

/// <summary>One thread's scratch space for a measuring system: room for one sounding, its forward model, and its inversion.</summary>
internal sealed class SoundingSlot
{
    private readonly ModelDefaults defaults;
    private readonly ISoundings soundings;
    private InversionSettings? lastSettings;
    private SoundingInversion? lastInversion;
    private double? heightDeviation;

    /// <param name="open">Gives the soundings that read their only record from this slot.</param>
    public SoundingSlot(int dataCount, ModelDefaults defaults, Func<SoundingSlot, ISoundings> open)
    {
        this.defaults = defaults;
        Readings = [.. Enumerable.Range(0, dataCount).Select(_ => new double[1])];
        Deviations = [.. Enumerable.Range(0, dataCount).Select(_ => new double[1])];
        soundings = open(this);
    }

    /// <summary>A column of one record per datum.</summary>
    public double[][] Readings { get; }

    /// <summary>The standard deviations of the readings, in the same shape, for a system that is given them.</summary>
    public double[][] Deviations { get; }

    /// <summary>The height of the one record.</summary>
    public double[] Heights { get; } = new double[1];

    public IForwardModel Forward => soundings.Forward;

    public double[] Predict(EarthModel earth, double height)
    {
        ArgumentNullException.ThrowIfNull(earth);
        Require.Within(height, Forward.Heights.Lowest, Forward.Heights.Highest, "m");
        Forward.TryFlyAt(height);
        var data = new double[Forward.DataCount];
        Forward.Predict(earth.Layers, data, []);
        return data;
    }

    /// <summary>Inverts what <see cref="Readings"/> holds.</summary>
    public InversionResult? Invert(double height, InversionSettings? settings)
    {
        // Setting up takes longer than inverting, and a survey's soundings come with the same settings.
        settings ??= InversionSettings.Default;
        if (lastInversion is null || settings != lastSettings)
        {
            var model = settings.WithDefaults(defaults);
            lastInversion = new(soundings, model);
            heightDeviation = model.HeightError;
            lastSettings = settings;
        }

        Heights[0] = height;
        return lastInversion.Invert(0) is { } fit ? new(fit, height, heightDeviation) : null;
    }
}
