namespace PanelScript.Commands.Reports;

internal sealed class GraphExportCommand : ICommand
{
    private static readonly string[] Formats = ["pdf", "eps", "ps", "svg", "emf", "wmf", "png", "jpg", "jpeg", "tif", "tiff"];
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file");
    private static readonly Option<string?> As = Option.Text("as", "the format, whatever the file's name", "format");
    private static readonly Option<string?> Name = Option.Text("name", "the graph to export, in place of the last", "name");
    private static readonly Option<int> Width = Option.Integer("WIDth", 0, "a bitmap's width in pixels", 8, 16_000);
    private static readonly Option<int> Height = Option.Integer("HEIght", 0, "its height in pixels", 8, 16_000);
    private static readonly Option[] Undrawn = GraphRequest.Undrawn("PREview logo FONTface ORientation mag cmyk quality");

    public CommandSyntax Syntax { get; } =
        new("GRaph export", "Write a graph as PDF, EPS, SVG, EMF, WMF, PNG, JPEG or TIFF")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [Replace, As, Name, Width, Height, .. Undrawn],
            Examples = ["sysuse wagepan, clear", "histogram lwage", "graph export wages.pdf, replace"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        FormatOf(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (store, file, format) = (workspace.State<GraphStore>(), Lexical.Unquote(call.Main), FormatOf(call));
        var (figure, path) = (store[call.Get(Name) ?? store.Current], workspace.PathToWrite(file, "." + format));
        AtomicFile.RequireWritable(path, call.Has(Replace));
        var (content, lacking) = FigureExport.Render(figure, format, call.Get(Width), call.Get(Height));
        AtomicFile.Write(path, call.Has(Replace), stream => stream.Write(content));
        workspace.Output.Line($"(file {file} written in {format.ToUpperInvariant()} format)");
        var request = new GraphRequest(workspace);
        foreach (var option in Undrawn.Where(call.Has))
            request.Skip($"{option.Name}()");
        request.WriteNote();
        if (lacking != "")
            workspace.Output.Warn($"Warning: the font lacks {lacking}; an SVG file leaves the text to the viewer's fonts.");
    }

    private static string FormatOf(Invocation call) =>
        (call.Get(As) ?? Path.GetExtension(Lexical.Unquote(call.Main)).TrimStart('.')).ToLowerInvariant() switch
        {
            var known when Formats.Contains(known) => known,
            "" => throw Errors.Invalid("the file's name gives no format", "end it in .pdf, .svg or .png"),
            var other => throw Errors.Unsupported(
                $"a graph cannot be exported as {other}",
                "use .pdf for LaTeX, and .svg or .png for Word"
            ),
        };
}
