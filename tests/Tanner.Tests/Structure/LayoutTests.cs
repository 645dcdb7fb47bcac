using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tanner.Tests;

/// <summary>Holds the source to the two tables of docs/architecture.md.</summary>
public class LayoutTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly string Source = Path.Join(Needs.RepositoryRoot, "src");

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AFolderUsesOnlyThoseAboveIt(string project)
    {
        List<string> order = FirstColumn("Layout");
        List<(string File, INamedTypeSymbol Type)> uses = TypesUsedBy(project);
        Assert.NotEmpty(uses);
        Assert.All(uses.Select(use => FolderOf(use.File)).Distinct(), folder => Assert.Contains(folder, order));
        IEnumerable<string> breaches =
            from use in uses
            let home = use.Type.Locations.FirstOrDefault()?.SourceTree?.FilePath
            where home is not null && order.IndexOf(FolderOf(home)) > order.IndexOf(FolderOf(use.File))
            select $"{use.File} uses {use.Type.Name} from {FolderOf(home)}";
        Assert.Equal("", string.Join('\n', breaches.Distinct()));
    }

    [Fact]
    public void TheToolUsesOnlyTheInternalTypesThatAreExplained()
    {
        IEnumerable<string> used =
            from use in TypesUsedBy("Tanner.Cli")
            where use.Type.DeclaredAccessibility != Accessibility.Public
            where use.Type.ContainingAssembly?.Name is "Tanner" or "Tanner.Simulation" or "Tanner.Reporting"
            select use.Type.Name;
        List<string> explained = FirstColumn("Internal types that the tool uses");
        Assert.Equal(string.Join(' ', explained.Order()), string.Join(' ', used.Distinct().Order()));
        Assert.InRange(explained.Count, 1, 15);
    }

    [Fact]
    public void FewLinesPassTheLimit()
    {
        string[] lines =
        [
            .. Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories).SelectMany(File.ReadLines),
        ];
        Assert.InRange(lines.Count(line => line.Length > 120), 0, lines.Length / 50);
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(file)!.Replace('\\', '/');

    /// <summary>The names in backquotes in the first column of the table under a heading.</summary>
    private static List<string> FirstColumn(string heading)
    {
        IEnumerable<string> page = File.ReadLines(Path.Join(Needs.RepositoryRoot, "docs", "architecture.md"));
        IEnumerable<string> section = page.SkipWhile(line => line != $"## {heading}")
            .Skip(1)
            .TakeWhile(line => !line.StartsWith('#'));
        IEnumerable<string> cells = section.Where(line => line.StartsWith('|')).Select(line => line.Split('|')[1]);
        return [.. cells.SelectMany(cell => Regex.Matches(cell, "`(.+?)`")).Select(match => match.Groups[1].Value)];
    }

    private static List<(string File, INamedTypeSymbol Type)> TypesUsedBy(string project)
    {
        string[] files = Directory.GetFiles(Path.Join(Source, project), "*.cs", SearchOption.AllDirectories);
        SyntaxTree[] trees = Array.ConvertAll(files, Parse);
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        IEnumerable<MetadataReference> references = assemblies
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        CSharpCompilation compilation = CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return
        [
            .. from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            let type = symbol as INamedTypeSymbol ?? symbol?.ContainingType
            where type is { IsAnonymousType: false, IsTupleType: false }
            select (tree.FilePath, type),
        ];

        static SyntaxTree Parse(string file) =>
            CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: Path.GetRelativePath(Source, file));
    }
}
