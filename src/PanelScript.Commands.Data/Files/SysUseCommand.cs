namespace PanelScript.Commands.Data;

/// <summary>The data sets are the CSV files of scripts/data, embedded in this assembly.</summary>
internal sealed class SysUseCommand : ICommand
{
    private static readonly (string Name, string Label, string Unit, string Time)[] Bundled =
    [
        ("keane", "Schooling and work of young men, 1981-87; Keane and Wolpin (1997)", "id", "year"),
        ("wagepan", "Union membership and wages, 1980-87; Vella and Verbeek (1998)", "nr", "year"),
        ("empluk", "Employment in British firms, 1976-84; Arellano and Bond (1991)", "firm", "year"),
        ("unbalanced", "Simulated outcomes in four subpanels", "id", "year"),
        ("gapped", "Simulated binary and ordered outcomes, with gaps", "id", "year"),
        ("leaving", "Simulated binary outcome, with attrition that depends on it", "id", "year"),
        ("richer", "Simulated outcomes with random slopes, mass points, AR(1) errors and feedback", "id", "year"),
        ("selection2", "Simulated dynamic type 2 tobit panel", "id", "t"),
        ("selection3", "Simulated dynamic type 3 tobit panel", "id", "t"),
    ];

    public CommandSyntax Syntax { get; } =
        new("sysuse", "Load a data set that comes with PanelScript; sysuse dir lists them")
        {
            Needs = Parts.Anything,
            Usage = "name | dir",
            Options = [DataFiles.Clear],
            Examples = ["sysuse dir", "sysuse keane, clear"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = Lexical.Unquote(call.Main);
        if (name == "dir")
        {
            var table = new TextTable(Column.Left(14, gap: 2), Column.Fitted(1, alignLeft: true));
            workspace.Output.Write(Bundled.Aggregate(table, (rows, entry) => rows.Row(entry.Name, entry.Label)));
            return;
        }

        var set = Array.Find(Bundled, entry => name == entry.Name || name == entry.Name + ".dta");
        var own = workspace
            .Settings.AdoPath.Select(folder => workspace.PathOf(Path.Combine(folder, name), ".dta"))
            .FirstOrDefault(File.Exists);
        if (set.Name is null && own is null)
        {
            throw new ScriptError(
                601,
                $"file \"{name}\" not found",
                $"Stata's example data are not included: webuse {name} downloads one from Stata's site, and sysuse dir lists ours"
            );
        }
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        if (set.Name is null)
        {
            UseCommand.Install(DataFiles.ReadDta(workspace, own!), workspace);
            return;
        }
        using var stream = typeof(SysUseCommand).Assembly.GetManifestResourceStream($"{set.Name}.csv")!;
        var data = DelimitedReader.Read(stream, name, new()).Data;
        data.Sort([data[set.Unit], data[set.Time]]);
        (data.Label, data.Panel) = (set.Label, new(set.Unit, set.Time));
        UseCommand.Install(data, workspace);
    }
}
