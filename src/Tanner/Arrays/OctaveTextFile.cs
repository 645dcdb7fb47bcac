using System.Globalization;

namespace Tanner;

/// <summary>
/// What Octave's save writes by default: for each variable, comments that describe it, and then its numbers.
/// </summary>
internal static class OctaveTextFile
{
    private const int MaxVariables = 10_000;

    public static bool Starts(string head) =>
        head.StartsWith('#')
        && head.Contains("# name: ", StringComparison.Ordinal)
        && head.Contains("# type: ", StringComparison.Ordinal);

    public static List<Variable> Read(Func<TextReader> open)
    {
        List<Variable> variables = [];
        Dictionary<string, string> header = [];
        foreach ((long number, string line) in TextLines.Of(open()))
        {
            if (line.StartsWith("# name: ", StringComparison.Ordinal))
            {
                header.Clear();
            }

            if (
                line.StartsWith('#')
                && line[1..].Split(':', 2, StringSplitOptions.TrimEntries) is [string key, string value]
            )
            {
                header[key] = value;
            }
            else if (header.ContainsKey("name") && line.Trim().Length > 0)
            {
                variables.AddRange(Describe(header, number, line, open) is Variable variable ? [variable] : []);
                header.Clear();
            }

            Damage.RefuseUnless(variables.Count + header.Count <= MaxVariables);
        }

        return variables;
    }

    /// <summary>Null unless it is a matrix of numbers.</summary>
    private static Variable? Describe(
        Dictionary<string, string> header,
        long first,
        string firstLine,
        Func<TextReader> open
    )
    {
        string kind = header.GetValueOrDefault("type", "").Replace("global ", "", StringComparison.Ordinal);
        if (!kind.EndsWith("matrix", StringComparison.Ordinal) || OctaveBinaryFile.TypeOf(kind) is not string type)
        {
            return null;
        }

        // With ndims, the sizes have the first line, and the numbers go column by column.
        bool listsSizes = header.ContainsKey("ndims");
        long[] shape = listsSizes
            ? Array.ConvertAll(TextLines.Numbers(first, firstLine), size => (long)size)
            : [Size("rows"), Size("columns")];
        Variable described = new(header["name"], shape) { Type = type, IsColumnMajor = listsSizes };
        long start = listsSizes ? first + 1 : first;
        if (kind.StartsWith("sparse", StringComparison.Ordinal))
        {
            return described with { Entries = MatrixMarketFile.Coordinates(Lines, Size("nnz"), hasValues: true) };
        }

        long count = described.Count * (described.IsComplex ? 2 : 1);
        return described with { Open = () => NumberStream.Of(Lines().SelectMany(line => line.Values), count) };

        long Size(string key) =>
            long.TryParse(header.GetValueOrDefault(key), NumberStyles.None, CultureInfo.InvariantCulture, out long size)
                ? size
                : throw TextLines.Error(first, $"the comments before it do not give the {key}");

        IEnumerable<(long Number, double[] Values)> Lines()
        {
            IEnumerable<(long Number, string Text)> rest = TextLines.Of(open()).Where(line => line.Number >= start);
            return MatrixMarketFile.NumbersOn(rest.TakeWhile(line => !line.Text.StartsWith('#')));
        }
    }
}
