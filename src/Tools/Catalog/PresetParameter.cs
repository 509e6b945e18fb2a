using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>A preset that is built into the program, as its resource name; or else an <see cref="InputFile"/>, which an earlier step of a recipe may write.</summary>
/// <param name="resources">The presets' folder.</param>
internal sealed class PresetParameter(string resources, string name, string label, string help) : Parameter<object>(name, label, help)
{
    public override string Kind => "text";

    public override string Placeholder => "PRESET|FILE";

    protected override object Parse(string text, string folder)
    {
        var (presets, file) = (Product.Resources(resources).ToList(), InputFile.Parse(text, folder));
        return File.Exists(file.Path) || Path.HasExtension(text) ? file
            : presets.Find(preset => ChannelNames.Bare(preset) == ChannelNames.Bare(text)) is { } found ? $"{resources}/{found}"
            : throw Refuse(text, $"a preset ({Phrases.List(presets)}) or a file");
    }
}
