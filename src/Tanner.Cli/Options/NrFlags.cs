using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options that size a transport block, and the details of an NR transmission.</summary>
internal sealed class NrFlags
{
    private const string SizeGroup = "Transport block";
    private const string DetailGroup = "NR details";

    private readonly Flag payload = new(SizeGroup, "--payload", "BITS", "A transport block of A bits. --rate selects its graph, and sets G unless --n does.");
    private readonly Flag mcs = new(SizeGroup, "--mcs", "INDEX", "Or one that TS 38.214 sizes from this MCS and --prbs.");
    private readonly Flag mcsTable = new(SizeGroup, "--mcs-table", "1..4", "1: 64QAM (default); 2: 256QAM; 3: low rates; 4: 1024QAM.");
    private readonly Flag prbs = new(SizeGroup, "--prbs", "N", "The resource blocks, from 1 to 275.");
    private readonly Flag symbols = new(SizeGroup, "--symbols", "N", "The OFDM symbols. Default: 14.");
    private readonly Flag dmrs = new(SizeGroup, "--dmrs", "N", "The DM-RS resource elements in a resource block. Default: 12.");
    private readonly Flag overhead = new(SizeGroup, "--overhead", "N", "Other elements in a resource block that carry no data. Default: 0.");
    private readonly Flag layers = new(SizeGroup, "--layers", "1..4", "Default: 1.");
    private readonly Flag modulation = new(DetailGroup, "--modulation", "NAME", "bpsk (default), qpsk, 16qam, 64qam, 256qam or 1024qam.");
    private readonly Switch noInterleaver = new(DetailGroup, "--no-interleaver", "Leave out the bit interleaver of a single code block.");
    private readonly Flag nref = new(DetailGroup, "--nref", "BITS", "The length of a limited circular buffer. By default it is whole.");
    private readonly Flag rnti = new(DetailGroup, "--rnti", "N", "Scramble, with this n_RNTI. By default there is no scrambling.");
    private readonly Flag scramblingId = new(DetailGroup, "--scrambling-id", "N", "Scramble, with this n_ID. If only one of the two is given, the other is 0.");

    public Flag RedundancyVersion { get; } = new(DetailGroup, "--rv", "0..3", "The redundancy version. Default: 0.");

    public Option[] All => [.. TransportBlockChoices, .. Allocation, layers, modulation, .. RateMatching];

    public Flag[] TransportBlockChoices => [payload, mcs];

    public Option[] RateMatching => [noInterleaver, RedundancyVersion, nref, rnti, scramblingId];

    private Option[] Allocation => [mcsTable, prbs, symbols, dmrs, overhead];

    public bool ChoosesTransportBlock(Given given) => given.Has(payload) || given.Has(mcs);

    public void RefuseTransportBlockDetails(Given given)
    {
        given.Refuse("without --mcs", Allocation);
        if (given.Integer(layers, 1, TransportBlockOptions.MaxLayers) > 1)
        {
            given.Refuse("without --payload or --mcs", layers);
        }
    }

    public Modulation Modulation(Given given) => given.Choice<Modulation>(modulation) ?? Tanner.Modulation.Bpsk;

    public NrCodeOptions BlockOptions(Given given) => new()
    {
        Modulation = given.Has(noInterleaver) ? Tanner.Modulation.Bpsk : Modulation(given),
        RedundancyVersion = given.Integer(RedundancyVersion, 0, 3) ?? 0,
        BufferLimit = given.Integer(nref, 1, int.MaxValue),
        Scrambling = given.Has(rnti) || given.Has(scramblingId)
            ? new Scrambling(given.Integer(rnti, 0, Scrambling.MaxRnti) ?? 0, given.Integer(scramblingId, 0, Scrambling.MaxIdentity) ?? 0)
            : null,
    };

    /// <summary>One for each combination of the rates or schemes with the lengths.</summary>
    public ChosenCode[] TransportBlocks(Given given, Flag rate, Fraction[]? rates, int[]? lengths, string otherOptions)
    {
        given.Refuse("to a transport block", noInterleaver);
        NrCodeOptions details = BlockOptions(given);
        TransportBlockOptions options = new()
        {
            Modulation = details.Modulation,
            Layers = given.Integer(layers, 1, TransportBlockOptions.MaxLayers) ?? 1,
            RedundancyVersion = details.RedundancyVersion,
            BufferLimit = details.BufferLimit,
            Scrambling = details.Scrambling,
        };
        int?[] chosenLengths = lengths?.Select(length => (int?)length).ToArray() ?? [null];
        if (given.Integer(payload, 1, TransportBlockCode.MaxPayloadLength) is int size)
        {
            given.Refuse("without --mcs", Allocation);
            return
            [
                .. from length in chosenLengths
                   from value in rates ?? (length is int g ? [new Fraction(Math.Min(size, g), g)] : throw Require.Error($"--payload needs a target rate too. Add --rate, such as --rate 1/2."))
                   select Chosen(TransportBlockCode.Create(size, value.Value, length, options), $"--payload {size} --rate {value}", length),
            ];
        }

        given.Refuse("with --mcs, which sets it", rate, modulation);
        ResourceAllocation allocation = new(given.Integer(prbs, 1, ResourceAllocation.MaxResourceBlocks) ?? throw Require.Error($"--mcs needs an allocation too. Add --prbs, such as --prbs 50."));
        allocation = allocation with
        {
            Symbols = given.Integer(symbols, 1, ResourceAllocation.MaxSymbols) ?? allocation.Symbols,
            DmrsElements = given.Integer(dmrs, 0, int.MaxValue) ?? allocation.DmrsElements,
            OverheadElements = given.Integer(overhead, 0, int.MaxValue) ?? allocation.OverheadElements,
        };
        return
        [
            .. from index in given.List(mcs, (option, text) => (int)Given.ParseInteger(option, text, 0, 31))!.Distinct()
               let scheme = Mcs.FromTable(index, given.Integer(mcsTable, 1, Mcs.Tables) ?? 1)
               let filling = TransportBlockCode.Create(scheme, allocation, options)
               from length in chosenLengths
               select Chosen(length is null ? filling : TransportBlockCode.Create(filling.PayloadLength, scheme.TargetRate, length, filling.Options), $"--mcs {index}", length),
        ];

        ChosenCode Chosen(TransportBlockCode code, string choice, int? length) => new(code, code.Options.Modulation, $"{choice}{(length is null ? "" : $" --n {length}")} {otherOptions}".TrimEnd());
    }
}
