using System.Text;

namespace Tanner;

/// <summary>
/// The one spelling of each choice in options, results and figures: <c>NormalizedMinSum</c> is
/// <c>normalized-min-sum</c>, and <c>Qam16</c> is <c>16qam</c>.
/// </summary>
internal static class Names
{
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum
    {
        string name = value.ToString();
        if (name.StartsWith("Qam", StringComparison.Ordinal))
        {
            return name[3..] + "qam";
        }

        StringBuilder text = new();
        foreach (char letter in name)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    public static string[] All<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetValues<TEnum>(), Of);

    /// <summary>The choices, as an error message lists them.</summary>
    public static string OneOf<TEnum>()
        where TEnum : struct, Enum => $"one of {string.Join(", ", All<TEnum>())}";

    /// <inheritdoc cref="Spelling.Suggest"/>
    public static string Suggest(string typed, IEnumerable<string> names) => Spelling.Suggest(typed, names);

    /// <summary>The choice that a file's name ends in, if any.</summary>
    public static TEnum? OfExtension<TEnum>(string path)
        where TEnum : struct, Enum => Find<TEnum>(Path.GetExtension(path).TrimStart('.'));

    public static TEnum? Find<TEnum>(string name)
        where TEnum : struct, Enum
    {
        foreach (TEnum value in Enum.GetValues<TEnum>())
        {
            if (Of(value).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
