namespace AeroGeo.Tools.Platform;

/// <summary>Where a running tool speaks: a terminal, or the QGIS log. Calls come one at a time, but from any thread.</summary>
internal interface IReporter
{
    /// <param name="fraction">0 to 1, within the stage.</param>
    void Progress(string stage, double fraction);

    /// <summary>What was detected, chosen or written.</summary>
    void Note(string message);

    /// <summary>What the user should look into, such as records left NULL.</summary>
    void Warn(string message);

    /// <summary>The tool's result, where that is text.</summary>
    void Print(string text);
}
