using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Layers;

/// <summary>Holds the source to the diagram in docs/development.md.</summary>
public class LayerTests
{
    private static readonly List<(string Folder, int Row)> Diagram = ReadDiagram();

    private static IEnumerable<Use> OwnUses => SourceGraph.Uses.Where(use => use.DeclaringFile is not null);

    [Fact]
    public void TheDiagramNamesEveryFolderWithSourceAndNoOther()
    {
        var files = SourceGraph.Uses.Select(use => use.File).Distinct().ToList();
        Assert.All(files, file => Assert.NotNull(LayerOf(file).Folder));
        Assert.All(Diagram, layer => Assert.Contains(layer, files.Select(LayerOf)));
    }

    [Fact]
    public void EachLayerUsesOnlyThoseBelowIt()
    {
        var upward = OwnUses.Where(use =>
        {
            var user = LayerOf(use.File);
            var used = LayerOf(use.DeclaringFile!);
            return user != used && user.Row >= used.Row;
        });
        Assert.Equal("", string.Join('\n', upward.Select(use => $"{use.File} uses {use.Type}")));
    }

    [Fact]
    public void RecipesKnowTheCatalogueAndNothingOfTheToolboxes() =>
        Assert.DoesNotContain(OwnUses, use => IsIn(use.File, "src/Tools/Recipes") && IsIn(use.DeclaringFile!, "src/Tools/Toolboxes"));

    [Fact]
    public void NoFoldersUseEachOtherInACircle()
    {
        var links = OwnUses
            .Select(use => (User: FolderOf(use.File), Used: FolderOf(use.DeclaringFile!)))
            .Where(link => link.User != link.Used)
            .ToHashSet();
        Assert.NotEmpty(links);

        // A link is on no circle if nothing leads to its start, or on from its end.
        int removed;
        do
        {
            var users = links.Select(link => link.User).ToHashSet();
            var used = links.Select(link => link.Used).ToHashSet();
            removed = links.RemoveWhere(link => !used.Contains(link.User) || !users.Contains(link.Used));
        } while (removed > 0);

        Assert.Equal("", string.Join('\n', links.Select(link => $"{link.User} uses {link.Used}")));
    }

    [Fact]
    public void TheEngineUsesNoFileConsoleOrNetwork()
    {
        var outside = new Regex(@"^System\.(Console|IO\.(File|Directory|Path)\w*|Diagnostics\.Process\w*|Net\..*)$");
        Assert.Contains(SourceGraph.Uses, use => outside.IsMatch(use.Type));
        Assert.DoesNotContain(SourceGraph.Uses, use => IsIn(use.File, "src/Engine") && outside.IsMatch(use.Type));
    }

    private static bool IsIn(string file, string folder) => file.StartsWith(folder + "/", StringComparison.Ordinal);

    private static string FolderOf(string file) => file[..file.LastIndexOf('/')];

    private static (string Folder, int Row) LayerOf(string file) => Diagram.Find(layer => IsIn(file, layer.Folder));

    /// <summary>Rows count from the top. A star stands for each folder there that has no row of its own.</summary>
    private static List<(string Folder, int Row)> ReadDiagram()
    {
        var page = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "development.md"));
        var rows = Regex.Match(page, "## Layers.*?```text\n(.*?)```", RegexOptions.Singleline).Groups[1].Value.Split('\n');
        var named = rows.SelectMany((text, row) => FoldersIn(text).Select(folder => (Folder: folder, Row: row))).ToList();
        var starred = named.Where(layer => layer.Folder.EndsWith('*')).ToList();
        var expanded = starred.SelectMany(layer => Subfolders(FolderOf(layer.Folder)).Select(folder => (Folder: folder, layer.Row)));
        return [.. named.Except(starred).Concat(expanded).DistinctBy(layer => layer.Folder)];
    }

    private static IEnumerable<string> FoldersIn(string row) =>
        row.Split(' ', StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => IsIn(word, "src"));

    private static IEnumerable<string> Subfolders(string folder) =>
        Directory.GetDirectories(Path.Combine(Checkout.Root, folder)).Select(path => $"{folder}/{Path.GetFileName(path)}");
}
