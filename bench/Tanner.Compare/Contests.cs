using Tanner.Simulation;

namespace Tanner.Compare;

/// <summary>The comparisons that can be made with the programs at hand.</summary>
internal sealed class Contests(string tanner, IReadOnlyDictionary<string, string> programs, string instructions)
{
    private const string Simulation = "simulate --code NR_2_6_52 --n 1040 --ebn0 2 --iterations 10 --errors 1e9";

    // Graph, Z and n: the highest and lowest rates of srsRAN's benchmarks.
    private static readonly (int Graph, int Z, int N)[] LargeBlocks =
    [
        (1, 384, 9216),
        (1, 384, 25344),
        (2, 384, 4608),
        (2, 384, 19200),
    ];
    private static readonly (int Graph, int Z, int N)[] SmallBlocks = [(2, 52, 624), (2, 52, 2600)];
    private static readonly (int Graph, int Z, int N)[] WholeBlocks =
    [
        (1, 384, 25344),
        (2, 384, 19200),
        (1, 52, 3432),
        (2, 52, 2600),
    ];

    /// <summary>
    /// For the large blocks and then the small, the iterations in which soft-min reaches the BLER that srsRAN does in
    /// 10. docs/performance.md says how they were found.
    /// </summary>
    private static readonly int[] EqualIterations = [10, 7, 9, 7, 11, 7];

    public IEnumerable<Contest> All() =>
        [
            .. With("--srsran-decoder", Decoding),
            .. With("--srsran-encoder", Encoding),
            .. With("--aff3ct", Simulating),
            .. With("--xdsopl", DecodingDvb),
            new("Two threads against one", "frames/s", () => Simulate("--threads 2"), () => Simulate("--threads 1")),
            new("Two threads against two separate processes", "frames/s", () => Simulate("--threads 2"), SimulateTwice),
            .. With("--mpirun", mpirun =>
                [
                    new(
                        "Two MPI ranks against one",
                        "frames/s",
                        () => Simulate("--mpi", mpirun, 2),
                        () => Simulate("--mpi", mpirun, 1)
                    ),
                ]
            ),
            .. With("--mpirun", mpirun =>
                [
                    new(
                        "Two MPI ranks against two threads",
                        "frames/s",
                        () => Simulate("--mpi", mpirun, 2),
                        () => Simulate("--threads 2")
                    ),
                ]
            ),
            .. Receiving(),
        ];

    private static string Name((int Graph, int Z, int N) block) => $"graph {block.Graph}, Z = {block.Z}, n = {block.N}";

    /// <summary>
    /// The whole receiver, from float LLRs, against its LDPC decoder alone on the same blocks in int8.
    /// </summary>
    private static IEnumerable<Contest> Receiving()
    {
        foreach ((Modulation modulation, double rate) in new[] { (Modulation.Qam64, 0.5), (Modulation.Qam256, 0.9) })
        {
            TransportBlockCode code = TransportBlockCode.Create(
                250_056,
                rate,
                options: new() { Modulation = modulation, Scrambling = new(1, 1) }
            );
            DecoderOptions options = new() { MaxIterations = 5, StopEarly = false };
            byte[] payload = new byte[PackedBits.ByteCount(code.PayloadLength)];
            byte[] transmitted = ChannelModel.BitBuffer(code.TransmittedLength);
            new Random(1).NextBytes(payload);
            code.Encode(payload, transmitted.AsSpan(0, PackedBits.ByteCount(code.TransmittedLength)));
            float[] llrs = ChannelModel
                .Create(new Experiment(code).Describe().ChannelSettings, 20)
                .Transmit(transmitted, default)
                .ToArray();
            TransportBlockDecoder receiver = new(options);
            Action decoderAlone = new CodecBenchmark(
                new ChosenCode(code.Block(0)),
                code.CodeBlockCount
            ).PrepareDecoding(options);
            yield return new(
                $"Receive a 250,056-bit transport block, {Names.Of(modulation)}, rate {rate}, against its LDPC decoding alone",
                "Mb/s",
                () => Time(() => receiver.Decode(code, llrs, payload)),
                () => Time(decoderAlone),
                TurnsInRound: 20
            );

            Speed Time(Action work) =>
                new(Timing.Speed(work, TimeSpan.FromMilliseconds(20)) * code.PayloadLength / 1e6);
        }
    }

    private IEnumerable<Contest> With(string option, Func<string, IEnumerable<Contest>> contests) =>
        programs.TryGetValue(option, out string? program) ? contests(program) : [];

