using System.Globalization;

namespace Tanner;

/// <summary>One 5G NR code block with no CRC: LDPC encoding (TS 38.212 5.3.2) and rate matching (5.4.2).</summary>
public sealed class NrCode : LdpcCode
{
    internal const int MinMessageLength = 12;
    internal const int MaxMessageLength = 8448;
    internal const int MaxTransmittedLength = 1 << 22;

    private readonly DoubleDiagonalEncoder encoder;

    internal NrCode(CodeBlockShape shape, BitRun[] sent, NrCodeOptions? options = null)
        : base(NameOf(shape.BaseGraph.Number, shape.LiftingSize), shape.Matrix, shape.GraphFor(sent) with { Mapping = MappingFor(options, BitRun.TotalLength(sent)) })
    {
        Shape = shape;
        Options = options ?? new NrCodeOptions();
        encoder = new DoubleDiagonalEncoder(shape.Matrix);
    }

    /// <summary>1 or 2.</summary>
    public int BaseGraph => Shape.BaseGraph.Number;

    /// <summary>Z.</summary>
    public int LiftingSize => Shape.LiftingSize;

    /// <summary>The number of zeros that pad the message to 22Z or 10Z bits. They are never sent.</summary>
    public int FillerBits => Shape.Fillers.Length;

    internal CodeBlockShape Shape { get; }

    /// <summary>The choices that it was created with.</summary>
    public NrCodeOptions Options { get; }

    /// <summary>Creates the code that sends k bits as n.</summary>
    /// <param name="messageLength">k, from 12 to 8448.</param>
    /// <param name="transmittedLength">n. Bits repeat once the circular buffer is used up.</param>
    /// <param name="options">Departures from the standard's choices.</param>
    /// <exception cref="ArgumentException">A size is out of range, or the rate is too high to decode even without noise.</exception>
    public static NrCode Create(int messageLength, int transmittedLength, NrCodeOptions? options = null)
    {
        options ??= new NrCodeOptions();
        Require.InRange(messageLength, MinMessageLength, MaxMessageLength, "The message length k");
        Require.InRange(transmittedLength, 1, MaxTransmittedLength, "The transmitted length n");
        Require.Defined(options.Modulation);
        if (transmittedLength % options.Modulation.BitsPerSymbol() != 0)
        {
            Require.Fail($"n = {transmittedLength} is not a whole number of {Names.Of(options.Modulation)} symbols. Use {Simd.RoundUp(transmittedLength, options.Modulation.BitsPerSymbol())}.");
        }

        CodeBlockShape shape = ShapeFor(messageLength, transmittedLength, options);

        // Later redundancy versions are meant to be combined with others, and need not decode alone.
        if (options.RedundancyVersion == 0 && !shape.IsDecodable(transmittedLength))
        {
            throw shape.ShortestDecodableLength() is int shortest
                ? Require.Error($"k = {messageLength} cannot be decoded from n = {transmittedLength} bits, even without noise. The highest rate that works is {messageLength}/{shortest} = {Math.Floor(1e4 * messageLength / shortest) / 1e4:0.0000}: use n = {shortest} or more.")
                : Require.Error($"k = {messageLength} cannot be decoded from a buffer of Nref = {shape.BufferLength} bits, even without noise. Use a larger Nref.");
        }

        return new NrCode(shape, shape.SelectBits(options.RedundancyVersion, transmittedLength), options);
    }

    /// <summary>Creates one of the 102 codes named by graph, set index and Z, such as <c>NR_2_6_52</c>. Its k is 22Z or 10Z.</summary>
    /// <param name="name">The name, in either case.</param>
    /// <param name="transmittedLength">n; by default the whole circular buffer, 66Z or 50Z.</param>
    public static NrCode FromName(string name, int? transmittedLength = null)
    {
        (BaseGraph graph, int z) = ParseName(name) ?? throw Require.Error($"'{name}' is not the name of an NR code. Names give the graph, the set index and Z, as in NR_2_6_52.");
        return Create(graph.MessageColumns * z, transmittedLength ?? (graph.Columns - Tanner.BaseGraph.PuncturedColumns) * z, new NrCodeOptions { BaseGraph = graph.Number, LiftingSize = z });
    }

    /// <summary>Null if the text does not have the form NR_g_s_Z; an error if it has, with wrong numbers.</summary>
    internal static (BaseGraph Graph, int LiftingSize)? ParseName(string name)
    {
        if (SplitName(name) is not (int graph, int set, int z))
        {
            return null;
        }

        return set == Tanner.BaseGraph.SetIndex(z)
            ? (Tanner.BaseGraph.Of(graph), z)
            : throw Require.Error($"'{name}' names set {set}, but Z = {z} is in set {Tanner.BaseGraph.SetIndex(z)}. Use {NameOf(graph, z)}.");
    }

    /// <summary>The Z in any name of the form NR_g_s_Z, whether or not the standard has such a code.</summary>
    internal static int? LiftingSizeInName(string name) => SplitName(name)?.Z;

    internal static string NameOf(int graph, int z) => string.Create(CultureInfo.InvariantCulture, $"NR_{graph}_{Tanner.BaseGraph.SetIndex(z)}_{z}");

    /// <summary>The built-in code that a matrix is named after, if it is also filled like it.</summary>
    internal static NrCode? Matching(string name, ParityCheckMatrix matrix) =>
        SplitName(name) is (int graph and (1 or 2), _, int z) && Tanner.BaseGraph.LiftingSizes.Contains(z) && name.Equals(NameOf(graph, z), StringComparison.OrdinalIgnoreCase)
        && FromName(name) is NrCode code && code.Matrix.HasSameOnes(matrix) ? code : null;

    /// <summary>This block as a transport block with no CRC, which lets it go through HARQ.</summary>
    internal TransportBlockCode AsTransportBlock() =>
        new(new Segmentation(MessageLength, null, 1, Shape), TransmittedLength, new TransportBlockOptions { Modulation = Options.Modulation, Scrambling = Options.Scrambling });

    private protected override void WriteCodeword(ReadOnlySpan<byte> message, int columns, Span<byte> codeword) =>
        encoder.Encode(message, MessageLength, columns, codeword);

    private static BitMapping? MappingFor(NrCodeOptions? options, int length) =>
        options is not null && new BitMapping(options.Modulation, options.Scrambling, length) is { ChangesNothing: false } mapping ? mapping : null;

    private static (int Graph, int Set, int Z)? SplitName(string name)
    {
        return name.ToUpperInvariant().Split('_') is ["NR", var graph, var set, var z] && Number(graph) is int g && Number(set) is int s && Number(z) is int size ? (g, s, size) : null;

        static int? Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
    }

    private static CodeBlockShape ShapeFor(int k, int n, NrCodeOptions options)
    {
        BaseGraph graph = options.BaseGraph is int number ? Tanner.BaseGraph.Of(number) : Tanner.BaseGraph.Select(k, (double)k / n);
        if (k > graph.MaxBlockLength)
        {
            // The standard would segment here. A single block has only graph 1 to turn to.
            graph = options.BaseGraph is null
                ? Tanner.BaseGraph.Of(1)
                : throw Require.Error($"k = {k} does not fit base graph 2, which holds {graph.MaxBlockLength} bits. Use base graph 1.");
        }

        return new CodeBlockShape(graph, options.LiftingSize ?? graph.SelectLiftingSize(k, k), k, options.BufferLimit);
    }
}
