namespace AeroGeo.Tools.Platform;

/// <summary>
/// Bad input or usage. The message is all that the user sees: it names the file, row or channel, the cause and the remedy.
/// </summary>
internal sealed class RefusalException(string message) : Exception(message);
