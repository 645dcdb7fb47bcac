using System.Text.Json;

namespace Tanner.Tests;

/// <summary>Outside test data, read in place from beside the checkout.</summary>
internal static class Reference
{
    /// <summary>A file that is kept with the tests.</summary>
    public static string Fixture(string name) =>
        Path.Join(Needs.RepositoryRoot, "tests", "Tanner.Tests", "Fixtures", name);

    public static string PathOf(string name)
    {
        string path = Path.GetFullPath(Path.Join(Needs.RepositoryRoot, "..", "shared", "reference", name));
        Needs.That(File.Exists(path), $"../shared/reference/{name}");
        return path;
    }

    public static List<JsonElement> JsonLines(string name) =>
        [.. File.ReadLines(PathOf(name)).Select(line => JsonSerializer.Deserialize<JsonElement>(line))];

    public static List<Row> Csv(string name) => Row.Parse(File.ReadAllText(PathOf(name)));

    public static int Int(this JsonElement line, string name) => line.GetProperty(name).GetInt32();

    public static byte[] Bits(this JsonElement line, string name) =>
        Convert.FromHexString(line.GetProperty(name).GetString()!);
}
