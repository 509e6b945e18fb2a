using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using Microsoft.Extensions.DependencyInjection;

namespace AeroGeo.Tools.Catalog;

/// <summary>Every <see cref="ITool"/> in this assembly, in toolbox order.</summary>
internal sealed class ToolCatalog(IEnumerable<ITool> tools)
{
    public IReadOnlyList<ITool> Tools { get; } =
    [.. tools.OrderBy(tool => tool.Description.Toolbox.Place).ThenBy(tool => tool.Description.Name)];

    public IEnumerable<ToolDescription> Descriptions => Tools.Select(tool => tool.Description);

    public static ToolCatalog Create()
    {
        var services = new ServiceCollection().AddSingleton<StyleLibrary>().AddSingleton<ToolCatalog>();
        foreach (var type in typeof(ITool).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(ITool))))
        {
            services.AddSingleton(typeof(ITool), type);
        }

        using var provider = services.BuildServiceProvider();
        return provider.GetRequiredService<ToolCatalog>();
    }

    /// <summary>The tool of a name; refused, with a suggestion, if there is none.</summary>
    public ITool Find(string name)
    {
        if (Tools.FirstOrDefault(tool => tool.Description.Name == name) is { } found)
        {
            return found;
        }

        var suggestion = Phrases.Suggest(name, Descriptions.Select(tool => tool.Name));
        throw new RefusalException($"There is no tool {Phrases.Quote(name)}; 'aerogeo list' shows them all.{suggestion}");
    }
}
