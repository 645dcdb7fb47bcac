using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class BoundsCommand : TannerCommand
{
    private const string Group = "Bounds";

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits, or a list.");
    private readonly Flag rate = new(Group, "--rate", "R", "Or the rate, or a list. Then n = ceil(k/R).");
    private readonly Flag model = new(Group, "--model", "NAMES", "bpsk (default), hard, gaussian or course, or a list.");
    private readonly Flag bler = new(Group, "--bler", "BLER", "Where the normal approximation is taken, or a list. Default: 1e-2.");
    private readonly Flag ebn0 = new(Group, "--ebn0", "POINTS", "The other way round: the approximation's BLER at these Eb/N0.");

    public BoundsCommand()
        : base("bounds", "Print the Shannon limit and the normal approximation, as Eb/N0 in dB.") => Accept(k, n, rate, model, bler, ebn0, FormatFlag);

    public override string[] Examples => ["tanner bounds --k 520 --n 1040 --model bpsk,hard --bler 1e-2,1e-4"];

    public override int Run(Given given, Terminal terminal)
    {
        given.AllowOneOf(n, rate);
        given.AllowOneOf(bler, ebn0);
        given.LimitCombinations(Sweep.MaxPoints, n, rate, model, bler);
        int messageLength = given.Integer(k, 1, int.MaxValue - 1) ?? throw Require.Error($"The bounds need a code's size. Give --k with --n or --rate, such as --k 520 --n 1040.");
        long[] lengths = given.List(rate, Given.ParseRate)?.Select(value => value.DivideRoundingUp(messageLength)).ToArray()
            ?? given.List(n, (option, text) => Given.ParseInteger(option, text, 2, int.MaxValue))
            ?? throw Require.Error($"--k needs a length too. Add --rate (such as --rate 1/2) or --n.");
        Array.ForEach(lengths, length => Require.InRange(length, messageLength + 1, int.MaxValue, "The transmitted length n"));
        double[]? points = PointList.Read(given, ebn0);
        Row[] rows =
        [
            .. from channel in given.List(model, Given.ParseChoice<BoundModel>) ?? [BoundModel.Bpsk]
               from length in lengths.Select(length => (int)length)
               let limit = Bounds.ShannonLimitEbN0Db(channel, (double)messageLength / length)
               from value in points ?? given.List(bler, Given.ParseNumber) ?? [Curve.ReferenceBler]
               select points is null
                   ? new Row(channel, length, value, limit, Bounds.NormalApproximationEbN0Db(channel, messageLength, length, value))
                   : new Row(channel, length, Bounds.NormalApproximationBler(channel, messageLength, length, value), limit, value),
        ];
        Column<Row>[] columns =
        [
            new("model", row => Names.Of(row.Model)),
            new("k", _ => messageLength),
            new("n", row => row.Length),
            new("bler", row => Cells.Round(row.Bler)),
            new("shannon_limit_db", row => Math.Round(row.Limit, 4) + 0.0),
            new("normal_approximation_db", row => Math.Round(row.Approximation, 4) + 0.0),
        ];
        using RowWriter<Row> output = new(columns, Format(given), terminal.Out);
        Array.ForEach(rows, output.Write);
        return ExitCode.Done;
    }

    private sealed record Row(BoundModel Model, int Length, double Bler, double Limit, double Approximation);
}
