using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>A file to read.</summary>
internal sealed class InputParameter(Content content, string name, string label, string help) : Parameter<InputFile>(name, label, help)
{
    public override string Kind => $"input-{content}".ToLowerInvariant();

    public override string Placeholder => "FILE";

    protected override InputFile Parse(string text, string folder) => InputFile.Parse(text, folder);
}

/// <summary>A column of the tool's input survey as a string, or an <see cref="InputFile"/> if there is a file of that name.</summary>
internal sealed class ChannelOrFileParameter(string name, string label, string help) : Parameter<object>(name, label, help)
{
    public override string Kind => "channel";

    public override string Placeholder => "CHANNEL|FILE";

    protected override object Parse(string text, string folder)
    {
        var file = InputFile.Parse(text, folder);
        return File.Exists(file.Path) ? file : text;
    }
}

/// <summary>
/// One or more files: parted by commas or line breaks, and with * and ? in their names. A name that exists is taken as it is.
/// </summary>
/// <param name="pickMany">Whether a dialog offers a list, rather than one file.</param>
internal sealed class InputsParameter(string name, string label, string help, bool pickMany) : Parameter<InputFile[]>(name, label, help)
{
    public override string Kind => pickMany ? "input-files" : "input-file";

    public override string Placeholder => "FILES";

    protected override InputFile[] Parse(string text, string folder)
    {
        var names = text.Split('\n').SelectMany(row => File.Exists(InputFile.Parse(row, folder).Path) ? [row] : Split(row));
        return [.. names.Select(name => InputFile.Parse(name, folder)).SelectMany(ExpandWildcards)];
    }

    /// <summary>A pattern that matches nothing stays as it is, so that the refusal names it.</summary>
    private static IEnumerable<InputFile> ExpandWildcards(InputFile file)
    {
        var folder = Path.GetDirectoryName(file.Path) ?? "";
        var pattern = Path.GetFileName(file.Path);
        var searched = Path.Combine(".", folder);
        if (File.Exists(file.Path) || !pattern.AsSpan().ContainsAny('*', '?') || !Directory.Exists(searched))
        {
            return [file];
        }

        var matches = Directory.GetFiles(searched, pattern);
        return matches.Length == 0
            ? [file]
            : matches.Order().Select(match => file with { Path = Path.Combine(folder, Path.GetFileName(match)) });
    }
}
