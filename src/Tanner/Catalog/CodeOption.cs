using System.Globalization;

namespace Tanner;

/// <summary>A property of <see cref="CodeChoice"/> as the command line spells it.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Text">Its value, or null if it is not set.</param>
/// <param name="Set">Sets it from text, which it checks.</param>
internal sealed record CodeOption(string Name, Func<CodeChoice, string?> Text, Func<CodeChoice, string, CodeChoice> Set)
{
    public static readonly CodeOption K = Whole(
        "--k",
        (NrCode.MinMessageLength, NrCode.MaxMessageLength),
        c => c.K,
        (c, value) => c with { K = value }
    );
    public static readonly CodeOption N = Whole(
        "--n",
        (1, TransportBlockCode.MaxTransmittedLength),
        c => c.N,
        (c, value) => c with { N = value }
    );
    public static readonly CodeOption Rate = new("--rate", c => c.Rate, (c, text) => c with { Rate = text });
    public static readonly CodeOption Code = new("--code", c => c.Code, (c, text) => c with { Code = text });
    public static readonly CodeOption BaseGraph = Whole(
        "--base-graph",
        (1, 2),
        c => c.BaseGraph,
        (c, value) => c with { BaseGraph = value }
    );
    public static readonly CodeOption Z = Whole(
        "--z",
        (1, MatrixLimits.MaxSize),
        c => c.Z,
        (c, value) => c with { Z = value }
    );
    public static readonly CodeOption Puncture = new(
        "--puncture",
        c => c.Puncture,
        (c, text) => c with { Puncture = text }
    );
    public static readonly CodeOption Shorten = new(
        "--shorten",
        c => c.Shorten,
        (c, text) => c with { Shorten = text }
    );
    public static readonly CodeOption MatrixFormat = Choice(
        "--matrix-format",
        c => c.MatrixFormat,
        (c, value) => c with { MatrixFormat = value }
    );
    public static readonly CodeOption Variable = new(
        "--variable",
        c => c.Variable,
        (c, text) => c with { Variable = text }
    );
    public static readonly CodeOption Transpose = Switch(
        "--transpose",
        c => c.Transpose,
        (c, value) => c with { Transpose = value }
    );
    public static readonly CodeOption Generator = Switch(
        "--generator",
        c => c.Generator,
        (c, value) => c with { Generator = value }
    );
    public static readonly CodeOption ModZ = Switch("--mod-z", c => c.ModZ, (c, value) => c with { ModZ = value });
    public static readonly CodeOption Z0 = Whole(
        "--z0",
        (1, int.MaxValue),
        c => c.Z0,
        (c, value) => c with { Z0 = value }
    );
    public static readonly CodeOption Payload = Whole(
        "--payload",
        (1, TransportBlockCode.MaxPayloadLength),
        c => c.Payload,
        (c, value) => c with { Payload = value }
    );
    public static readonly CodeOption Mcs = Whole("--mcs", (0, 31), c => c.Mcs, (c, value) => c with { Mcs = value });
    public static readonly CodeOption McsTable = Whole(
        "--mcs-table",
        (1, Tanner.Mcs.Tables),
        c => c.McsTable,
        (c, value) => c with { McsTable = value }
    );
    public static readonly CodeOption Prbs = Whole(
        "--prbs",
        (1, ResourceAllocation.MaxResourceBlocks),
        c => c.Prbs,
        (c, value) => c with { Prbs = value }
    );
    public static readonly CodeOption Symbols = Whole(
        "--symbols",
        (1, ResourceAllocation.MaxSymbols),
        c => c.Symbols,
        (c, value) => c with { Symbols = value }
    );
    public static readonly CodeOption Dmrs = Whole(
        "--dmrs",
        (0, int.MaxValue),
        c => c.Dmrs,
        (c, value) => c with { Dmrs = value }
    );
    public static readonly CodeOption Overhead = Whole(
        "--overhead",
        (0, int.MaxValue),
        c => c.Overhead,
        (c, value) => c with { Overhead = value }
    );
    public static readonly CodeOption Layers = Whole(
        "--layers",
        (1, TransportBlockOptions.MaxLayers),
        c => c.Layers,
        (c, value) => c with { Layers = value }
    );
    public static readonly CodeOption Modulation = Choice(
        "--modulation",
        c => c.Modulation,
        (c, value) => c with { Modulation = value }
    );
    public static readonly CodeOption NoInterleaver = Switch(
        "--no-interleaver",
        c => c.NoInterleaver,
        (c, value) => c with { NoInterleaver = value }
    );
    public static readonly CodeOption Rv = Whole("--rv", (0, 3), c => c.Rv, (c, value) => c with { Rv = value });
    public static readonly CodeOption Nref = Whole(
        "--nref",
        (1, int.MaxValue),
        c => c.Nref,
        (c, value) => c with { Nref = value }
    );
    public static readonly CodeOption TbsLbrm = Whole(
        "--tbs-lbrm",
        (1, int.MaxValue / 2),
        c => c.TbsLbrm,
        (c, value) => c with { TbsLbrm = value }
    );
    public static readonly CodeOption Codeword = Whole(
        "--codeword",
        (0, 1),
        c => c.Codeword,
        (c, value) => c with { Codeword = value }
    );
    public static readonly CodeOption Rnti = Whole(
        "--rnti",
        (0, Scrambling.MaxRnti),
        c => c.Rnti,
        (c, value) => c with { Rnti = value }
    );
    public static readonly CodeOption ScramblingId = Whole(
        "--scrambling-id",
        (0, Scrambling.MaxIdentity),
        c => c.ScramblingId,
        (c, value) => c with { ScramblingId = value }
    );
    public static readonly CodeOption Convention = Choice(
        "--convention",
        c => c.Convention,
        (c, value) => c with { Convention = value }
    );

