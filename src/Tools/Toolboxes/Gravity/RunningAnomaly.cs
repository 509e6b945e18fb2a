using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>
/// Observed gravity on its way to an anomaly, in mGal. The corrections become channels of the results as they are applied.
/// </summary>
internal sealed class RunningAnomaly(double[] observed, ChannelSet results, Arguments arguments)
{
    public double[] Values { get; private set; } = observed;

    /// <summary>Makes a channel of the anomaly as it now stands.</summary>
    public void Keep(string name, string description) => List(name, description, Values);

    /// <summary>Makes a channel of values without applying them.</summary>
    public void List(string name, string description, double[] values) => results.AddGravity(arguments, name, description, values);

    /// <summary>Adds a correction that has its channel already.</summary>
    public void Add(double[] correction) => Values = Anomalies.Sum(Values, correction);

    public void Add(string name, string description, double[] correction)
    {
        List(name, $"{description}, which is added", correction);
        Add(correction);
    }

    public void Subtract(string name, string description, double[] correction)
    {
        List(name, $"{description}, which is subtracted", correction);
        Values = Anomalies.Difference(Values, correction);
    }
}
