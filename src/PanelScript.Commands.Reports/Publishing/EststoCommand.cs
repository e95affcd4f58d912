namespace PanelScript.Commands.Reports;

internal sealed class EststoCommand : ICommand
{
    /// <summary>The global macro that lists what eststo stored, which do-files may read.</summary>
    private const string List = "eststo";

    private static readonly Option<string?> Title = Option.Text("Title", "a title, which tables show over the model");
    private static readonly Option<string?> Prefix = Option.NewName(
        "Prefix",
        "the start of automatic names, in place of est",
        "name"
    );

    private static readonly Option<List<(string Key, string Value)>> AddScalars = Option.Of<List<(string, string)>>(
        "ADDscalars",
        "name exp ...",
        [],
        "add scalars to e()",
        LabelList.Pairs
    );

    public CommandSyntax Syntax { get; } =
        new("eststo", "Store estimates for esttab; also eststo clear, drop and dir")
        {
            Takes = Parts.Anything | Parts.Prefix,
            Usage = "[name]",
            By = ByMode.Repeated,
            Options = [Title, Prefix, AddScalars, Option.Flag("NOEsample", "accepted; the sample is kept all the same")],
            Examples =
            [
                "sysuse wagepan, clear",
                "eststo short: regress lwage educ",
                "regress lwage educ union",
                "eststo",
                "eststo clear",
            ],
        };

    /// <summary>The estimates named; if none are, those that eststo stored, or else the last.</summary>
    public static List<NamedEstimates> Listed(string names, Workspace workspace) =>
        EstimateStore.Named(names == "" ? string.Join(' ', Stored(workspace)) : names, workspace) is [_, ..] found
            ? found
            : throw Errors.NoEstimates();

    public void Run(Invocation call, Workspace workspace)
    {
        var stored = Stored(workspace);
        switch (Lexical.Words(call.Main))
        {
            case ["clear"]:
                Drop(stored, workspace);
                break;
            case ["drop", _, ..] and var words:
                var names = words.Skip(1).Select(word => int.TryParse(word, out _) ? $"est{word}" : word);
                Drop(EstimateStore.Named(string.Join(' ', names), workspace).ConvertAll(model => model.Name), workspace);
                break;
            case ["dir"]:
                if (stored.Count > 0)
                    workspace.Runner.Run($"estimates dir {string.Join(' ', stored)}");
                break;
            case [_, _, ..]:
                throw Errors.InvalidSyntax(Syntax);
            default:
                Store(call, workspace);
                break;
        }
    }

    private static List<string> Stored(Workspace workspace) =>
        [
            .. Lexical
                .Words(workspace.Globals.GetValueOrDefault(List, ""))
                .Intersect(EstimateStore.Named("_all", workspace).Select(model => model.Name)),
        ];

    private static void Drop(List<string> names, Workspace workspace)
    {
        foreach (var name in names)
            EstimateStore.Drop(name, workspace);
        workspace.Globals[List] = string.Join(' ', Stored(workspace));
    }

    private static void Store(Invocation call, Workspace workspace)
    {
        if (call.Main != "" && !Lexical.IsName(call.Main))
            throw Errors.InvalidName(call.Main);
        if (call.Inner is not null)
            workspace.Runner.RunInner(call);
        var stored = Stored(workspace);
        var name =
            call.Main != ""
                ? call.Main
                : Enumerable
                    .Range(stored.Count + 1, stored.Count + 1)
                    .Select(number => $"{call.Get(Prefix) ?? "est"}{number}")
                    .First(free => !stored.Contains(free));
        if (call.Get(Title) is { } title)
            workspace.E.Macros[EstimatesTitleCommand.Macro] = title;
        else if (call.Line is { By: { } by, Group: { } group })
            workspace.E.Macros[EstimatesTitleCommand.Macro] = string.Join(
                ' ',
                by.Keys.Select(key => Cells.Show(workspace.Data, key, by.Starts[group]))
            );
        foreach (var (scalar, expression) in call.Get(AddScalars))
            workspace.E[scalar] = workspace.Evaluate(expression).Number;
        EstimateStore.Store(name, workspace);
        workspace.Globals[List] = string.Join(' ', stored.Union([name]));
        if (call.Main == "")
            workspace.Output.Line($"({name} stored)");
    }
}
