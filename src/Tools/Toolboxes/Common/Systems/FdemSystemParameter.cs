using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.FdemSystems;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Systems;

/// <summary>A frequency-domain system as a preset's name, or as a system file.</summary>
internal sealed class FdemSystemParameter()
    : Parameter<FdemSystem>(
        "system",
        "System (preset or file)",
        $"The frequency-domain system, as a preset ({Phrases.List(FdemSystemFile.Presets)}) or a system file."
    )
{
    public override string Kind => "text";

    public override string Placeholder => "PRESET|FILE";

    protected override FdemSystem Parse(string text, string folder)
    {
        if (FdemSystemFile.Presets.Contains(text.ToLowerInvariant()))
        {
            return FdemSystemFile.ReadPreset(text);
        }

        var path = Path.Combine(folder, text);
        if (!File.Exists(path))
        {
            throw Refuse(text, $"a preset ({Phrases.List(FdemSystemFile.Presets)}) or a file that exists");
        }

        return FdemSystemFile.Read(path);
    }
}
