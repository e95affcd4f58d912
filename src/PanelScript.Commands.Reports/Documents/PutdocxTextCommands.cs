using System.Buffers.Binary;

namespace PanelScript.Commands.Reports;

internal sealed class PutdocxParagraphCommand : ICommand
{
    private static readonly Option<string?> Style = Option.Of<string?>(
        "style",
        "name",
        null,
        "Title, Subtitle, or Heading1 to Heading9",
        text =>
            Enumerable
                .Range(1, 9)
                .Select(level => $"Heading{level}")
                .Concat(["Title", "Subtitle"])
                .FirstOrDefault(name =>
                    name.Equals(Lexical.Unquote(text).Replace(" ", ""), StringComparison.OrdinalIgnoreCase)
                )
            ?? throw Errors.Unsupported($"{text} is not Title, Subtitle, or Heading1 to Heading9")
    );

    public CommandSyntax Syntax { get; } =
        new("putdocx paragraph", "Start a paragraph of the Word document")
        {
            Options = [Style, LookOptions.Across, LookOptions.Font, .. Option.Cosmetic("spacing indent")],
            Examples =
            [
                "putdocx begin",
                "putdocx paragraph, style(Heading1)",
                "putdocx text (\"Results\")",
                "putdocx clear",
            ],
        };

    public void Run(Invocation call, Workspace workspace) =>
        WordDraft.Of(workspace).Blocks.Add(new WordParagraph(call.Get(Style), LookOptions.Read(call)));
}

internal sealed class PutdocxTextCommand : ICommand
{
    public static readonly Option<CellNumberFormat> Format = Option.Of(
        "NFORmat",
        "%fmt",
        CellNumberFormat.Parse("%9.0g"),
        "the format of numbers",
        CellNumberFormat.Parse
    );

    public static readonly Option<int> Breaks = Option.Integer("LINEBreak", 1, "end the line, so many times", 1, 100) with
    {
        ArgumentIsOptional = true,
    };

    public CommandSyntax Syntax { get; } =
        new("putdocx text", "Add text or a number to the paragraph")
        {
            Needs = Parts.Anything,
            Usage = "(exp)",
            Options = [Format, Breaks, .. LookOptions.OfText],
            Examples = ["putdocx begin", "putdocx paragraph", "putdocx text (2 / 3), nformat(%4.2f) bold", "putdocx clear"],
        };

    public static string Ending(OptionValues options) => new('\n', options.Has(Breaks) ? options.Get(Breaks) : 0);

    public IEnumerable<Expr> Check(Invocation call) => [ExpressionParser.Parse(call.Main)];

    public void Run(Invocation call, Workspace workspace)
    {
        var value = workspace.Evaluate(call.Main);
        var text = value.IsString ? value.Text : call.Get(Format).Text(value.Number);
        WordDraft.Of(workspace).Paragraph.Runs.Add(new(text + Ending(call), LookOptions.Read(call)));
    }
}

internal sealed class PutdocxImageCommand : ICommand
{
    private const double PixelsPerInch = 96;
    private static readonly Option<double?> Width = Length("width"),
        Height = Length("height");

    public CommandSyntax Syntax { get; } =
        new("putdocx image", "Add a PNG picture to the paragraph")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [Width, Height, PutdocxTextCommand.Breaks],
            Examples =
            [
                "sysuse wagepan, clear",
                "histogram lwage",
                "graph export wages.png, replace",
                "putdocx begin",
                "putdocx paragraph",
                "putdocx image wages.png, width(4)",
                "putdocx save report.docx, replace",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (paragraph, path) = (WordDraft.Of(workspace).Paragraph, workspace.PathOf(Lexical.Unquote(call.Main)));
        var png = File.Exists(path) ? File.ReadAllBytes(path) : throw Errors.FileNotFound(path);

        // A PNG file starts with its signature, and then its width and height.
        double Inches(int at) => BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at)) / PixelsPerInch;
        if (png is not [0x89, (byte)'P', (byte)'N', (byte)'G', ..] || png.Length < 24 || Inches(16) <= 0 || Inches(20) <= 0)
            throw new ScriptError(610, $"file {path} is not a PNG picture", "type graph export name.png");
        var shape = Inches(20) / Inches(16);
        var width = call.Get(Width) ?? call.Get(Height) / shape ?? Inches(16);
        paragraph.Runs.Add(
            new(PutdocxTextCommand.Ending(call), CellLook.Plain)
            {
                Picture = new(png, width, call.Get(Height) ?? width * shape),
            }
        );
    }

    private static Option<double?> Length(string name) =>
        Option.Of<double?>(name, "#[in|cm|pt]", null, "the picture's size, in inches by default", text =>
        {
            var number = text.TrimEnd("incmpt ".ToCharArray());
            var unit = text[number.Length..].Trim() switch
            {
                "" or "in" => 1,
                "cm" => 2.54,
                "pt" => 72,
                _ => double.NaN,
            };
            return Lexical.TryNumber(number, out var length) && length / unit is > 0 and <= 100
                ? length / unit
                : throw Errors.Invalid($"{text} is not a length", "write 4in or 10cm");
        });
}
