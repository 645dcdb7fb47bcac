using OxyPlot.Axes;

namespace Tanner.Reporting;

/// <summary>A logarithmic axis that is labelled at every power of ten and nowhere else, whatever its length.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        int lowest = (int)Math.Ceiling(Math.Log10(ActualMinimum));
        int highest = (int)Math.Floor(Math.Log10(ActualMaximum));
        majorTickValues =
        [
            .. Enumerable.Range(lowest, highest - lowest + 1).Select(exponent => Math.Pow(10, exponent)),
        ];
        majorLabelValues = majorTickValues;
        IEnumerable<double> between = majorTickValues.SelectMany(decade =>
            Enumerable.Range(2, 8).Select(digit => digit * decade)
        );
        minorTickValues = [.. between.Where(value => value < ActualMaximum)];
    }
}
