using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>A figure, ready to be saved in any format. It carries its own font. It is not thread-safe.</summary>
public sealed class Figure
{
    private readonly Drawing drawing;

    internal Figure(Drawing drawing) => this.drawing = drawing;

    /// <summary>Draws results, as <c>tanner plot</c> does. Rows for the same point are added up.</summary>
    /// <exception cref="ArgumentException">
    /// The curves do not suit the kind of figure, its labels or its size.
    /// </exception>
    public static Figure OfResults(IEnumerable<PointResult> results, FigureOptions? options = null) =>
        new(ResultFigures.Create(ResultFigures.CurvesOf(results), options ?? new FigureOptions()));

    /// <summary>Draws a parity-check matrix, with a dot for each 1.</summary>
    public static Figure OfMatrix(ParityCheckMatrix matrix, string title = "")
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(title);
        return new(MatrixFigure.Create(title, matrix));
    }

    /// <summary>Draws the Tanner graph before and after a decode, with the unsatisfied checks marked.</summary>
    public static Figure OfTrace(DecoderTrace trace)
    {
        ArgumentNullException.ThrowIfNull(trace);
        return new(TannerGraphFigure.Create(trace));
    }

    /// <summary>Draws the commonest failures at the cleanest point of the first curve in a failures file.</summary>
    /// <param name="path">Written through <see cref="SweepOptions.FailuresPath"/>.</param>
    /// <exception cref="InvalidDataException">It is no such file, or is damaged.</exception>
    public static Figure OfFailures(string path) => new(FailureFigure.Create(FailuresFile.Read(path)));

    /// <summary>Whether a file is one of failures, rather than of results.</summary>
    internal static bool HoldsFailures(string path) => FailuresFile.IsOne(path);

    /// <summary>Draws the two curves of an EXIT chart, and the trajectory of decoding.</summary>
    public static Figure OfExit(ExitChart chart, FigureSize? size = null)
    {
        ArgumentNullException.ThrowIfNull(chart);
        return new(ExitFigure.Create(chart, size));
    }

    /// <summary>Replaces a file that ends in .png, .svg or .pdf. If that fails, the old file stays whole.</summary>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Names.OfExtension<FigureFormat>(path) is not FigureFormat format)
        {
            throw OptionText.Bad("The figure's name", path, "a file that ends in .png, .svg or .pdf");
        }

        byte[] bytes = ToBytes(format);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The content of its file.</summary>
    public byte[] ToBytes(FigureFormat format)
    {
        Require.Defined(format);
        return drawing.ToBytes(format);
    }
}
