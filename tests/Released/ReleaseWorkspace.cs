namespace AeroGeo.Tests.Released;

/// <summary>A scratch folder in which today's program runs the commands of a release.</summary>
public abstract class ReleaseWorkspace : Workspace
{
    public static TheoryData<string> Versions => new(Release.Versions);

    private protected void CopyInputsOf(Release release)
    {
        foreach (var file in Directory.EnumerateFiles(release.PathOf("inputs")))
        {
            File.Copy(file, At(Path.GetFileName(file)));
        }
    }

    /// <returns>What the command printed on standard output.</returns>
    private protected string Printed(string command)
    {
        var (code, output, log) = Try(command);
        Assert.True(code == 0, $"'{command}' ended with {code}: {log}");
        return output;
    }

    private protected void Replay(ReleasedCommand command)
    {
        var output = Printed(command.Text);
        if (command.PrintedTo is not null)
        {
            Write(command.PrintedTo, output);
        }
    }
}
