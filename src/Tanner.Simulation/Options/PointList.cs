namespace Tanner.Simulation;

/// <summary>Reads points such as <c>-1.5:0.5:5</c> or <c>1,1.5,2</c>, or both mixed.</summary>
internal static class PointList
{
    public static double[]? Read(OptionValues given, string option)
    {
        double[]? points = given
            .List(option, (_, text) => Expand(option, text, given))
            ?.SelectMany(range => range)
            .ToArray();
        RefuseTooMany(option, points?.Length ?? 0);
        return points;
    }

    private static IEnumerable<double> Expand(string option, string text, OptionValues given)
    {
        double[] parts = Array.ConvertAll(text.Split(':'), part => OptionText.Number(option, part));
        if (parts is [double single])
        {
            return [single];
        }

        if (parts is not [double first, double step, double last] || step == 0 || (last - first) / step < 0)
        {
            const string Rule = "FIRST:STEP:LAST, with a step that leads from the first to the last, such as 0:0.5:3";
            throw OptionText.Bad(option, text, Rule);
        }

        double count = Math.Floor(((last - first) / step) + 1e-9) + 1;
        RefuseTooMany(option, count);
        if (count == 1 && last != first)
        {
            given.Warn(
                $"{option} {text} is one point, as the step stands in the middle. Did you mean {first}:{last}:{step}?"
            );
        }

        return Enumerable.Range(0, (int)count).Select(i => first + (i * step));
    }

    private static void RefuseTooMany(string option, double count)
    {
        if (count > SweepOptions.MaxPoints)
        {
            Require.Fail($"{option} has {count} points, but the limit is {SweepOptions.MaxPoints}. Use a larger step.");
        }
    }
}
