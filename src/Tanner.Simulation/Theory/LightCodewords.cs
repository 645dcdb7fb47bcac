namespace Tanner.Simulation;

/// <summary>
/// Searches for the lightest codewords by information sets: each round draws one, at random or with a guide, and tries
/// every word that has one or two ones in it. A weight counts transmitted bits. The work is fixed, so the result always
/// repeats.
/// </summary>
internal sealed class LightCodewords : ICandidates
{
    private const int WeightsKept = 3;

    /// <summary>With more checks, weights pass what the sieve can count in a byte, and pairs take too long.</summary>
    private const int MostRowsForPairs = 640;

    private const double Budget = 5e9;
    private const double MostWork = 3e10;
    private const int MostRounds = 30_000;
    private const int MostOfWeight = 1_000_000;

    private readonly LdpcCode code;
    private readonly FlipSearch search;
    private readonly ImpulseGuide guide;
    private readonly float[] copies;
    private readonly float[] ranks;
    private readonly bool[] word;
    private readonly bool[] isFiller;
    private readonly SortedDictionary<int, HashSet<ulong>> found = [];

    private LightCodewords(LdpcCode code)
    {
        this.code = code;
        search = new FlipSearch(code.Graph);
        guide = new ImpulseGuide(code.Graph);
        copies = new float[code.Graph.Matrix.Columns];
        ranks = new float[copies.Length];
        word = new bool[copies.Length];
        isFiller = new bool[copies.Length];
        BitRun.Fill(code.Graph.Fillers, isFiller.AsSpan(), true);
        Array.ForEach(BitRun.Positions(code.Graph.Sent), bit => copies[bit]++);
    }

    public float Limit { get; private set; } = float.MaxValue;

    /// <summary>The number of codewords that were found of each of the lightest weights.</summary>
    public static SortedDictionary<int, long> Find(LdpcCode code, CancellationToken cancellation)
    {
        double work = FlipSearch.Work(code.Graph, OrderFor(code));
        if (work > MostWork)
        {
            Require.Fail(
                $"--distance would take too long for {code.Graph.Matrix.Columns} columns. It is for up to about 25,000."
            );
        }

        LightCodewords light = new(code);
        SeededRandom random = new(1);
        for (int round = 0; round < Math.Clamp(Budget / work, 1, MostRounds); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            light.Round(random, isGuided: round % 2 == 0);
        }

        return new(light.found.ToDictionary(weight => weight.Key, weight => (long)weight.Value.Count));
    }

    public void Add(float cost, ReadOnlySpan<int> flips)
    {
        if (flips.IsEmpty)
        {
            return;
        }

        search.Write(flips, copies, ranks, word);
        int[] ones = [.. Enumerable.Range(0, word.Length).Where(bit => word[bit])];

        // In a quasi-cyclic code, every shift of a codeword is one too.
        int z = code.Graph.Matrix.LiftingSize;
        bool isNew = Keep(ones);
        for (int shift = 1; isNew && shift < z; shift++)
        {
            Keep(Array.ConvertAll(ones, bit => bit - (bit % z) + ((bit + shift) % z)));
        }
    }

    private static int OrderFor(LdpcCode code) => code.Graph.Matrix.Rows <= MostRowsForPairs ? 2 : 1;

    private void Round(SeededRandom random, bool isGuided)
    {
        // A bit that is not sent weighs nothing, so it is best left to the checks.
        for (int bit = 0; bit < ranks.Length; bit++)
        {
            ranks[bit] = (copies[bit] > 0 ? 1 << 22 : 0) + random.Below(1 << 22);
        }

        if (isGuided)
        {
            guide.Rank(random, ranks);
        }

        search.Prepare(copies, ranks);
        search.Run(OrderFor(code), this, 0);
    }

    /// <summary>Whether the word is light enough, and new.</summary>
    private bool Keep(int[] ones)
    {
        int weight = (int)ones.Sum(bit => copies[bit]);
        if (weight >= Limit || Array.Exists(ones, bit => isFiller[bit]) || !code.MeetsEncodingChecks(ones))
        {
            return false;
        }

        HashSet<ulong> hashes = found[weight] = found.GetValueOrDefault(weight) ?? [];
        ulong hash = ones.Aggregate(0UL, (sum, bit) => sum ^ Fingerprint.Mix(0, (ulong)bit));
        bool isNew = hashes.Count < MostOfWeight && hashes.Add(hash);
        if (found.Count > WeightsKept)
        {
            found.Remove(found.Keys.Last());
        }

        Limit = found.Count == WeightsKept ? found.Keys.Last() + 0.5f : Limit;
        return isNew;
    }
}
