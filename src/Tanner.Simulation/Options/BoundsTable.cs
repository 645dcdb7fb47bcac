namespace Tanner.Simulation;

/// <summary>The bounds for every combination in some lists.</summary>
internal static class BoundsTable
{
    private const double UsualBler = 1e-2;

    public static OrderedDictionary<string, object?>[] Rows(OptionValues given)
    {
        given.AllowOneOf("--n", "--rate");
        given.AllowOneOf("--bler", "--ebn0");
        given.LimitCombinations(SweepOptions.MaxPoints, "--n", "--rate", "--model", "--bler");
        if (given.Integer("--k", 1, int.MaxValue - 1) is not int messageLength)
        {
            throw Require.Error(
                $"The bounds need a code's size. Give --k with --n or --rate, such as --k 520 --n 1040."
            );
        }

        int[] lengths = Lengths(given, messageLength);
        BoundModel[] models = given.Choices<BoundModel>("--model") ?? [BoundModel.Bpsk];
        double[]? points = PointList.Read(given, "--ebn0");
        double[] values = points ?? given.List("--bler", OptionText.Number) ?? [UsualBler];
        Dictionary<int, long>? codewords = Codewords(given);
        return
        [
            .. from channel in models from length in lengths from value in values select Row(channel, length, value),
        ];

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
                ["rcu_db"] = Exact(Bounds.RandomCodingUnionEbN0Db),
                ["meta_converse_db"] = Exact(Bounds.MetaConverseEbN0Db),
                ["codeword_floor_db"] = Exact(FloorCrossing),
            };

            double? Exact(Func<int, int, double, double?> crossing)
            {
                bool applies = channel == BoundModel.Bpsk && errorRate is >= Bounds.LeastBler and < 1;
                return applies ? Cells.Decimals(crossing(messageLength, length, errorRate), 4) : null;
            }
        }

        double? FloorCrossing(int k, int n, double bler) =>
            codewords is null ? null : new CodewordFloor(codewords, (double)k / n).EbN0DbAt(bler);
    }

    /// <summary>The count of each weight, as <c>inspect --distance</c> lists them.</summary>
    public static Dictionary<int, long>? Codewords(OptionValues given)
    {
        Dictionary<int, long> counts = [];
        foreach (string item in given.Items("--codewords") ?? [])
        {
            int[] parts = Array.ConvertAll(item.Split(':'), part => int.TryParse(part, out int value) ? value : 0);
            if (parts is not [> 0 and int weight, > 0 and int count] || !counts.TryAdd(weight, count))
            {
                throw given.Bad("--codewords", "each weight once with its count, such as 20:1023,22:6200");
            }
        }

        return counts.Count > 0 ? counts : null;
    }

    private static int[] Lengths(OptionValues given, int messageLength)
    {
        long[]? ofRates = given.List("--rate", (option, text) => OptionText.LengthAtRate(option, text, messageLength));
        long[]? lengths = ofRates
            ?? given.List("--n", (option, text) => OptionText.Integer(option, text, 2, int.MaxValue));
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
