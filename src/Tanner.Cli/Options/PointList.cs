using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Reads points such as <c>-1.5:0.5:5</c> or <c>1,1.5,2</c>, or both mixed.</summary>
internal static class PointList
{
    public static double[]? Read(Given given, Flag flag)
    {
        double[]? points = given.List(flag, Expand)?.SelectMany(range => range).ToArray();
        return points?.Length > Sweep.MaxPoints ? throw TooMany(flag, points.Length) : points;
    }

    private static IEnumerable<double> Expand(Option option, string text)
    {
        double[] parts = Array.ConvertAll(text.Split(':'), part => Given.ParseNumber(option, part));
        if (parts is [double single])
        {
            return [single];
        }

        if (parts is not [double first, double step, double last] || step == 0 || (last - first) / step < 0)
        {
            throw Given.Bad(option, text, "FIRST:STEP:LAST, with a step that leads from the first to the last, such as 0:0.5:3");
        }

        double count = Math.Floor(((last - first) / step) + 1e-9) + 1;
        return count <= Sweep.MaxPoints ? Enumerable.Range(0, (int)count).Select(i => first + (i * step)) : throw TooMany(option, count);
    }

    private static ArgumentException TooMany(Option option, double count) =>
        Require.Error($"{option.Name} has {count} points, but the limit is {Sweep.MaxPoints}. Use a larger step.");
}
