using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Catalog;

internal sealed class TextParameter(string name, string label, string help) : Parameter<string>(name, label, help)
{
    public override string Kind => "text";

    protected override string Parse(string text, string folder) => text;
}

internal sealed class TextsParameter(string name, string label, string help) : Parameter<string[]>(name, label, help)
{
    public override string Kind => "text";

    public override string Placeholder => "NAMES";

    protected override string[] Parse(string text, string folder) => Split(text);
}

/// <summary>A coordinate reference system: a code such as EPSG:25832, WKT or a PROJ string.</summary>
internal sealed class CrsParameter(string name, string label, string help) : Parameter<Crs>(name, label, help)
{
    public override string Kind => "crs";

    protected override Crs Parse(string text, string folder) =>
        Crs.TryParse(text) ?? throw Refuse(text, "a geographic or projected coordinate reference system such as EPSG:25832");
}

/// <summary>A code page by name or number, such as windows-1251.</summary>
internal sealed class EncodingParameter(string name, string label, string help) : Parameter<Encoding>(name, label, help)
{
    public override string Kind => "text";

    protected override Encoding Parse(string text, string folder)
    {
        var codePages = CodePagesEncodingProvider.Instance;
        var isNumber = int.TryParse(text.ToLowerInvariant().Replace("cp", "", StringComparison.Ordinal), out var number);
        var codePage = isNumber ? codePages.GetEncoding(number) : codePages.GetEncoding(text);
        return codePage ?? BuiltIn(text) ?? throw Refuse(text, "the name of a code page, such as windows-1251");
    }

    private static Encoding? BuiltIn(string name) =>
        Encoding.GetEncodings().FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();
}

/// <summary>On or off. Its default is off unless stated.</summary>
internal sealed class FlagParameter(string name, string label, string help) : Parameter<bool>(name, label, help)
{
    public override string Kind => "flag";

    public override string Placeholder => "[true|false]";

    protected override bool Parse(string text, string folder) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => throw Refuse(text, "true or false"),
        };
}

/// <summary>One member of an enumeration, written in lower case with hyphens.</summary>
internal sealed class ChoiceParameter<T>(string name, string label, string help) : Parameter<T>(name, label, help)
    where T : struct, Enum
{
    private readonly string[] words = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    public override string Kind => "choice";

    public override string Placeholder => string.Join('|', words);

    public override void Describe(JsonObject json) => json["choices"] = new JsonArray([.. words.Select(word => (JsonNode)word)]);

    protected override T Parse(string text, string folder)
    {
        var index = Array.IndexOf(words, text.ToLowerInvariant());
        if (index < 0)
        {
            throw Refuse(text, words.Length == 1 ? words[0] : $"one of {Phrases.List(words)}");
        }

        return Enum.GetValues<T>()[index];
    }
}

/// <summary>A column of the tool's input survey.</summary>
internal sealed class ChannelParameter(string name, string label, string help) : Parameter<string>(name, label, help)
{
    /// <summary>Whether a field picker offers only columns of numbers.</summary>
    public bool Numeric { get; init; } = true;

    public override string Kind => "channel";

    public override void Describe(JsonObject json) => json["numeric"] = Numeric;

    protected override string Parse(string text, string folder) => text;
}

/// <summary>Columns of the tool's input survey, in an order that matters.</summary>
internal sealed class ChannelsParameter(string name, string label, string help) : Parameter<string[]>(name, label, help)
{
    /// <inheritdoc cref="ChannelParameter.Numeric"/>
    public bool Numeric { get; init; } = true;

    public override string Kind => "channels";

    public override void Describe(JsonObject json) => json["numeric"] = Numeric;

    protected override string[] Parse(string text, string folder) => Split(text);
}
