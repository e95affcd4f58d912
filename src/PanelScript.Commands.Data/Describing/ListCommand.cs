namespace PanelScript.Commands.Data;

internal sealed class ListCommand : ICommand
{
    private const int Gap = 3;

    private static readonly Option<bool> NoObs = Option.Flag("noObs", "leave out the observation numbers");
    private static readonly Option<bool> NoLabel = Option.Flag("noLabel", "show numbers in place of value labels");
    private static readonly Option<bool> NoHeader = Option.Flag("noHeader", "leave out the names");
    private static readonly Option<bool> Clean = Option.Flag("clean", "draw no lines");
    private static readonly Option<int> Separator = Option.Integer("SEParator", 5, "draw a line after every # rows", min: 0);
    private static readonly Option<Varlist> SeparateBy = Option.Varlist("sepby", "draw a line where these variables change");
    private static readonly Option<int> Abbreviate = Option.Integer(
        "ABbreviate",
        8,
        "shorten names to no fewer than # characters",
        min: 5
    );

    public CommandSyntax Syntax { get; } =
        new("List", "List the values of variables")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Options =
            [
                NoObs,
                NoLabel,
                NoHeader,
                Clean,
                Separator,
                SeparateBy,
                Abbreviate,
                Option.Flag("Table", "accepted; a list is always a table"),
                Option.Flag("Compress", "accepted; columns are always as narrow as they can be"),
                .. Option.Cosmetic("DIVider STRing Header FAST LINESize SUBVARname NOCompress DISPlay NOTRim"),
            ],
            Examples = ["sysuse wagepan, clear", "list nr year union L.union in 1/10, sepby(nr)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var view = DataView.Of(call, workspace, labels: !call.Has(NoLabel));
        Variable[] keys = [.. workspace.Variables(call.Get(SeparateBy))];
        if (view.Rows.Count == 0 || view.Series.Count == 0 || !workspace.Output.IsShown)
            return;

        var columns = view.Series.Select((_, j) => Texts(view, j, call.Get(Abbreviate))).ToArray();
        workspace.Output.Write(Framed(0..columns.Length), width =>
        {
            // Each part keeps the observation numbers. The frame takes four characters.
            var widths = Array.ConvertAll(columns, column => column.Max(text => text.Length) + Gap);
            var parts = Panels.Of(0, columns.Length, run => Margin(call, view).Length + 4 + widths[run].Sum() - Gap <= width);
            return string.Concat(parts.Select(Framed));
        });

        string Framed(Range run)
        {
            var table = new TextTable([
                .. Rows.All(columns.Length)[run].Select((j, k) => Column.Fitted(k == 0 ? 0 : Gap, view.IsLeftAligned(j))),
            ]);
            var shown = columns[run];
            for (var i = 0; i <= view.Rows.Count; i++)
                table.Row(Array.ConvertAll(shown, column => column[i]));
            return Frame(table.ToString().Split('\n'), view, keys, call).ToString();
        }
    }

    private static string Margin(Invocation call, DataView view) =>
        new(' ', call.Has(NoObs) ? 2 : Math.Max(3, $"{view.Rows[^1] + 1}".Length) + 2);

    /// <param name="lines">The names, then a line for each row.</param>
    private static TextTable Frame(string[] lines, DataView view, Variable[] keys, Invocation call)
    {
        var (rows, width, margin) = (view.Rows, lines.Max(line => line.Length), Margin(call, view));
        var framed = new TextTable().Text();
        Rule('+');
        if (!call.Has(NoHeader))
            Line(margin, lines[0]);
        for (var i = 0; i < rows.Count; i++)
        {
            if (
                i == 0 ? !call.Has(NoHeader)
                : keys.Length > 0 ? RowOrder.Compare(keys, rows[i - 1], rows[i]) != 0
                : call.Get(Separator) is > 0 and var every && i % every == 0
            )
                Rule('|');
            Interruption.ThrowIfRequested();
            var number = rows[i] + 1 - (call.Line.Group is { } group ? call.By!.Starts[group] : 0);
            Line(call.Has(NoObs) ? margin : $"{number}. ".PadLeft(margin.Length), lines[i + 1]);
        }
        Rule('+');
        return framed;

        void Line(string start, string text) =>
            framed.Text(call.Has(Clean) ? $"{start}  {text}" : $"{start}| {text.PadRight(width)} |");

        void Rule(char corner)
        {
            if (!call.Has(Clean))
                framed.Text($"{margin}{corner}{new string('-', width + 2)}{corner}");
        }
    }

    /// <summary>A column's name, then its cells.</summary>
    private static string[] Texts(DataView view, int column, int shortestName)
    {
        Interruption.ThrowIfRequested();
        var cells = Array.ConvertAll(Rows.All(view.Rows.Count), index => view.Cell(index, column));
        return [TextTable.Abbreviate(view.Series[column].Name, Math.Max(shortestName, cells.Max(text => text.Length))), .. cells];
    }
}
