namespace Tanner.Simulation;

/// <summary>Fills in what a choice of code leaves open with the study's own codes, rates and convention.</summary>
internal static class StudyCodes
{
    private static readonly string[] UsualCodes = ["NR_2_6_52", "NR_1_5_352"];

    public static List<ChosenCode> Choose(IEnumerable<CodeChoice> choices, Action<string>? notify)
    {
        CodeChoice[] all =
        [
            .. choices.Select(choice => choice with { Convention = choice.Convention ?? Convention.Course }),
        ];
        CodeChoice[] open = Array.FindAll(all, choice => choice is { Code: null, K: null, IsTransportBlock: false });
        IEnumerable<CodeChoice> named = all.Except(open).SelectMany(AtUsualRates);
        List<ChosenCode> codes = [.. named.Select(choice => choice.Create(notify)), .. OfUsualCodes(open, notify)];
        return [.. codes.DistinctBy(code => code.Options)];
    }

    /// <summary>A rate that only one of the codes can reach is left out for the other.</summary>
    private static List<ChosenCode> OfUsualCodes(CodeChoice[] open, Action<string>? notify)
    {
        if (Array.Exists(open, choice => choice.N is not null))
        {
            notify?.Invoke("The study's own codes go by rate, so --n is not used. Name a code to give it a length.");
        }

        IEnumerable<CodeChoice> choices = UsualCodes.SelectMany(name =>
            open.Select(choice => choice with { Code = name, N = null })
        );
        List<ChosenCode> codes = [];
        List<ArgumentException> refusals = [];
        foreach (CodeChoice choice in choices.SelectMany(AtUsualRates))
        {
            try
            {
                codes.Add(choice.Create());
            }
            catch (ArgumentException refusal)
            {
                refusals.Add(refusal);
            }
        }

        if (codes.Count == 0 && refusals.Count > 0)
        {
            throw refusals[0];
        }

        refusals.ForEach(refusal => notify?.Invoke($"{refusal.Message} It is left out."));
        return codes;
    }

    private static IEnumerable<CodeChoice> AtUsualRates(CodeChoice choice)
    {
        if (choice is not { Rate: null, N: null } || CodeSource.Of(choice)?.Nr is not NrCode code)
        {
            return [choice];
        }

        string[] rates = code.BaseGraph == 2 ? ["1/4", "1/3", "1/2", "3/5"] : ["1/3", "1/2", "3/5", "4/5"];
        return rates.Select(rate => choice with { Rate = rate });
    }
}
