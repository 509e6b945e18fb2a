using AeroGeo.Tools.Data.Styles;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The new channel by which QGIS colours a survey's points.</summary>
/// <param name="Style">Makes the QML from a sample of its values.</param>
internal sealed record Theme(string Channel, Func<List<double>, string> Style)
{
    public static Theme Of(string channel, Quantity quantity) =>
        new(channel, values => Qml.Points(channel, ColourScale.Fit(quantity, values)));
}
