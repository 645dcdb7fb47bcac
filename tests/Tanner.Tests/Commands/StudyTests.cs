using System.Xml.Linq;
using Microsoft.Playwright;

namespace Tanner.Tests;

/// <summary>One small study, shared by the tests that read its output.</summary>
public sealed class SmallStudy : IDisposable
{
    public SmallStudy() =>
        Outcome = Tool.Run(
            $"study --code NR_2_6_52 --rate 1/4,1/2 --errors 30 --max-frames 1000 --figure-format svg --out {Scratch.Folder}"
        );

    internal Scratch Scratch { get; } = new();

    internal Outcome Outcome { get; }

    public void Dispose() => Scratch.Dispose();
}

public class StudyTests(SmallStudy study) : IClassFixture<SmallStudy>
{
    private readonly Scratch scratch = study.Scratch;

    [Fact]
    public void EveryCurveCoversTheGridUntilItHasFallen()
    {
        study.Outcome.Succeeded();
        ILookup<string, Row> curves = Row.Parse(File.ReadAllText(scratch["results.csv"]))
            .ToLookup(row => row["command"]);
        Assert.Equal(8, curves.Count);
        Assert.All(curves, curve =>
        {
            Assert.Subset(
                curve.Select(row => row.Number("ebn0_db")).ToHashSet(),
                Enumerable.Range(-3, 24).Select(i => i / 2.0).ToHashSet()
            );
            Assert.InRange(curve.Last().Number("bler"), 0, 1e-2);
            Assert.All(curve, row => Assert.True(row.Count("frames") == 1000 || row.Count("frame_errors") == 30));
        });
        Assert.Contains(curves, curve =>
            curve.Key.Contains("normalized-min-sum --schedule flooding --precision float --convention course")
        );
    }

    [Theory]
    [InlineData("bler", "Normal approximation, hard decisions", "course formula")]
    [InlineData("ber", "Uncoded BPSK", "Normal approximation")]
    [InlineData("success", "Success probability", "Shannon")]
    [InlineData("iterations", "Iteration", "Shannon")]
    [InlineData("limits", "Shannon limit, course formula", "Success")]
    [InlineData("gain", "dB at BLER 0.01", "course formula")]
    public void EachKindOfFigureIsDrawnFromTheResults(string kind, string present, string absent)
    {
        foreach (string format in new[] { "svg", "png", "pdf" })
        {
            Tool.Run($"plot {scratch["results.csv"]} --kind {kind} --rate 1/4 --out {scratch[$"{kind}.{format}"]}")
                .Succeeded();
        }

        string text = XDocument.Load(scratch[$"{kind}.svg"]).Root!.Value;
        Assert.Contains(present, text);
        Assert.DoesNotContain(absent, text);
    }

    [Theory]
    [InlineData("3.5x2.5in", 1050, 750)]
    [InlineData("254x127mm", 3000, 1500)]
    [InlineData("900x600px", 900, 600)]
    public void APictureHasTheSizeThatWasAskedFor(string size, int width, int height)
    {
        string path = scratch[$"{size}.png"];
        Tool.Run($"plot {scratch["results.csv"]} --rate 1/4 --decoder soft-min --size {size} --out {path}").Succeeded();
        SkiaSharp.SKImageInfo picture = SkiaSharp.SKBitmap.DecodeBounds(path);
        Assert.Equal((width, height), (picture.Width, picture.Height));
    }

    [Fact]
    public void LabelsReplaceTheUsualOnesAndMustMatchTheCurves()
    {
        string plot =
            $"plot {scratch["results.csv"]} --rate 1/4 --decoder soft-min,majority --out {scratch["labels.svg"]}";
        Tool.Run($"{plot} --label 'Ours, <soft>' --label Theirs").Succeeded();
        string text = XDocument.Load(scratch["labels.svg"]).Root!.Value;
        Assert.Contains("Ours, <soft>", text);
        Assert.DoesNotContain("majority", text);
        Tool.Run($"{plot} --label a,b").Succeeded();
        Tool.Run($"{plot} --label a").Refused("1 for 2", "majority");
        Tool.Run($"{plot} --size 3").Refused("--size", "3.5x2.6in");
        Tool.Run($"plot {scratch["results.csv"]} --size 4x3 --out {scratch["sized.html"]}").Refused("report");
    }

    [Fact]
    public async Task TheReportShowsEveryFigureOfflineAndFitsAPhone() =>
        await Browse(scratch["report.html"], async page =>
        {
            string[] files =
            [
                .. Directory
                    .GetFiles(scratch["figures"])
                    .Select(path => Path.GetFileNameWithoutExtension(path))
                    .Order(),
            ];
            Assert.Equal(14 + (2 * 6), files.Length);
            Assert.Equal(
                files,
                (
                    await page.EvaluateAsync<string[]>(
                        "[...document.querySelectorAll('figure')].filter(f => [...f.querySelectorAll('img')].every(i => i.naturalWidth > 0)).map(f => f.id)"
                    )
                ).Order()
            );
            Assert.True(
                await page.EvaluateAsync<bool>(
                    "[...document.querySelectorAll('a')].every(a => document.getElementById(a.hash.slice(1)))"
                )
            );
            string? text = await page.TextContentAsync("main");
            Assert.Contains("520/1768 = 0.294", text);
            Assert.Contains("not 5G NR", text);
            Assert.Contains("tanner study --rate 1/4,1/2 --code NR_2_6_52", text);
            await page.SetViewportSizeAsync(360, 700);
            Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        });

    [Fact]
    public async Task MarkupInANameStaysText()
    {
        string renamed = scratch.Write(
            "renamed.csv",
            File.ReadAllText(scratch["results.csv"]).Replace("NR_2_6_52", "<b>x</b>")
        );
        Tool.Run($"plot {renamed} --rate 1/2 --out {scratch["renamed.svg"]}").Succeeded();
        Assert.Contains("<b>x</b>", XDocument.Load(scratch["renamed.svg"]).Root!.Value);
        Tool.Run($"plot {renamed} --rate 1/2 --out {scratch["renamed.html"]}").Succeeded();
        await Browse(scratch["renamed.html"], async page =>
        {
            Assert.Contains("<b>x</b>, rate 1/2", await page.InnerTextAsync("main"));
            Assert.DoesNotContain("x", await page.Locator("b").AllInnerTextsAsync());
        });
    }

    private static async Task Browse(string path, Func<IPage, Task> check)
    {
        string chromium = Needs.Program("chromium", "chromium-browser", "google-chrome");
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
            }
        );
        IPage page = await browser.NewPageAsync();
        string url = new Uri(path).AbsoluteUri;
        List<string> problems = [];
        page.Console += (_, message) => problems.Add(message.Text);
        page.PageError += (_, error) => problems.Add(error);
        page.Request += (_, request) =>
            problems.AddRange(
                request.Url == url || request.Url.StartsWith("data:", StringComparison.Ordinal) ? [] : [request.Url]
            );
        await page.GotoAsync(url);
        await check(page);
        Assert.Empty(problems);
    }
}
