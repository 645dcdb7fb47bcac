using Tanner.Compare;

const string Usage = """
    Usage: Tanner.Compare --tanner EXE [--srsran-decoder EXE] [--srsran-encoder EXE] [--aff3ct EXE] [--mpirun EXE]
                          [--xdsopl EXE] [--instructions avx2|avx512] [--rounds 5] [--only TEXT] [--figure FILE]

    Runs Tanner and each peer that is given in turns, and prints the median ratios as a Markdown table.
    Tanner and srsRAN are both held to --instructions, by default avx2. Build AFF3CT for the same.
    --only keeps the rows whose name holds the text. --figure draws BLER against decode time instead.
    """;

Dictionary<string, string> options = args.Chunk(2)
    .Where(pair => pair.Length == 2)
    .ToDictionary(pair => pair[0], pair => pair[1]);
if (options.TryGetValue("--figure", out string? figure))
{
    TradeOffFigure.Save(figure);
    return 0;
}

if (!options.TryGetValue("--tanner", out string? tanner))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

string instructions = options.GetValueOrDefault("--instructions", "avx2");
if (instructions == "avx2")
{
    // The programs that this one starts inherit it.
    Environment.SetEnvironmentVariable("DOTNET_EnableAVX512", "0");
}

int rounds = int.Parse(options.GetValueOrDefault("--rounds", "5"), null);
Console.WriteLine("| Work | Tanner | Against | Ratio |\n| --- | --- | --- | --- |");
foreach (
    Contest contest in new Contests(tanner, options, instructions)
        .All()
        .Where(contest => contest.Name.Contains(options.GetValueOrDefault("--only", ""), StringComparison.Ordinal))
)
{
    Console.WriteLine(contest.Run(rounds));
}

return 0;
