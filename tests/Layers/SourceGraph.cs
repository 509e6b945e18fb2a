using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AeroGeo.Tests.Layers;

/// <summary>A file's use of a type or member.</summary>
/// <param name="DeclaringFile">Null for a library's.</param>
internal sealed record Use(string File, string Type, string? DeclaringFile);

/// <summary>What each file under src uses, as the compiler sees it. The built code would not show constants.</summary>
internal static class SourceGraph
{
    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    /// <summary>Paths start at the checkout, and have forward slashes.</summary>
    public static IReadOnlyList<Use> Uses { get; } = Find();

    private static List<Use> Find()
    {
        var trees = Directory.GetFiles(Path.Combine(Checkout.Root, "src"), "*.cs", SearchOption.AllDirectories).Select(Parse).ToList();
        var usings = CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Select(name => $"global using {name};")));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("aerogeo", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Source", [usings, .. trees], libraries);
        return [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static SyntaxTree Parse(string path) =>
        CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/'));

    private static IEnumerable<Use> UsesIn(SemanticModel model)
    {
        var mentions = model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);
        foreach (var mention in mentions)
        {
            var found = model.GetSymbolInfo(mention);
            var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            var type = symbol as INamedTypeSymbol ?? symbol?.ContainingType;
            if (type is { IsTupleType: false, IsAnonymousType: false })
            {
                var declaringFile = type.Locations.FirstOrDefault()?.SourceTree?.FilePath;
                yield return new(model.SyntaxTree.FilePath, type.OriginalDefinition.ToDisplayString(), declaringFile);
            }
        }
    }
}
