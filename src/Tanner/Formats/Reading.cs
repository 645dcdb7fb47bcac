namespace Tanner;

/// <summary>One reading of a matrix file: what the user said, and what they should hear if it succeeds.</summary>
/// <param name="options">What the user said.</param>
/// <param name="name">The file's name, which may give Z.</param>
internal sealed class Reading(MatrixReadOptions options, string name)
{
    public const string ShiftRules = "--mod-z for s mod Z, as in NR, or --z0 Z0 for floor(s*Z/Z0), as in WiMAX";

    private readonly int? namedZ = LiftedName.Parse(name)?.Z;
    private readonly List<string> warnings = [];

    public MatrixReadOptions Options => options;

    /// <summary>Z, if the user or the file's name gives it.</summary>
    public int? Z => options.LiftingSize ?? namedZ;

    /// <summary>The name of the variable, or else of the file.</summary>
    public string Name { get; set; } = name;

    public bool UsedShifts { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>A file may be read several times over, but each thing is said once.</summary>
    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    public void NoteHeader(NumberLine line) =>
        Warn($"Line {line.Number} only numbers the columns, so it is skipped as a header.");

    /// <summary>Brings shifts below Z, by the rule that the user chose.</summary>
    /// <param name="z">Z.</param>
    /// <param name="largest">The largest shift.</param>
    /// <param name="line">Where it stands.</param>
    /// <param name="mayWrap">Whether a shift that is too large, with no rule, gets only a warning.</param>
    public Func<int, int> ShiftRule(int z, int largest, long line, bool mayWrap)
    {
        UsedShifts = true;
        if (options.Z0 is int z0)
        {
            if (largest >= z0)
            {
                throw TextLines.Error(
                    line,
                    $"it has the shift {largest}, so it was not made for Z0 = {z0}. Check --z0"
                );
            }

            return shift => (int)((long)shift * z / z0);
        }

        if (largest >= z && !options.ModZ)
        {
            string problem = FormattableString.Invariant(
                $"has the shift {largest}, but Z = {z} allows at most {z - 1}"
            );
            if (!mayWrap)
            {
                throw TextLines.Error(
                    line,
                    $"it {problem}. Check --z. For shifts that were made for a larger Z, give {ShiftRules}"
                );
            }

            Warn($"The file {problem}, so its shifts are taken mod Z. Say which rule is meant: {ShiftRules}.");
        }

        return shift => shift % z;
    }
}
