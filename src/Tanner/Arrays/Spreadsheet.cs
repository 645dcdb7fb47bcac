using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Tanner;

/// <summary>Reads a sheet of an .xlsx file as if it had been saved as CSV.</summary>
internal sealed class Spreadsheet
{
    private const string Workbook = "xl/workbook.xml";
    private const int MaxCellLength = 1000;
    private const int MaxColumns = 1 << 14;
    private const int MaxRows = 1 << 20;
    private const int MaxSheets = 1000;
    private const int MaxSharedLetters = 1 << 24;

    private readonly ZipArchive zip;
    private readonly long maxBytes;
    private readonly List<string> sharedTexts = [];

    private Spreadsheet(ZipArchive zip, long maxBytes)
    {
        this.zip = zip;
        this.maxBytes = maxBytes;
        long letters = 0;
        const string Shared = "xl/sharedStrings.xml";
        foreach (XmlReader item in zip.GetEntry(Shared) is null ? [] : Elements(Shared, "si"))
        {
            sharedTexts.Add(TextWithin(item));
            letters += 8 + sharedTexts[^1].Length;
            if (letters > MaxSharedLetters)
            {
                throw new InvalidDataException("the workbook holds too much text. Save the sheet as CSV.");
            }
        }
    }

    public static bool IsWorkbook(ZipArchive zip) => zip.GetEntry(Workbook) is not null;

    /// <summary>
    /// Null if the file is no workbook. Else it opens the sheet that is named, or the only one, or H.
    /// </summary>
    public static Func<TextReader>? Open(Stream file, string? wanted, long maxBytes)
    {
        byte[] head = SeekableFile.Head(file);
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InvalidDataException("it is an old .xls file, or has a password. Save it as .xlsx or CSV.");
        }

        ZipArchive? zip = ZipParts.IsZip(head) ? ZipParts.Open(file) : null;
        if (zip is null || !IsWorkbook(zip))
        {
            return null;
        }

        Spreadsheet book = new(zip, maxBytes);
        (string Name, string Part)[] sheets = [.. book.Sheets().Where(sheet => book.Lines(sheet.Part).Any())];
        string[] names = Array.ConvertAll(sheets, sheet => sheet.Name);
        int chosen = Workspace.Pick(names, wanted, Selector.OfMatrix, index =>
            $"the sheet '{NumberText.Show(names[index])}'"
        );
        return () => new StreamReader(ForwardStream.Of(book.Lines(sheets[chosen].Part).Select(Bytes)));

        static ReadOnlyMemory<byte> Bytes(string line) => Encoding.UTF8.GetBytes(line);
    }

    /// <summary>The values and texts inside an element, but not its formula.</summary>
    private static string TextWithin(XmlReader element)
    {
        using XmlReader inner = element.ReadSubtree();
        char[] text = new char[MaxCellLength + 2];
        int length = 0;
        string parent = "";
        while (inner.Read())
        {
            parent = inner.NodeType == XmlNodeType.Element ? inner.LocalName : parent;
            if (inner.NodeType == XmlNodeType.Text && parent is "v" or "t")
            {
                while (
                    length < MaxCellLength
                    && inner.ReadValueChunk(text, length, text.Length - length) is > 0 and int count
                )
                {
                    length += count;
                }
            }
        }

        return new string(text, 0, length);
    }

    /// <summary>From a reference such as AB12, counted from 1; zeros if there is none.</summary>
    private static (int Row, int Column) PlaceOf(string reference)
    {
        (int row, int column) = (0, 0);
        foreach (char letter in reference)
        {
            row = char.IsAsciiDigit(letter) ? (10 * row) + letter - '0' : row;
            column = char.IsAsciiLetterUpper(letter) ? (26 * column) + letter - 'A' + 1 : column;
            Damage.RefuseUnless(row <= MaxRows && column <= MaxColumns);
        }

        return (row, column);
    }

    private IEnumerable<(string Name, string Part)> Sheets()
    {
        Dictionary<string, string> targets = [];
        foreach (XmlReader link in Elements("xl/_rels/workbook.xml.rels", "Relationship").Take(2 * MaxSheets))
        {
            targets[link.GetAttribute("Id") ?? ""] = link.GetAttribute("Target") ?? "";
        }

        foreach (XmlReader sheet in Elements(Workbook, "sheet").Take(MaxSheets))
        {
            string target = targets.GetValueOrDefault(sheet.GetAttribute("r:id") ?? "") ?? throw Damage.Error();
            yield return (sheet.GetAttribute("name") ?? "", target.StartsWith('/') ? target[1..] : $"xl/{target}");
        }
    }

    /// <summary>A piece of text for each cell that holds something. A line has the number of its row.</summary>
    private IEnumerable<string> Lines(string part)
    {
        (int row, int column) = (0, 0);
        (int lastRow, int lastColumn) = (1, 1);
        foreach (XmlReader element in Elements(part, "row", "c"))
        {
            (int givenRow, int givenColumn) = PlaceOf(element.GetAttribute("r") ?? "");
            if (element.LocalName == "row")
            {
                (row, column) = (Math.Max(givenRow, row + 1), 0);
                continue;
            }

            column = Math.Max(givenColumn, column + 1);
            Damage.RefuseUnless(row > 0);
            if (ValueOf(element) is { Length: > 0 } value)
            {
                int commas = column - (row == lastRow ? lastColumn : 1);
                yield return new string('\n', row - lastRow) + new string(',', commas) + value;
                (lastRow, lastColumn) = (row, column);
            }
        }
    }

    private string ValueOf(XmlReader cell)
    {
        bool isShared = cell.GetAttribute("t") == "s";
        string text = TextWithin(cell);
        if (isShared)
        {
            Damage.RefuseUnless(int.TryParse(text, out int index) && (uint)index < sharedTexts.Count);
            text = sharedTexts[index];
        }

        // A cell such as "3, 17" must not pass for two.
        return string.Concat(
            text.Trim().Select(letter => letter is ',' or ';' || char.IsWhiteSpace(letter) ? '_' : letter)
        );
    }

    private IEnumerable<XmlReader> Elements(string part, params string[] names)
    {
        ZipArchiveEntry entry = zip.GetEntry(part) ?? throw Damage.Error();
        SeekableFile.CheckSize(entry.Length, maxBytes);
        using XmlReader reader = XmlReader.Create(ZipParts.Read(entry));
        while (reader.Read())
        {
            Damage.RefuseUnless(reader.Depth < 100);
            if (reader.NodeType == XmlNodeType.Element && names.Contains(reader.LocalName))
            {
                yield return reader;
            }
        }
    }
}
