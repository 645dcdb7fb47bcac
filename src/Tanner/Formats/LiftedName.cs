using System.Globalization;

namespace Tanner;

/// <summary>A name such as NR_2_6_52, which tables of shifts carry because their content does not give Z.</summary>
internal readonly record struct LiftedName(int Graph, int Set, int Z)
{
    /// <summary>Null unless the name has that form. The numbers may be any.</summary>
    public static LiftedName? Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (name.ToUpperInvariant().Split('_') is not ["NR", string graph, string set, string z])
        {
            return null;
        }

        int?[] numbers = [Number(graph), Number(set), Number(z)];
        return numbers is [int first, int second, int third] ? new LiftedName(first, second, third) : null;
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
