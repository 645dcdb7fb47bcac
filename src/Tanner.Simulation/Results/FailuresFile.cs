using System.Text;

namespace Tanner.Simulation;

/// <summary>One kind of failure at one point: a row of a failures file.</summary>
/// <param name="Curve">The words for its curve.</param>
/// <param name="CurveId">Tells that curve from any other.</param>
/// <param name="Point">Eb/N0 or p.</param>
/// <param name="IsProbability">Which of them.</param>
/// <param name="Size">Its wrong bits a, and unsatisfied checks b.</param>
/// <param name="Share">Of the point's failures.</param>
/// <param name="Example">Null if it is too large to list.</param>
internal sealed record FailureRow(
    string Curve,
    string CurveId,
    double Point,
    bool IsProbability,
    (int A, int B) Size,
    double Share,
    FailurePattern? Example
);

/// <summary>A CSV file that says what the failures of each point are made of.</summary>
internal sealed class FailuresFile
{
    public const string Mark = "unsatisfied_checks";

    private const int MostKinds = 30;
    private const int LargestExample = 200;
    private const char CheckSeparator = ' ';

    private readonly string path;
    private readonly List<FailureRow> rows;

    /// <summary>
    /// Keeps what the file says of other points, since a resumed run does not meet their failures again.
    /// </summary>
    public FailuresFile(string path)
    {
        this.path = path;
        bool holdsRows = !AtomicFile.IsDevice(path) && new FileInfo(path) is { Exists: true, Length: > 0 };
        rows = holdsRows ? Read(path) : [];
    }

    /// <summary>A pipe can be read only once, and is taken to hold results.</summary>
    public static bool IsOne(string path) =>
        File.Exists(path)
        && !AtomicFile.IsDevice(path)
        && new FileInfo(path).Length > 0
        && ResultsReader.HasColumn(path, Mark);

    public static List<FailureRow> Read(string path) => ResultsReader.ReadTable(path, Mark, false, ReadRow);

    /// <summary>Replaces the rows of a point. False if neither the tally nor the file has any.</summary>
    public bool Save(PointResult point, FailureTally tally)
    {
        CurveSettings curve = point.Curve;
        Fingerprint id = new();
        id.Add([.. CurveCommand.For(curve, curve.CodeId + Names.Of(curve.Modulation))]);
        string curveId = $"h{id.Value:x16}";
        string words = $"{CurveLabels.CodeOf(curve)}, {CurveLabels.LinkOf(curve)}";
        FailureRow[] fresh = [.. tally.Kinds.Take(MostKinds).Select(Row)];
        rows.RemoveAll(row => fresh.Length > 0 && IsOfPoint(row));
        rows.AddRange(fresh);
        AtomicFile.Write(path, Write);
        return rows.Exists(IsOfPoint);

        bool IsOfPoint(FailureRow row) => row.CurveId == curveId && row.Point == point.Point;

        FailureRow Row((double Share, FailurePattern Example) kind)
        {
            (int a, int b) = (kind.Example.WrongBits, kind.Example.UnsatisfiedChecks);
            FailurePattern? example = a <= LargestExample ? kind.Example : null;
            return new(
                words,
                curveId,
                point.Point,
                curve.TakesProbability,
                (a, b),
                Cells.Round(kind.Share, 3),
                example
            );
        }
    }

    private static FailureRow ReadRow(CsvRow row)
    {
        bool isProbability = !row.IsEmpty("p");
        double point = row.Number(isProbability ? "p" : "ebn0_db");
        (int a, int b) = ((int)row.Integer("wrong_bits", 0, int.MaxValue), (int)row.Integer(Mark, 0, int.MaxValue));
        FailurePattern? example = row.IsEmpty("example_bits") ? null : ReadExample(row);
        if (example is not null && (example.WrongBits, example.Checks.Length, example.UnsatisfiedChecks) != (a, a, b))
        {
            throw row.Error($"its example does not have {a} wrong bits and {b} unsatisfied checks");
        }

        return new(row.Text("curve"), row.Text("curve_id"), point, isProbability, (a, b), row.Number("share"), example);
    }

    private static FailurePattern ReadExample(CsvRow row)
    {
        string[] ofEachBit = row.Text("example_checks").Split(ResultColumns.ListSeparator);
        int[] bits = Indices("example_bits", row.Text("example_bits"), ResultColumns.ListSeparator);
        return new(bits, [.. ofEachBit.Select(checks => Indices("example_checks", checks, CheckSeparator))]);

        int[] Indices(string column, string text, char separator)
        {
            return Array.ConvertAll(text.Split(separator, StringSplitOptions.RemoveEmptyEntries), Index);

            int Index(string item) =>
                int.TryParse(item, out int number) && number > 0
                    ? number - 1
                    : throw row.Wrong(column, "numbers from 1");
        }
    }

    private static string Numbers(int[] indices, char separator) =>
        string.Join(separator, indices.Select(index => Cells.Text(index + 1)));

    private void Write(Stream stream)
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"ebn0_db,p,wrong_bits,{Mark},codeword,share,example_bits,example_checks,curve,curve_id");
        foreach (FailureRow row in rows)
        {
            IEnumerable<string> checks = row.Example?.Checks.Select(ofBit => Numbers(ofBit, CheckSeparator)) ?? [];
            object?[] cells =
            [
                row.IsProbability ? null : row.Point,
                row.IsProbability ? row.Point : null,
                row.Size.A,
                row.Size.B,
                row.Size.B == 0,
                row.Share,
                Numbers(row.Example?.Bits ?? [], ResultColumns.ListSeparator),
                string.Join(ResultColumns.ListSeparator, checks),
                row.Curve,
                row.CurveId,
            ];
            writer.WriteLine(CsvText.Line(cells));
        }
    }
}
