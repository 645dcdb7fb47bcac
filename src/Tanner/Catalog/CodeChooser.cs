namespace Tanner;

/// <summary>
/// The rules that turn a <see cref="CodeChoice"/> into a code. An option that would have no effect is refused.
/// </summary>
internal sealed class CodeChooser
{
    /// <summary>From about here, setting up an encoder takes seconds.</summary>
    private const int ManyColumns = 200_000;

    private readonly CodeChoice choice;
    private readonly Action<string>? warn;
    private readonly Fraction? rate;
    private readonly Modulation modulation;

    public CodeChooser(CodeChoice choice, Action<string>? warn)
    {
        this.warn = warn;
        this.choice = choice;

        // Values that were set as properties get the same checks as those that were typed.
        foreach (CodeOption option in CodeOption.All.Where(option => option.IsSetIn(choice)))
        {
            option.Set(choice, option.Text(choice)!);
        }

        rate = choice.ExactRate;
        modulation = choice.Modulation ?? Modulation.Bpsk;
    }

    private bool IsCourse => choice.Convention == Convention.Course;

    private bool Scrambles => choice.Rnti is not null || choice.ScramblingId is not null;

    private Scrambling? Scrambling =>
        Scrambles ? new Scrambling(choice.Rnti ?? 0, choice.ScramblingId ?? 0, choice.Codeword ?? 0) : null;

    public ChosenCode Create()
    {
        AllowOneOf(CodeOption.K, CodeOption.Code, CodeOption.Payload, CodeOption.Mcs);
        if (choice.Mcs is null)
        {
            Refuse("without --mcs", CodeOption.Allocation);
        }

        if (!Scrambles)
        {
            Refuse("without --rnti or --scrambling-id", CodeOption.Codeword);
        }

        if (choice.Matrix is not null)
        {
            Refuse("beside a matrix", CodeOption.K, CodeOption.Code, CodeOption.Payload, CodeOption.Mcs);
        }

        AllowOneOf(CodeOption.Nref, CodeOption.TbsLbrm);
        if (choice.IsTransportBlock)
        {
            return TransportBlock();
        }

        if (choice.Layers > 1)
        {
            Refuse("without --payload or --mcs", CodeOption.Layers);
        }

        Refuse("without --payload or --mcs", CodeOption.TbsLbrm);
        CodeSource? source = CodeSource.Of(choice, warn);
        if (!File.Exists(choice.Code))
        {
            Refuse("without a matrix file", CodeOption.OfFile);
        }

        return source is { Nr: null, Plan: CodePlan plan } ? OwnMatrix(plan) : NrBlock(source?.Nr);
    }

    private ChosenCode OwnMatrix(CodePlan plan)
    {
        const string Reason =
            "to a standard code or a matrix of your own, whose rate only --puncture and --shorten change";
        Refuse(Reason, [CodeOption.N, CodeOption.Rate, CodeOption.BaseGraph, .. CodeOption.RateMatching]);
        RefuseCourse();
        bool isFile = File.Exists(choice.Code);
        Refuse("to a code that has its own", isFile ? [] : [CodeOption.Z]);
        int columns = plan.Matrix.Columns;
        if (choice.Puncture is string punctured)
        {
            plan = plan with { Punctured = ColumnList.Parse(CodeOption.Puncture.Name, punctured, columns) };
        }

        if (choice.Shorten is string shortened)
        {
            plan = plan with
            {
                Shortened = [.. plan.Shortened.Union(ColumnList.Parse(CodeOption.Shorten.Name, shortened, columns))],
            };
        }

        if (columns >= ManyColumns)
        {
            warn?.Invoke(
                FormattableString.Invariant($"Setting up a code of {columns:N0} columns can take a minute or more.")
            );
        }

        return Chosen(MatrixCode.Create(plan), isFile ? choice : choice with { Code = plan.Name });
    }

    private ChosenCode NrBlock(NrCode? named)
    {
        AllowOneOf(CodeOption.N, CodeOption.Rate);
        Refuse("to an NR code, which punctures as the standard says", CodeOption.Puncture);
        Refuse("to an NR code, which a smaller --k shortens", CodeOption.Shorten);
        RefuseOtherShape(named);
        if (IsCourse && named is not null && rate is Fraction nominal)
        {
            Refuse("in the course convention", CodeOption.RateMatching);
            CodeChoice inCourse = choice with { Code = named.Name, Rate = nominal.ToString() };
            return new ChosenCode(CourseConvention.Code(named, nominal), modulation, inCourse)
            {
                NominalRate = nominal,
            };
        }

        RefuseCourse();
        if ((named?.MessageLength ?? choice.K) is not int k)
        {
            const string Remedy =
                "Give --k with --rate or --n (such as --k 520 --rate 1/2), or --code, --payload or --mcs.";
            string whole = choice.Z is null ? "" : " A whole block has a name, such as NR_2_6_52 for graph 2, Z = 52.";
            throw Require.Error($"No code is chosen. {Remedy}{whole}");
        }

        int n = choice.N ?? LengthFromRate(k, named);
        NrCodeOptions options = new()
        {
            BaseGraph = named?.BaseGraph ?? choice.BaseGraph,
            LiftingSize = named?.LiftingSize ?? choice.Z,
            Modulation = choice.NoInterleaver ? Modulation.Bpsk : modulation,
            RedundancyVersion = choice.Rv ?? 0,
            BufferLimit = choice.Nref,
            Scrambling = Scrambling,
        };
        return Chosen(NrCode.Create(k, n, options), choice with { Code = named?.Name, Rate = null, N = n });
    }

