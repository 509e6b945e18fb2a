using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>
/// A preset that is built into the program, as its resource name; or else an <see cref="InputFile"/>, which an earlier step of a recipe may
/// write.
/// </summary>
/// <param name="resources">The presets' folder.</param>
internal sealed class PresetParameter(string resources, string name, string label, string help) : Parameter<object>(name, label, help)
{
    public override string Kind => "text";

    public override string Placeholder => "PRESET|FILE";

    protected override object Parse(string text, string folder)
    {
        var file = InputFile.Parse(text, folder);
        if (File.Exists(file.Path) || Path.HasExtension(text))
        {
            return file;
        }

        var presets = Product.Resources(resources).ToList();
        var found = presets.Find(preset => ChannelNames.Bare(preset) == ChannelNames.Bare(text))
            ?? throw Refuse(text, $"a preset ({Phrases.List(presets)}) or a file");
        return $"{resources}/{found}";
    }
}
