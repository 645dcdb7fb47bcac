using static System.FormattableString;

namespace Tanner;

/// <summary>One 5G NR code block with no CRC: LDPC encoding (TS 38.212 5.3.2) and rate matching (5.4.2).</summary>
public sealed class NrCode : LdpcCode
{
    internal const int MinMessageLength = 12;
    internal const int MaxMessageLength = 8448;
    internal const int MaxTransmittedLength = 1 << 22;

    private readonly DoubleDiagonalEncoder encoder;

    internal NrCode(CodeBlockShape shape, BitRun[] sent, NrCodeOptions? options = null)
        : base(NameOf(shape.BaseGraph.Number, shape.LiftingSize), shape.Matrix, GraphOf(shape, sent, options))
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
    /// <exception cref="ArgumentException">
    /// A size is out of range, or the rate is too high to decode even without noise.
    /// </exception>
    public static NrCode Create(int messageLength, int transmittedLength, NrCodeOptions? options = null)
    {
        options ??= new NrCodeOptions();
        Require.InRange(messageLength, MinMessageLength, MaxMessageLength, "The message length k");
        Require.InRange(transmittedLength, 1, MaxTransmittedLength, "The transmitted length n");
        Require.Defined(options.Modulation);
        int symbolBits = options.Modulation.BitsPerSymbol();
        if (transmittedLength % symbolBits != 0)
        {
            string name = Names.Of(options.Modulation);
            int rounded = Simd.RoundUp(transmittedLength, symbolBits);
            Require.Fail($"n = {transmittedLength} is not a whole number of {name} symbols. Use {rounded}.");
        }

        CodeBlockShape shape = ShapeFor(messageLength, transmittedLength, options);

        // Later redundancy versions are meant to be combined with others, and need not decode alone.
        if (options.RedundancyVersion == 0 && !shape.IsDecodable(transmittedLength))
        {
            throw Undecodable(shape, transmittedLength);
        }

        return new NrCode(shape, shape.SelectBits(options.RedundancyVersion, transmittedLength), options);
    }

    /// <summary>
    /// Creates one of the 102 codes named by graph, set index and Z, such as <c>NR_2_6_52</c>. Its k is 22Z or 10Z.
    /// </summary>
    /// <param name="name">The name, in either case.</param>
    /// <param name="transmittedLength">n; by default the whole circular buffer, 66Z or 50Z.</param>
    public static NrCode FromName(string name, int? transmittedLength = null)
    {
        if (ParseName(name) is not (BaseGraph graph, int z))
        {
            throw Require.Error(
                $"'{name}' is not the name of an NR code. Names give the graph, the set index and Z, as in NR_2_6_52."
            );
        }

        int wholeBuffer = (graph.Columns - Tanner.BaseGraph.PuncturedColumns) * z;
        NrCodeOptions options = new() { BaseGraph = graph.Number, LiftingSize = z };
        return Create(graph.MessageColumns * z, transmittedLength ?? wholeBuffer, options);
    }

    /// <summary>Null if the text does not have the form NR_g_s_Z; an error if it has, with wrong numbers.</summary>
    internal static (BaseGraph Graph, int LiftingSize)? ParseName(string name)
    {
        if (LiftedName.Parse(name) is not (int graph, int set, int z))
        {
            return null;
        }

        int rightSet = Tanner.BaseGraph.SetIndex(z);
        if (set != rightSet)
        {
            Require.Fail($"'{name}' names set {set}, but Z = {z} is in set {rightSet}. Use {NameOf(graph, z)}.");
        }

        return (Tanner.BaseGraph.Of(graph), z);
    }

    internal static string NameOf(int graph, int z) => Invariant($"NR_{graph}_{Tanner.BaseGraph.SetIndex(z)}_{z}");

    /// <summary>The built-in code that a matrix is named after, if it is also filled like it.</summary>
    internal static NrCode? Matching(string name, ParityCheckMatrix matrix)
    {
        if (LiftedName.Parse(name) is not (int graph and (1 or 2), _, int z))
        {
            return null;
        }

        bool isSize = Tanner.BaseGraph.LiftingSizes.Contains(z);
        if (!isSize || !name.Equals(NameOf(graph, z), StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        NrCode code = FromName(name);
        return code.Matrix.HasSameOnes(matrix) ? code : null;
    }

    /// <summary>This block as a transport block with no CRC, which lets it go through HARQ.</summary>
    internal TransportBlockCode AsTransportBlock()
    {
        Segmentation whole = new(MessageLength, null, 1, Shape);
        TransportBlockOptions options = new() { Modulation = Options.Modulation, Scrambling = Options.Scrambling };
        return new TransportBlockCode(whole, TransmittedLength, options);
    }

    private protected override void WriteCodeword(ReadOnlySpan<byte> message, int columns, Span<byte> codeword) =>
        encoder.Encode(message, MessageLength, columns, codeword);

    private static DecodingGraph GraphOf(CodeBlockShape shape, BitRun[] sent, NrCodeOptions? options)
    {
        options ??= new NrCodeOptions();
        BitMapping mapping = new(options.Modulation, options.Scrambling, BitRun.TotalLength(sent));
        return shape.GraphFor(sent) with { Mapping = mapping.ChangesNothing ? null : mapping };
    }

    private static ArgumentException Undecodable(CodeBlockShape shape, int n)
    {
        int k = shape.MessageLength;
        if (shape.ShortestDecodableLength() is not int shortest)
        {
            return Require.Error(
                $"k = {k} cannot be decoded from a buffer of Nref = {shape.BufferLength} bits, even without noise. Use a larger Nref."
            );
        }

        double highestRate = Math.Floor(1e4 * k / shortest) / 1e4;
        string remedy = Invariant(
            $"The highest rate that works is {k}/{shortest} = {highestRate:0.0000}: use n = {shortest} or more."
        );
        return Require.Error($"k = {k} cannot be decoded from n = {n} bits, even without noise. {remedy}");
    }

    private static CodeBlockShape ShapeFor(int k, int n, NrCodeOptions options)
    {
        BaseGraph graph = options.BaseGraph is int number
            ? Tanner.BaseGraph.Of(number)
            : Tanner.BaseGraph.Select(k, (double)k / n);
        if (k > graph.MaxBlockLength)
        {
            if (options.BaseGraph is not null)
            {
                Require.Fail(
                    $"k = {k} does not fit base graph 2, which holds {graph.MaxBlockLength} bits. Use base graph 1."
                );
            }

            // The standard would segment here. A single block has only graph 1 to turn to.
            graph = Tanner.BaseGraph.Of(1);
        }

        int z = options.LiftingSize ?? graph.SelectLiftingSize(k, k);
        return new CodeBlockShape(graph, z, k, options.BufferLimit);
    }
}