    private IEnumerable<Contest> Decoding(string srsran)
    {
        (int Graph, int Z, int N)[] blocks = [.. LargeBlocks, .. SmallBlocks];
        return
        [
            .. blocks.Select(block => Decode("Decode", block, "--iterations 10")),
            .. blocks.Zip(EqualIterations, (block, count) => Decode("Equal BLER", block, $"--iterations {count}")),
            .. LargeBlocks.Select(block =>
                Decode("Decode", block, "--iterations 10 --decoder sum-product --precision int8")
            ),
        ];

        Contest Decode(string work, (int Graph, int Z, int N) block, string options)
        {
            options += SmallBlocks.Contains(block) ? " --batch 64" : "";
            string peer = $"-T {instructions} -I 10 -L {block.Z} -R 200";
            return new(
                $"{work} {Name(block)} {options}; srsRAN",
                "Mb/s",
                () => Bench(block, options, ^1),
                () => Srsran(srsran, peer, block)
            );
        }
    }

    /// <summary>srsRAN's encoder has no code for AVX-512.</summary>
    private IEnumerable<Contest> Encoding(string srsran) =>
        from block in WholeBlocks
        where instructions == "avx2"
        select new Contest(
            $"Encode {Name(block)}; srsRAN",
            "Mb/s",
            () => Bench(block, "--iterations 1", 0),
            () => Srsran(srsran, "-T avx2 -R 500", block)
        );

    private static Speed Srsran(string program, string arguments, (int Graph, int Z, int N) block) =>
        Programs.Srsran(Programs.Run(program, arguments), block.Graph, block.Z, block.N);

    /// <summary>At so low an SNR, its testbench runs all its 25 iterations, on 32 blocks at a time.</summary>
    private IEnumerable<Contest> DecodingDvb(string xdsopl)
    {
        return [Decode("1/2", "B4"), Decode("3/4", "B7"), Decode("9/10", "B11")];

        Contest Decode(string rate, string table)
        {
            string bench = $"bench --code dvbs2-normal-{rate} --iterations 25";
            Speed Ours() => new(Programs.TannerRow(tanner, bench, ^1)("info_mbps"));
            return new($"Decode DVB-S2 normal {rate}; xdsopl", "Mb/s", Ours, () =>
                Programs.Xdsopl(xdsopl, $"-3 S2 {table} QPSK 256")
            );
        }
    }

    private IEnumerable<Contest> Simulating(string aff3ct)
    {
        const string Fastest =
            "--dec-implem OMS --dec-off 2 --dec-simd INTER -p 16 -F 16 --qnt-implem FAST --qnt-bits 6 --qnt-dec 2 -n 120000";
        return
        [
            new(
                "Simulate (520, 1040) at 2 dB, soft-min; AFF3CT's fastest",
                "frames/s",
                () => Simulate("--threads 1"),
                () => Peer(Fastest)
            ),
            new(
                "Simulate (520, 1040) at 2 dB, sum-product; AFF3CT's SPA",
                "frames/s",
                () => Simulate("--threads 1 --decoder sum-product"),
                () => Peer("--dec-implem SPA -n 5000")
            ),
        ];

        Speed Peer(string decoder)
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("tanner");
            string matrix = Path.Join(folder.FullName, "h.qc");
            try
            {
                Programs.Run(tanner, $"inspect --code NR_2_6_52 --n 1040 --export {matrix}");
                return Programs.Aff3ct(
                    Programs.Run(
                        aff3ct,
                        $"-C LDPC -K 520 -N 1040 -m 2 -M 2 -i 10 -t 1 -e 1000000 --ter-freq 0 --dec-h-path {matrix} --dec-type BP_HORIZONTAL_LAYERED {decoder} --src-type AZCW --enc-type AZCW --chn-implem FAST --mdm-implem FAST"
                    ),
                    520
                );
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private Speed Bench((int Graph, int Z, int N) block, string options, Index row) =>
        new(
            Programs.TannerRow(
                tanner,
                $"bench --code {NrCode.NameOf(block.Graph, block.Z)} --n {block.N} {options}",
                row
            )("info_mbps")
        );

    /// <summary>What two cores give with no coordination at all.</summary>
    private Speed SimulateTwice()
    {
        Task<Speed> other = Task.Run(() => Simulate("--threads 1"));
        return new Speed(Simulate("--threads 1").Value + other.Result.Value);
    }

    private Speed Simulate(string options, string? launcher = null, int ranks = 1)
    {
        Func<string, double> row = Programs.TannerRow(
            launcher ?? tanner,
            $"{(launcher is null ? "" : $"-n {ranks} {tanner} ")}{Simulation} --max-time 3 {options}",
            0
        );
        return new Speed(row("frames") / row("seconds"), row("bler"));
    }
}
