namespace AeroGeo.Tools.Recipes;

/// <summary>A command of Slurm's has ended with an error, which may pass. If not caught, it is told like a failure to read.</summary>
internal sealed class SlurmException(string message) : IOException(message);
