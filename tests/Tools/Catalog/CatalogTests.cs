using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tests.Tools.Catalog;

public class CatalogTests : Workspace
{
    [Theory]
    [InlineData("--json", "src/Plugin/qgis/aerogeo/tools.json")]
    [InlineData("--schema", "docs/recipe.schema.json")]
    [InlineData("--markdown", "docs/tools.md")]
    public void DerivedFilesAreCurrent(string option, string file) =>
        Assert.True(
            Run($"list {option}") == File.ReadAllText(Path.Combine(Checkout.Root, file)),
            $"{file} is out of date: run scripts/generate."
        );

    [Fact]
    public void ThePluginHasTheProgramsVersion() =>
        Assert.Contains(
            $"version={Product.Version}",
            File.ReadAllLines(Path.Combine(Checkout.Root, "src/Plugin/qgis/aerogeo/metadata.txt"))
        );

    [Fact]
    public void EveryOptionIsWellNamedExplainedAndHasAValidDefault() => Assert.All(ToolCatalog.Create().Tools, tool =>
        {
            var help = Run($"{tool.Description.Name} --help");
            Assert.Distinct(tool.Description.Parameters.Select(parameter => parameter.Name));
            Assert.All(tool.Description.Parameters, parameter =>
            {
                Assert.Matches("^[a-z]+(-[a-z]+)*$", parameter.Name);
                Assert.Matches(@"^[A-Z0-9].*\.$", parameter.Help);
                Assert.Contains($"  {parameter} ", help, StringComparison.Ordinal);
                Assert.Null(Record.Exception(() => parameter.Default is { } text ? parameter.Read(text, "") : null));
            });
        });
}
