namespace PanelScript.Commands.Data;

internal sealed class ImportSasXportCommand : ICommand
{
    private const string LabelsFile = "formats.xpf";

    private static readonly Option<string?> Member = Option.Text("Member", "the data set to read, if not the first", "name");
    private static readonly Option<bool> Describe = Option.Flag("Describe", "list the file's data sets, and load none");
    private static readonly Option<bool> NoLabels = Option.Flag("NOVALlabels", $"do not read value labels from {LabelsFile}");

    public CommandSyntax Syntax { get; } =
        new("import sasxport5", "Load a SAS transport file of version 5")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "filename",
            Options = [DataFiles.Clear, Member, Describe, NoLabels],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (DataFiles.ListIn(call) != "")
            throw Errors.NotAllowed("varlist");
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear) || call.Has(Describe));
        var path = DataFiles.PathToRead(workspace, DataFiles.NameIn(call), ".xpt");
        var members = XportReader.Read(path);
        var names = string.Join(' ', members.Select(member => member.Name));
        var (name, data, formats) =
            members.Find(member => call.Get(Member)?.Equals(member.Name, StringComparison.OrdinalIgnoreCase) ?? true)
            ?? throw Errors.NotFound($"member {call.Get(Member)}", $"the file has {names}");
        if (call.Has(Describe))
        {
            foreach (var (own, held, _) in members.Where(member => !call.Has(Member) || member.Name == name))
                workspace.Output.Line($"{own}: {held.RowCount:N0} obs of {string.Join(' ', held.Variables.Select(v => v.Name))}");
            workspace.R = new()
            {
                ["N"] = data.RowCount,
                ["k"] = data.Variables.Count,
                ["n_members"] = members.Count,
                Macros = { ["members"] = names },
            };
            return;
        }

        var labels = Path.Combine(Path.GetDirectoryName(path)!, LabelsFile);
        if (!call.Has(NoLabels) && File.Exists(labels))
            AddLabels(data, formats, XportReader.Read(labels)[0].Data);
        var isChosen = members.Count == 1 || call.Has(Member);
        DataFiles.Install(workspace, new(data, isChosen ? [] : [$"{name} was read; member() chooses among {names}"]));
    }

    /// <param name="table">A row for each labelled value, as SAS's PROC FORMAT writes them.</param>
    private static void AddLabels(Dataset data, List<string> formats, Dataset table)
    {
        var (owners, values, texts) = (table["fmtname"].StringArray, table["start"], table["label"].StringArray);
        double ValueIn(int row) =>
            !values.IsString ? values.Numbers[row]
            : Lexical.TryNumber(values.Strings[row].Trim(), out var value) ? value
            : double.NaN;
        var rowsOf = Rows.All(table.RowCount)
            .Where(row => double.IsInteger(ValueIn(row)))
            .ToLookup(row => owners[row], StringComparer.OrdinalIgnoreCase);
        foreach (var (variable, format) in data.Variables.Zip(formats).Where(pair => rowsOf.Contains(pair.Second)))
        {
            variable.ValueLabel = format;
            data.SetValueLabel(format, new(rowsOf[format].Select(row => KeyValuePair.Create(ValueIn(row), texts[row]))));
        }
    }
}
