namespace PanelScript.Commands.Data;

internal sealed class ListCommand : ICommand
{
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
                .. Option.Cosmetic("DIVider STRing Header FAST LINESize SUBVARname NOCompress"),
            ],
            Examples = ["sysuse wagepan, clear", "list nr year union L.union in 1/10, sepby(nr)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, rows) = (workspace.Data, Selection.Of(call, workspace).Rows);
        var series = workspace.Series(call.Varlist.IsEmpty ? new([new NamePattern("_all")]) : call.Varlist);
        Variable[] keys = [.. workspace.Variables(call.Get(SeparateBy))];
        if (rows.Length == 0 || series.Count == 0 || !workspace.Output.IsShown)
            return;

        var columns = series.ConvertAll(one => Texts(one, rows, data, !call.Has(NoLabel)));
        var table = new TextTable([
            .. series.Select(
                (one, j) => Column.Fitted(j == 0 ? 0 : 3, DisplayFormat.Of(one.Variable).Justification == Justification.Left)
            ),
        ]);
        table.Row([
            .. series.Select(
                (one, j) => TextTable.Abbreviate(one.Name, Math.Max(call.Get(Abbreviate), columns[j].Max(text => text.Length)))
            ),
        ]);
        for (var i = 0; i < rows.Length; i++)
            table.Row(columns.ConvertAll(column => column[i]));

        var lines = table.ToString().Split('\n');
        var (width, digits) = (lines.Max(line => line.Length), Math.Max(3, $"{rows[^1] + 1}".Length));
        var margin = new string(' ', call.Has(NoObs) ? 2 : digits + 2);
        var framed = new TextTable().Text();
        Rule('+');
        if (!call.Has(NoHeader))
            Line(margin, lines[0]);
        for (var i = 0; i < rows.Length; i++)
        {
            if (
                i == 0 ? !call.Has(NoHeader)
                : keys.Length > 0 ? RowOrder.Compare(keys, rows[i - 1], rows[i]) != 0
                : call.Get(Separator) is > 0 and var every && i % every == 0
            )
                Rule('|');
            Interruption.ThrowIfRequested();
            var number = rows[i] + 1 - (call.Line.Group is { } group ? call.By!.Starts[group] : 0);
            Line(call.Has(NoObs) ? margin : $"{number}. ".PadLeft(digits + 2), lines[i + 1]);
        }
        Rule('+');
        workspace.Output.Write(framed);

        void Line(string start, string text) =>
            framed.Text(call.Has(Clean) ? $"{start}  {text}" : $"{start}| {text.PadRight(width)} |");

        void Rule(char corner)
        {
            if (!call.Has(Clean))
                framed.Text($"{margin}{corner}{new string('-', width + 2)}{corner}");
        }
    }

    private static string[] Texts(Series series, int[] rows, Dataset data, bool labels)
    {
        Interruption.ThrowIfRequested();
        if (series.Variable.IsString)
            return Array.ConvertAll(rows, row => series.Variable.StringArray[row].ReplaceLineEndings(" "));
        var values = series.Values(data);
        return Array.ConvertAll(rows, row =>
            Cells.Show(data, series.Variable, values[row], labels && series.Time.Differences == 0)
        );
    }
}
