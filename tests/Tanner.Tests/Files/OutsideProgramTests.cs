namespace Tanner.Tests;

/// <summary>SciPy and Octave write their files themselves, and read Tanner's.</summary>
public sealed class OutsideProgramTests : IDisposable
{
    private const string Code = "--k 20 --n 60";

    private readonly Scratch scratch = new();
    private readonly ParityCheckMatrix matrix = MatrixFile.Read(Reference.Fixture("inputs/good.alist")).Matrix;
    private readonly string messages;

    public OutsideProgramTests()
    {
        new MatrixFile(matrix, []).Write(scratch["h.txt"], MatrixFormat.Dense);
        Array.ForEach(["mat", "mtx", "npz"], kind =>
            Tool.Run($"inspect --code {scratch["h.txt"]} --export {scratch[$"export.{kind}"]}").Succeeded()
        );
        Random random = new(3);
        byte[][] sent = [.. Enumerable.Range(0, 6).Select(_ => random.Bits(20))];
        messages = string.Concat(sent.Select(message => Signals.Text(message, 20) + "\n"));
        scratch.Write("bits.txt", string.Join(' ', messages.ToCharArray()));
        IEnumerable<float[]> llrs = sent.Select(message =>
            random.Noisy(NrCode.Create(20, 60).Encoded(message), 60, 0.65)
        );
        scratch.Write("llr.txt", string.Join('\n', llrs.Select(block => string.Join(' ', block))));
        foreach (string output in new[] { "decoded.mat", "decoded.npz", "soft.npy --soft", "soft.mat --soft" })
        {
            Tool.Run($"decode {Code} --in {scratch["llr.txt"]} --out {scratch[output]}").Succeeded();
        }

        Array.ForEach(["mat", "npy"], kind =>
            Tool.Run($"modulate --modulation qpsk --n 20 --out {scratch[$"symbols.{kind}"]}", messages).Succeeded()
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void SciPysFilesAllReadAlike()
    {
        string python = Needs.Python("scipy", "pandas", "openpyxl", "h5py");
        RunInFolder($"{python} {Reference.Fixture("save_with_scipy.py")}");
        AssertAllRead(matrices: 80, llrs: 20);
    }

    [Fact]
    public void OctavesFilesAllReadAlike()
    {
        RunInFolder($"{Needs.Program("octave-cli")} --norc {Reference.Fixture("save_with_octave.m")}");
        AssertAllRead(matrices: 70, llrs: 9);
        foreach (string file in Directory.GetFiles(scratch.Folder, "samples-*"))
        {
            string llrs = Tool.Run($"demodulate --modulation qpsk --noise-variance 1 --n 20 --in {file}")
                .Succeeded()
                .Out;
            Assert.Equal(
                messages.Replace("\n", ""),
                string.Concat(llrs.TrimEnd().Split(' ', '\n').Select(llr => llr[0] == '-' ? '1' : '0'))
            );
        }
    }

    private void RunInFolder(string command) =>
        Tool.Spawn(Needs.Program("sh"), $"-c 'cd {scratch.Folder} && {command}'").Succeeded();

    private void AssertAllRead(int matrices, int llrs)
    {
        string[] matrixFiles = Directory.GetFiles(scratch.Folder, "h-*");
        string[] llrFiles = Directory.GetFiles(scratch.Folder, "llr-*");
        Assert.InRange(matrixFiles.Length, matrices, int.MaxValue);
        Assert.InRange(llrFiles.Length, llrs, int.MaxValue);
        Assert.All(matrixFiles, file => Assert.Equal(matrix.Checks(), MatrixFile.Read(file).Matrix.Checks()));
        Assert.All(llrFiles, file => Assert.Equal(messages, Tool.Run($"decode {Code} --in {file}").Succeeded().Out));
        Assert.All(matrixFiles, file => Damaging.AssertHandled(file, 40, path => MatrixFile.Read(path)));
        Assert.All(llrFiles, file => Damaging.AssertHandled(file, 10, path => Tool.Run($"decode {Code} --in {path}")));
    }
}
