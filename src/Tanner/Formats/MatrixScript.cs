namespace Tanner;

/// <summary>
/// Finds a matrix in the code of MATLAB or Python. The code is not run, so it tells of any that could change the matrix.
/// </summary>
internal sealed class MatrixScript(Reading reading)
{
    /// <summary>How the names end of functions that change only a matrix's type.</summary>
    private static readonly string[] Conversions =
        "array matrix mat tensor constant sparse full logical double single int8 int16 int32 int64 gf gf2".Split(' ');

    private readonly string? variable = reading.Options.Variable;
    private int openBrackets;

    /// <summary>Whether the matrix's opening bracket has been seen.</summary>
    public bool HasBegun { get; private set; }

    public bool HasEnded => HasBegun && openBrackets <= 0;

    /// <summary>Whether the user named a variable that has not come yet.</summary>
    public bool IsSeeking => variable is not null && !HasBegun;

    /// <summary>Whether a line is the first of the matrix, as "H = [" and "H = np.array([" are.</summary>
    public bool Begins(long number, string line)
    {
        if (AssignedName(line) is not string name || (variable ?? name) != name)
        {
            return false;
        }

        string[] calls = line[..line.IndexOf('[')].Split('=')[^1].Split('(', StringSplitOptions.TrimEntries);
        if (Array.Find(calls, call => call.Length > 0 && !IsConversion(call)) is string function)
        {
            reading.Warn($"Line {number} calls {NumberText.Show(function)}, but the file's code is not run.");
        }

        HasBegun = true;
        return true;
    }

    /// <summary>The part of a line that is within the matrix's brackets.</summary>
    public string Inside(long number, string line)
    {
        for (int i = 0; i < line.Length; i++)
        {
            openBrackets += line[i] == '[' ? 1 : 0;
            if (line[i] == ']' && --openBrackets <= 0)
            {
                PassOverEnd(number, line[(i + 1)..].TrimStart());
                return line[..(i + 1)];
            }
        }

        return line;
    }

    /// <summary>Takes code that comes after the matrix.</summary>
    public void PassOver(long number, string code)
    {
        if (variable is not null)
        {
            if (code.Split(';').Any(statement => Assigns(statement, variable)))
            {
                reading.Warn($"Line {number} changes {NumberText.Show(variable)}, but the file's code is not run.");
            }
        }
        else if (!code.All(RowParser.IsSeparator))
        {
            if (AssignedName(code) is not null || !code.Any(char.IsLetter))
            {
                const string Remedy = "Name one that is written out in numbers with --variable";
                throw TextLines.Error(number, $"a second matrix starts here. {Remedy}");
            }

            reading.Warn("Only the numbers in brackets are read. The code after them is not run.");
        }
    }

    private static string? AssignedName(string line)
    {
        string before = line[..Math.Max(0, line.IndexOf('['))].TrimEnd();
        return before is [.., '=' or '('] ? before.Split('=')[0].Trim() : null;
    }

    private static bool IsConversion(string function) =>
        Array.Exists(Conversions, name => function.EndsWith(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>As in H = 0, H(H == 0) = -1 or H[0] += 1.</summary>
    private static bool Assigns(string statement, string name)
    {
        string target = statement.TrimStart().Split(['(', '[', '=', ' ', '+', '-', '*'], 2)[0];
        return target == name && statement.Replace("==", "", StringComparison.Ordinal).Contains('=');
    }

    /// <summary>Takes what follows the closing bracket on its line.</summary>
    private void PassOverEnd(long number, string code)
    {
        ReadOnlySpan<char> next = code.AsSpan().TrimStart(") ");
        if (next is ['\'', ..] or ['.', '\'' or 'T', ..] || next.StartsWith(".transpose"))
        {
            const string Remedy = "Add --transpose for that.";
            reading.Warn($"Line {number} transposes the matrix, but the file's code is not run. {Remedy}");
        }
        else if (next.TrimStart('.') is ['+' or '-' or '*' or '/' or '^' or '@' or '<' or '>' or '=' or '~', ..])
        {
            const string Remedy = "Run it, and save the result";
            throw TextLines.Error(number, $"it computes with the matrix, but the file's code is not run. {Remedy}");
        }
        else
        {
            PassOver(number, code);
        }
    }
}
