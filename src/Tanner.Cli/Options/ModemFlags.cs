using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that modulate and demodulate share.</summary>
internal sealed class ModemFlags
{
    public const string Group = "Modem";

    private readonly Flag modulation = new(
        Group,
        "--modulation",
        "NAME",
        "bpsk (default), qpsk, 16qam, 64qam, 256qam or 1024qam, as in TS 38.211."
    );
    private readonly Flag n = new(
        Group,
        "--n",
        "BITS",
        "The bits of a block, which then has a row of its own and is padded to whole symbols. By default there are no blocks."
    );

    public Option[] All => [modulation, n];

    /// <summary>Null if the stream has no blocks.</summary>
    public int? BlockLength(Given given) => given.Integer(n, 1, TransportBlockCode.MaxTransmittedLength);
}
