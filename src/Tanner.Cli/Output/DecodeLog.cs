namespace Tanner.Cli;

/// <summary>
/// Tells how each block of a stream fared: failures on standard error, and every block in the status file.
/// </summary>
internal sealed class DecodeLog(ChosenCode code, Terminal terminal, TextWriter? statusFile)
{
    private readonly RowWriter? status = statusFile is null ? null : new RowWriter(OutputFormat.Csv, statusFile);
    private long blocks;
    private long failed;
    private bool hasToldFactor;

    public bool HasFailures => failed > 0;

    /// <summary>Warns if the first block, as it was read, does not look like LLRs.</summary>
    public void NoteInput(ReadOnlySpan<float> llrs)
    {
        if (blocks == 0)
        {
            terminal.Warn(Llrs.Doubt(llrs[..code.TransmittedLength]));
        }
    }

    /// <summary>Takes in the receiver's last call.</summary>
    public void Add(ReadOnlySpan<DecodeResult> results, Receiver receiver)
    {
        ReadOnlySpan<DecodeResult> codeBlockResults = receiver.CodeBlockResults;
        int codeBlocks = codeBlockResults.Length / results.Length;
        for (int i = 0; i < results.Length; i++)
        {
            blocks++;
            ReadOnlySpan<DecodeResult> parts = codeBlockResults.Slice(i * codeBlocks, codeBlocks);
            status?.Write(StatusOf(results[i], parts));
            if (!results[i].Converged)
            {
                failed++;
                terminal.Error.WriteLine($"block {blocks}: {Failure(results[i], parts)}");
            }
            else if (receiver.LlrFactors[i] != 1 && !hasToldFactor)
            {
                TellFactor(receiver.LlrFactors[i], receiver.Scaling);
            }
        }

        statusFile?.Flush();
    }

    public void Summarize(bool inputIsBits)
    {
        if (failed > 0)
        {
            terminal.Error.WriteLine($"{failed} of {blocks} blocks failed; their output is the decoder's best guess.");
        }

        if (failed == blocks && !inputIsBits)
        {
            terminal.Warn("No block decoded. Check the code options and --llr-sign.");
        }
    }

    /// <summary>The numbers of the code blocks that failed, from 1.</summary>
    private static List<int> FailedParts(ReadOnlySpan<DecodeResult> parts)
    {
        List<int> numbers = [];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!parts[i].Converged)
            {
                numbers.Add(i + 1);
            }
        }

        return numbers;
    }

    private static string Failure(DecodeResult result, ReadOnlySpan<DecodeResult> parts)
    {
        if (parts.IsEmpty)
        {
            string rescue = result.UsedOsd ? "; ordered statistics gave a codeword, which may or may not be right" : "";
            return $"failed after {result.Iterations} iterations{rescue}";
        }

        string numbers = string.Join(", ", FailedParts(parts));
        return numbers.Length == 0
            ? "failed the transport block's CRC, although every code block passed its own"
            : $"failed the CRC in code block {numbers} of {parts.Length}, after {result.Iterations} iterations";
    }

    private void TellFactor(float factor, LlrScaling scaling)
    {
        const string Advice = " Each block that fails as given is tried so; --llr-scale auto spares the first try.";
        hasToldFactor = true;
        string advice = scaling == LlrScaling.OnFailure ? Advice : "";
        terminal.Error.WriteLine($"Block {blocks} decoded with its LLRs multiplied by {factor:G3}.{advice}");
    }

    private OrderedDictionary<string, object?> StatusOf(DecodeResult result, ReadOnlySpan<DecodeResult> parts) =>
        new()
        {
            ["block"] = blocks,
            ["converged"] = parts.IsEmpty ? result.Converged : FailedParts(parts).Count == 0,
            ["iterations"] = result.Iterations,
            ["crc"] = parts.IsEmpty ? null : result.Converged,
            ["osd"] = result.UsedOsd,
        };
}