    public static CodeOption[] Allocation => [McsTable, Prbs, Symbols, Dmrs, Overhead];

    public static CodeOption[] RateMatching => [NoInterleaver, Rv, Nref, TbsLbrm, Rnti, ScramblingId, Codeword];

    public static CodeOption[] OfFile => [MatrixFormat, Variable, Transpose, Generator, ModZ, Z0];

    /// <summary>In the order in which a command spells them.</summary>
    public static CodeOption[] All =>
        [
            Code,
            K,
            BaseGraph,
            Z,
            .. OfFile,
            Puncture,
            Shorten,
            Payload,
            Mcs,
            Rate,
            .. Allocation,
            Layers,
            Modulation,
            .. RateMatching,
            N,
            Convention,
        ];

    public bool IsSwitch { get; private init; }

    public static CodeOption Named(string name)
    {
        string spelt = OptionText.Spelt(name);
        CodeOption? found = Array.Find(All, option => option.Name.Equals(spelt, StringComparison.OrdinalIgnoreCase));
        return found ?? throw Require.Error($"'{name}' is not an option that chooses a code.");
    }

    /// <summary>The options that are set, as they would be typed. The convention belongs to the simulation.</summary>
    public static string Spell(CodeChoice choice)
    {
        IEnumerable<CodeOption> set = All.Where(option => option != Convention && option.IsSetIn(choice));
        return string.Join(' ', set.Select(Typed));

        string Typed(CodeOption option) =>
            option.IsSwitch ? option.Name : $"{option.Name} {OptionText.Quote(option.Text(choice)!)}";
    }

    public bool IsSetIn(CodeChoice choice) => Text(choice) is not null;

    private static CodeOption Whole(
        string name,
        (int Min, int Max) range,
        Func<CodeChoice, int?> get,
        Func<CodeChoice, int, CodeChoice> set
    )
    {
        return new(
            name,
            choice => get(choice)?.ToString(CultureInfo.InvariantCulture),
            (choice, text) => set(choice, Parse(text))
        );

        int Parse(string text) => (int)OptionText.Integer(name, text, range.Min, range.Max);
    }

    private static CodeOption Choice<TEnum>(
        string name,
        Func<CodeChoice, TEnum?> get,
        Func<CodeChoice, TEnum, CodeChoice> set
    )
        where TEnum : struct, Enum =>
        new(
            name,
            choice => get(choice) is TEnum value ? Names.Of(value) : null,
            (choice, text) => set(choice, OptionText.Choice<TEnum>(name, text))
        );

    private static CodeOption Switch(string name, Func<CodeChoice, bool> get, Func<CodeChoice, bool, CodeChoice> set)
    {
        return new(name, choice => get(choice) ? "true" : null, (choice, text) => set(choice, Parse(text)))
        {
            IsSwitch = true,
        };

        bool Parse(string text) =>
            bool.TryParse(text, out bool value) ? value : throw OptionText.Bad(name, text, "true or false");
    }
}
