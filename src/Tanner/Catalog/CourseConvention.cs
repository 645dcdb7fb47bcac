namespace Tanner;

internal static class CourseConvention
{
    /// <summary>Sends the first ceil((kb - 2)/R) + 2 whole block columns of a built-in code.</summary>
    public static NrCode Code(NrCode named, Fraction nominalRate)
    {
        BaseGraph graph = named.Shape.BaseGraph;
        int unpunctured = graph.MessageColumns - BaseGraph.PuncturedColumns;
        long columns = Math.Min(nominalRate.DivideRoundingUp(unpunctured), int.MaxValue) + BaseGraph.PuncturedColumns;
        if (columns > graph.Columns)
        {
            Fraction lowest = new(unpunctured, graph.Columns - BaseGraph.PuncturedColumns);
            FormattableString limit = $"graph {graph.Number} has {graph.Columns}. Its lowest rate is {lowest}";
            Require.Fail($"In the course convention rate {nominalRate} needs {columns} block columns, but {limit}.");
        }

        if (columns <= graph.MessageColumns)
        {
            Require.Fail($"In the course convention rate {nominalRate} sends no parity bits. Use a rate below 1.");
        }

        return new NrCode(named.Shape, [new BitRun(0, (int)columns * named.LiftingSize)]);
    }
}
