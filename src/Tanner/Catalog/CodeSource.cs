namespace Tanner;

/// <summary>What a <see cref="CodeChoice"/> names. A file that is named and filled like an NR code is both.</summary>
/// <param name="Nr">One of NR's codes, if it is one.</param>
/// <param name="Plan">Any other matrix, and how its file or its standard uses it.</param>
internal sealed record CodeSource(NrCode? Nr, CodePlan? Plan)
{
    /// <summary>Null if the choice names nothing.</summary>
    public static CodeSource? Of(CodeChoice choice, Action<string>? warn = null)
    {
        if (choice.Matrix is ParityCheckMatrix matrix)
        {
            return new CodeSource(null, new CodePlan(matrix, "custom"));
        }

        if (choice.Code is not string name)
        {
            return null;
        }

        if (!File.Exists(name) && BuiltIn(name) is CodeSource builtIn)
        {
            return builtIn;
        }

        if (!Path.Exists(name))
        {
            string remedy = BuiltInCode.Suggest(name) is { Length: > 0 } question ? question : " See tanner codes.";
            throw new FileNotFoundException(
                $"'{name}' is neither a file nor the name of a built-in code, such as NR_2_6_52.{remedy}"
            );
        }

        Require.ExistingFile(name);
        MatrixFile file = MatrixFile.ReadWith(name, choice.ReadOptions(warn));
        NrCode? twin = NrCode.Matching(MatrixFile.NameOf(name), file.Matrix);
        bool isNr = twin is not null && choice is { Puncture: null, Shorten: null } && PuncturesAlike(file, twin);
        return new CodeSource(
            isNr ? twin : null,
            new CodePlan(file.Matrix, MatrixFile.NameOf(name)) { Punctured = [.. file.PuncturedColumns] }
        );
    }

    private static CodeSource? BuiltIn(string name)
    {
        if (NrCode.ParseName(name) is not null)
        {
            return new CodeSource(NrCode.FromName(name), null);
        }

        return StandardCode.Named(name) is StandardCode code ? new CodeSource(null, code.Plan(code.Name)) : null;
    }

    private static bool PuncturesAlike(MatrixFile file, NrCode code)
    {
        IEnumerable<int> usual = Enumerable.Range(0, code.Shape.PuncturedLength);
        return file.PuncturedColumns.Count == 0 || file.PuncturedColumns.SequenceEqual(usual);
    }
}
