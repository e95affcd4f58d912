using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;

namespace PanelScript.Reporting;

/// <summary>Writes blocks as a new .docx file, or at the end of one.</summary>
internal sealed class WordFile
{
    private const int Margin = 1440;

    private readonly MainDocumentPart _main;
    private readonly Body _body;
    private readonly SectionProperties _section;
    private readonly WordPage _page;

    private WordFile(WordprocessingDocument document, WordPage page)
    {
        (_main, _page) = (document.MainDocumentPart ?? document.AddMainDocumentPart(), page);
        _body = (_main.Document ??= new()).Body ??= new();
        _section = _body.GetFirstChild<SectionProperties>() ?? _body.AppendChild(new SectionProperties());
        if (_section.GetFirstChild<PageSize>() is null)
        {
            _section.AddChild(new PageSize { Width = page.Width, Height = page.Height });
            _section.AddChild(
                new PageMargin
                {
                    Top = Margin,
                    Bottom = Margin,
                    Left = Margin,
                    Right = Margin,
                    Header = 720,
                    Footer = 720,
                    Gutter = 0,
                }
            );
        }
        (_main.StyleDefinitionsPart ?? _main.AddNewPart<StyleDefinitionsPart>()).Styles ??= new(WordText.Defaults(page));
        if (_main.DocumentSettingsPart is null)
        {
            // Without this, Word opens the file in the mode of an old version.
            var (name, word) = (CompatSettingNameValues.CompatibilityMode, "http://schemas.microsoft.com/office/word");
            var mode = new CompatibilitySetting
            {
                Name = name,
                Uri = word,
                Val = "15",
            };
            _main.AddNewPart<DocumentSettingsPart>().Settings = new(new Compatibility(mode));
        }
    }

    private PageSize Paper => _section.GetFirstChild<PageSize>()!;

    private (uint Width, uint Height) Sides => (Paper.Width?.Value ?? _page.Width, Paper.Height?.Value ?? _page.Height);

    private int Margins =>
        _section.GetFirstChild<PageMargin>() is { Left: { } left, Right: { } right }
            ? (int)(left.Value + right.Value)
            : 2 * Margin;

    private int TextWidth => (int)Sides.Width - Margins;

    /// <param name="basis">The path of a document that the blocks are added to; null starts a new one.</param>
    public static void Write(IEnumerable<WordBlock> blocks, WordPage page, string? basis, Stream stream)
    {
        using var package = new MemoryStream();
        using (var document = Open(basis, package))
        {
            var file = new WordFile(document, page);
            if (page.Landscape is { } landscape)
                file.Turn(landscape);
            foreach (var block in blocks)
                file.Add(block);
        }
        package.WriteTo(stream);
    }

    private static WordprocessingDocument Open(string? basis, MemoryStream package)
    {
        if (basis is null)
            return WordprocessingDocument.Create(package, WordprocessingDocumentType.Document);
        package.Write(File.ReadAllBytes(basis));
        try
        {
            var document = WordprocessingDocument.Open(package, isEditable: true);
            return document.MainDocumentPart?.Document?.Body is not null ? document : throw new InvalidDataException();
        }
        catch (Exception fault)
            when (fault is FormatException or InvalidDataException or OpenXmlPackageException or XmlException or IOException
            )
        {
            throw new DataException(
                603,
                $"file {basis} is not a Word document that can be added to",
                "replace overwrites it"
            );
        }
    }

    private void Add(WordBlock block)
    {
        switch (block)
        {
            case WordParagraph paragraph:
                Append(Written(paragraph));
                break;
            case WordTable table:
                var writer = new WordTableWriter(table, _page.Size);
                if (_page.Landscape is null)
                    Turn(landscape: !writer.Fits((int)Math.Min(Sides.Width, Sides.Height) - Margins));
                foreach (var element in writer.Write(TextWidth))
                    Append(element);
                break;
            case WordBreak { Landscape: { } landscape } when landscape != Sides.Width > Sides.Height:
                Turn(landscape);
                break;
            default:
                Append(new Paragraph(new Run(new Break { Type = BreakValues.Page })));
                break;
        }
    }

    private void Append(OpenXmlElement element) => _body.InsertBefore(element, _section);

    /// <summary>What has been written so far keeps its page, as a section of its own.</summary>
    private void Turn(bool landscape)
    {
        var (width, height) = Sides;
        if (landscape == width > height)
            return;
        if (_body.FirstChild != _section)
            Append(new Paragraph(new ParagraphProperties(_section.CloneNode(deep: true))));
        (Paper.Width, Paper.Height) = (height, width);
        Paper.Orient = landscape ? PageOrientationValues.Landscape : PageOrientationValues.Portrait;
    }

    private Paragraph Written(WordParagraph paragraph)
    {
        var styles = _main.StyleDefinitionsPart!.Styles!;
        if (paragraph.Style is { } id && !styles.Elements<Style>().Any(style => style.StyleId == id))
            styles.AppendChild(WordText.Heading(id, _page.Font));
        var written = new Paragraph(
            new ParagraphProperties
            {
                ParagraphStyleId = paragraph.Style is null ? null : new() { Val = paragraph.Style },
                SpacingBetweenLines = paragraph.Style is null ? new() { After = "120" } : null,
                Justification = WordText.Justified(paragraph.Look.Horizontal),
            }
        );
        foreach (var run in paragraph.Runs)
        {
            if (run.Picture is { } picture)
                written.AppendChild(new Run(WordDrawing.Of(picture, _main, TextWidth)));
            written.AppendChild(WordText.Run(run.Text, paragraph.Look.Under(run.Look)));
        }
        return written;
    }
}