    private int LengthFromRate(int k, NrCode? named)
    {
        long? bits = rate?.DivideRoundingUp(k) ?? named?.TransmittedLength;
        if (bits is null)
        {
            Require.Fail($"--k needs a length too. Add --rate (such as --rate 1/2) or --n.");
        }

        int bounded = (int)Math.Min(bits.Value, int.MaxValue / 2);
        return Simd.RoundUp(bounded, modulation.BitsPerSymbol());
    }

    private ChosenCode TransportBlock()
    {
        CodeOption[] ofMatrix =
        [
            CodeOption.BaseGraph,
            CodeOption.Z,
            CodeOption.Puncture,
            CodeOption.Shorten,
            .. CodeOption.OfFile,
        ];
        Refuse("to a transport block, whose sizes all follow from the standard", ofMatrix);
        RefuseCourse();
        Refuse("to a transport block", CodeOption.NoInterleaver);
        TransportBlockOptions options = new()
        {
            Modulation = modulation,
            Layers = choice.Layers ?? 1,
            RedundancyVersion = choice.Rv ?? 0,
            BufferLimit = choice.Nref,
            Scrambling = Scrambling,
        };
        return choice.Payload is int payload ? OfPayload(payload, options) : OfMcs(choice.Mcs!.Value, options);
    }

    private ChosenCode OfPayload(int payload, TransportBlockOptions options)
    {
        Fraction? ofLength = choice.N is int n ? new Fraction(Math.Min(payload, n), n) : null;
        if ((rate ?? ofLength) is not Fraction target)
        {
            throw Require.Error($"--payload needs a target rate too. Add --rate, such as --rate 1/2.");
        }

        TransportBlockCode code = TransportBlockCode.Create(payload, target.Value, choice.N, options);
        return Chosen(WithLimitedBuffer(code, target.Value), choice with { Rate = target.ToString() });
    }

    private ChosenCode OfMcs(int index, TransportBlockOptions options)
    {
        Refuse("with --mcs, which sets it", CodeOption.Rate, CodeOption.Modulation);
        if (choice.Prbs is not int prbs)
        {
            throw Require.Error($"--mcs needs an allocation too. Add --prbs, such as --prbs 50.");
        }

        ResourceAllocation usual = new(prbs);
        ResourceAllocation allocation = usual with
        {
            Symbols = choice.Symbols ?? usual.Symbols,
            DmrsElements = choice.Dmrs ?? usual.DmrsElements,
            OverheadElements = choice.Overhead ?? usual.OverheadElements,
        };
        Mcs scheme = Mcs.FromTable(index, choice.McsTable ?? 1);
        TransportBlockCode code = TransportBlockCode.Create(scheme, allocation, options);
        if (choice.N is int n)
        {
            code = TransportBlockCode.Create(code.PayloadLength, scheme.TargetRate, n, code.Options);
        }

        return new ChosenCode(WithLimitedBuffer(code, scheme.TargetRate), scheme.Modulation, choice);
    }

    /// <summary>Nref = floor(TBS_LBRM / (C · R_LBRM)), with R_LBRM = 2/3.</summary>
    private TransportBlockCode WithLimitedBuffer(TransportBlockCode code, double targetRate)
    {
        if (choice.TbsLbrm is not int size)
        {
            return code;
        }

        int limit = (int)(3L * size / (2 * code.CodeBlockCount));
        TransportBlockOptions options = code.Options with { BufferLimit = limit };
        return TransportBlockCode.Create(code.PayloadLength, targetRate, code.TransmittedLength, options);
    }

    private ChosenCode Chosen(IChannelCode code, CodeChoice resolved) => new(code, modulation, resolved);

    private void RefuseOtherShape(NrCode? named)
    {
        if (named is null)
        {
            return;
        }

        bool isSameGraph = choice.BaseGraph is null || choice.BaseGraph == named.BaseGraph;
        bool isSameSize = choice.Z is null || choice.Z == named.LiftingSize;
        if (!isSameGraph || !isSameSize)
        {
            Require.Fail(
                $"{named.Name} has graph {named.BaseGraph} and Z = {named.LiftingSize}. Leave --base-graph and --z out."
            );
        }
    }

    private void RefuseCourse()
    {
        if (IsCourse)
        {
            const string Remedy = "such as --code NR_2_6_52 --rate 1/2. For any other, give --convention standard";
            Require.Fail($"The course convention needs a built-in NR code and a rate, {Remedy}.");
        }
    }

    private void Refuse(string reason, params CodeOption[] options)
    {
        if (Array.Find(options, option => option.IsSetIn(choice)) is CodeOption set)
        {
            throw Require.Inapplicable(set.Name, reason);
        }
    }

    private void AllowOneOf(params CodeOption[] options)
    {
        if (Array.FindAll(options, option => option.IsSetIn(choice)) is [CodeOption first, CodeOption second, ..])
        {
            throw OptionText.Clash(first.Name, second.Name);
        }
    }
}
