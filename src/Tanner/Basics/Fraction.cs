using System.Globalization;
using static System.FormattableString;

namespace Tanner;

/// <summary>An exact positive rate, so that ceil(k/R) never lands on the wrong side of an integer.</summary>
internal readonly record struct Fraction
{
    public Fraction(long numerator, long denominator)
    {
        (long divisor, long rest) = (numerator, denominator);
        while (rest != 0)
        {
            (divisor, rest) = (rest, divisor % rest);
        }

        (Numerator, Denominator) = (numerator / divisor, denominator / divisor);
    }

    public long Numerator { get; }

    public long Denominator { get; }

    public double Value => (double)Numerator / Denominator;

    /// <summary>Reads 1/2, 0.5 or 682.5/1024. Null unless it is positive, with at most 18 digits.</summary>
    public static Fraction? Parse(string text)
    {
        string[] parts = text.Split('/');
        string below = parts.Length == 2 ? parts[1] : "1";
        if (parts.Length > 2 || !TryParse(parts[0], out decimal top) || !TryParse(below, out decimal bottom))
        {
            return null;
        }

        const decimal Largest = long.MaxValue;
        while (top < Largest && bottom < Largest)
        {
            if (decimal.IsInteger(top) && decimal.IsInteger(bottom))
            {
                return new Fraction((long)top, (long)bottom);
            }

            (top, bottom) = (top * 10, bottom * 10);
        }

        return null;

        static bool TryParse(string part, out decimal value) =>
            decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && value > 0;
    }

    /// <summary>A rate as people write it: as a small fraction if it is one, else to three digits.</summary>
    public static string Describe(double rate)
    {
        for (int denominator = 1; denominator <= 12; denominator++)
        {
            double numerator = Math.Round(rate * denominator);
            if (Math.Abs((numerator / denominator) - rate) < 1e-8)
            {
                return new Fraction((long)numerator, denominator).ToString();
            }
        }

        return rate.ToString(rate < 0.1 ? "G3" : "0.000", CultureInfo.InvariantCulture);
    }

    /// <summary>ceil(value / this), or <see cref="long.MaxValue"/> if that is too large.</summary>
    public long DivideRoundingUp(long value)
    {
        Int128 scaled = (Int128)value * Denominator;
        return long.CreateSaturating((scaled + Numerator - 1) / Numerator);
    }

    public override string ToString() =>
        Denominator == 1 ? Invariant($"{Numerator}") : Invariant($"{Numerator}/{Denominator}");
}
