using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class BoundsCommand : TannerCommand
{
    private const string Group = "Bounds";
    private const double UsualBler = 1e-2;

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits, or a list.");
    private readonly Flag rate = new(Group, "--rate", "R", "Or the rate, or a list. Then n = ceil(k/R).");
    private readonly Flag model = new(
        Group,
        "--model",
        "NAMES",
        "bpsk (default), hard, gaussian or course, or a list."
    );
    private readonly Flag bler = new(
        Group,
        "--bler",
        "BLER",
        "Where the normal approximation is taken, or a list. Default: 1e-2."
    );
    private readonly Flag ebn0 = new(
        Group,
        "--ebn0",
        "POINTS",
        "The other way round: the approximation's BLER at these Eb/N0."
    );

    public BoundsCommand()
        : base("bounds", "Print the Shannon limit and the normal approximation, as Eb/N0 in dB.") =>
        Accept(k, n, rate, model, bler, ebn0, FormatFlag);

    public override string[] Examples => ["tanner bounds --k 520 --n 1040 --model bpsk,hard --bler 1e-2,1e-4"];

    public override int Run(Given given, Terminal terminal)
    {
        given.AllowOneOf(n, rate);
        given.AllowOneOf(bler, ebn0);
        given.LimitCombinations(SweepOptions.MaxPoints, n, rate, model, bler);
        if (given.Integer(k, 1, int.MaxValue - 1) is not int messageLength)
        {
            throw Require.Error(
                $"The bounds need a code's size. Give --k with --n or --rate, such as --k 520 --n 1040."
            );
        }

        int[] lengths = Lengths(given, messageLength);
        BoundModel[] models = given.List(model, OptionText.Choice<BoundModel>) ?? [BoundModel.Bpsk];
        double[]? points = PointList.Read(given, ebn0);
        double[] values = points ?? given.List(bler, OptionText.Number) ?? [UsualBler];
        OrderedDictionary<string, object?>[] rows =
        [
            .. from channel in models from length in lengths from value in values select Row(channel, length, value),
        ];
        using RowWriter output = new(Format(given), terminal.Out);
        Array.ForEach(rows, output.Write);
        return ExitCode.Done;

        OrderedDictionary<string, object?> Row(BoundModel channel, int length, double value)
        {
            bool isBler = points is null;
            double limit = Bounds.ShannonLimitEbN0Db(channel, (double)messageLength / length);
            double point = isBler ? Bounds.NormalApproximationEbN0Db(channel, messageLength, length, value) : value;
            double errorRate = isBler ? value : Bounds.NormalApproximationBler(channel, messageLength, length, value);
            return new()
            {
                ["model"] = Names.Of(channel),
                ["k"] = messageLength,
                ["n"] = length,
                ["bler"] = Cells.Round(errorRate),
                ["shannon_limit_db"] = Cells.Decimals(limit, 4),
                ["normal_approximation_db"] = Cells.Decimals(point, 4),
            };
        }
    }

    private int[] Lengths(Given given, int messageLength)
    {
        long[]? ofRates = given.List(rate, (option, text) => OptionText.LengthAtRate(option, text, messageLength));
        long[]? lengths = ofRates ?? given.List(n, (option, text) => OptionText.Integer(option, text, 2, int.MaxValue));
        if (lengths is null)
        {
            Require.Fail($"--k needs a length too. Add --rate (such as --rate 1/2) or --n.");
        }

        foreach (long length in lengths)
        {
            Require.InRange(length, messageLength + 1, int.MaxValue, "The transmitted length n");
        }

        return Array.ConvertAll(lengths, length => (int)length);
    }
}
