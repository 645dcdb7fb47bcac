namespace Tanner;

/// <summary>
/// A family of codes: the share of the columns that has each weight, and a rate. The rows are as even as can be.
/// </summary>
public sealed class DegreeDistribution
{
    internal const int MaxWeight = 1000;

    private const string Option = "--degrees";

    private DegreeDistribution(SortedDictionary<int, double> shares, double rate)
    {
        ColumnShares = shares.AsReadOnly();
        Rate = rate;
        if (RowWeight is < 2 or > MaxWeight)
        {
            Require.Fail($"At this rate a row would have {RowWeight:G3} ones, but must have from 2 to {MaxWeight}.");
        }
    }

    /// <summary>For each weight, its share of the columns.</summary>
    public IReadOnlyDictionary<int, double> ColumnShares { get; }

    /// <summary>1 - rows/columns. A matrix with dependent rows has a slightly higher one.</summary>
    public double Rate { get; }

    /// <summary>The mean.</summary>
    internal double RowWeight => Math.Round(ColumnShares.Sum(share => share.Key * share.Value) / (1 - Rate), 9);

    internal bool IsRegular { get; private init; }

    /// <summary>All columns have one weight, and all rows another.</summary>
    public static DegreeDistribution Regular(int columnWeight, int rowWeight)
    {
        Require.InRange(columnWeight, 2, MaxWeight - 1, "The column weight");
        Require.InRange(rowWeight, columnWeight + 1, MaxWeight, "The row weight");
        return new(new() { [columnWeight] = 1 }, 1 - ((double)columnWeight / rowWeight)) { IsRegular = true };
    }

    /// <summary>Reads weights with their shares, as in 2:0.5,3:0.3,8:0.2.</summary>
    /// <param name="text">The shares must add up to 1, or else all be whole numbers, such as counts.</param>
    /// <param name="rate">Such as 1/2 or 0.75.</param>
    /// <param name="perEdge">
    /// Whether they are shares of the edges, as in the λ(x) of papers, and not of the columns.
    /// </param>
    public static DegreeDistribution Parse(string text, string rate, bool perEdge = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(rate);
        SortedDictionary<int, double> given = [];
        foreach (string item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            (int weight, double share) = ParseItem(item);
            if (!given.TryAdd(weight, share))
            {
                throw OptionText.Bad(Option, text, "a list that has each weight once");
            }
        }

        double sum = given.Values.Sum();
        if (Math.Abs(sum - 1) > 0.011 && !given.Values.All(double.IsInteger))
        {
            Require.Fail($"The shares in {Option} add up to {sum:G4}, but must add up to 1.");
        }

        double value = OptionText.Rate("--rate", rate).Value;
        Dictionary<int, double> columns = given.ToDictionary(
            share => share.Key,
            share => share.Value / (perEdge ? share.Key : 1)
        );
        double total = columns.Values.Sum();
        return new(new(columns.ToDictionary(share => share.Key, share => share.Value / total)), value);
    }

    /// <summary>
    /// Builds a matrix by progressive edge growth, and then swaps edges to break its shortest cycles. The heaviest
    /// columns come first.
    /// </summary>
    /// <exception cref="ArgumentException">No matrix of that length has these weights.</exception>
    public ParityCheckMatrix Construct(int columns, ConstructionOptions? options = null)
    {
        Require.InRange(columns, 3, MatrixLimits.MaxSize, "The length n");
        int rows = (int)Math.Round(columns * (1 - Rate));
        int heaviest = ColumnShares.Keys.Max();
        if (IsRegular && (long)columns * heaviest % (int)RowWeight != 0)
        {
            int step = (int)new Fraction(heaviest, (int)RowWeight).Denominator;
            int below = columns / step * step;
            string nearest = below == 0 ? $"{step}" : $"{below} or {below + step}";
            Require.Fail(
                $"{columns} columns of weight {heaviest} do not fill whole rows of weight {RowWeight}. Use n = {nearest}."
            );
        }

        if (rows >= columns || heaviest > rows)
        {
            string need = rows >= columns ? "which leaves no message" : $"too few for a column of weight {heaviest}";
            Require.Fail($"At this rate {columns} columns have {rows} rows, {need}. Use a larger n.");
        }

        int[] weights = WeightsOf(columns);
        Require.InRange(weights.Sum(weight => (long)weight), 1, MatrixLimits.MaxOnes, "The number of ones");
        return new EdgeGrowth(weights, rows, options ?? new ConstructionOptions()).Run();
    }

    private static (int Weight, double Share) ParseItem(string item)
    {
        if (item.Split(':') is not [string weight, string share] || OptionText.Number(Option, share) <= 0)
        {
            throw OptionText.Bad(Option, item, "a weight and its share above 0, in a list such as 2:0.5,3:0.3,8:0.2");
        }

        return ((int)OptionText.Integer(Option, weight, 1, MaxWeight), OptionText.Number(Option, share));
    }

    /// <summary>From the lightest. Rounding the running total keeps each count within one of its share.</summary>
    private int[] WeightsOf(int columns)
    {
        List<int> weights = [];
        double total = 0;
        foreach ((int weight, double share) in ColumnShares)
        {
            total += share;
            weights.AddRange(Enumerable.Repeat(weight, (int)Math.Round(total * columns) - weights.Count));
        }

        return [.. weights];
    }
}
