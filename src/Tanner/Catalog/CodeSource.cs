namespace Tanner;

/// <summary>
/// What <see cref="CodeChoice.Code"/> names. A file that is named and filled like a built-in code is both.
/// </summary>
internal sealed record CodeSource(NrCode? BuiltIn, MatrixFile? File)
{
    /// <summary>Null if the choice names nothing.</summary>
    public static CodeSource? Of(CodeChoice choice, Action<string>? warn = null)
    {
        if (choice.Code is not string name)
        {
            return null;
        }

        if (!System.IO.File.Exists(name) && NrCode.ParseName(name) is not null)
        {
            return new CodeSource(NrCode.FromName(name), null);
        }

        if (!Path.Exists(name))
        {
            throw new FileNotFoundException(
                $"'{name}' is neither a file nor the name of a built-in code, such as NR_2_6_52."
            );
        }

        Require.ExistingFile(name);
        MatrixFile file = MatrixFile.ReadWith(name, choice.ReadOptions(warn));
        NrCode? twin = NrCode.Matching(MatrixFile.NameOf(name), file.Matrix);
        bool isBuiltIn = twin is not null && choice.Puncture is null && PuncturesAlike(file, twin);
        return new CodeSource(isBuiltIn ? twin : null, file);
    }

    private static bool PuncturesAlike(MatrixFile file, NrCode code)
    {
        IEnumerable<int> usual = Enumerable.Range(0, code.Shape.PuncturedLength);
        return file.PuncturedColumns.Count == 0 || file.PuncturedColumns.SequenceEqual(usual);
    }
}
