namespace PanelScript.Commands.Models;

internal sealed class EstimatesStoreCommand : ICommand
{
    private static readonly Option<string?> Title = Option.Text("Title", "a title for the results");

    public CommandSyntax Syntax { get; } =
        new("ESTimates STOre", "Keep the last estimates under a name")
        {
            Needs = Parts.Anything,
            Usage = "name",
            Options = [Title],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ",
                "estimates store short",
                "regress lwage educ exper",
                "estimates restore short",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Get(Title) is { } title)
            workspace.E.Macros[EstimatesTitleCommand.Macro] = title;
        EstimateStore.Store(Lexical.Unquote(call.Main), workspace);
    }
}

internal sealed class EstimatesRestoreCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ESTimates REStore", "Make stored results the last estimates") { Needs = Parts.Anything, Usage = "name" };

    public void Run(Invocation call, Workspace workspace)
    {
        if (EstimateStore.Named(call.Main, workspace) is not [var only])
            throw Errors.InvalidSyntax(Syntax);
        EstimateStore.Restore(only, workspace);
        workspace.Output.Line($"(results {only.Name} are active now)");
    }
}

/// <summary>estimates drop, and estimates clear, which drops all.</summary>
internal sealed class EstimatesDropCommand(bool all) : ICommand
{
    public CommandSyntax Syntax { get; } =
        all
            ? new("ESTimates clear", "Drop all stored results")
            : new("ESTimates drop", "Drop stored results") { Needs = Parts.Anything, Usage = "namelist" };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var estimates in EstimateStore.Named(all ? "_all" : call.Main, workspace))
            EstimateStore.Drop(estimates.Name, workspace);
    }
}

internal sealed class EstimatesDirCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ESTimates dir", "List the stored results") { Takes = Parts.Anything, Usage = "[namelist]" };

    public void Run(Invocation call, Workspace workspace)
    {
        var all = EstimateStore.Named(call.Main == "" ? "_all" : call.Main, workspace);
        var table = new TextTable(
            Column.Right(12),
            Column.Bar,
            Column.Left(13, gap: 1),
            Column.Left(13),
            Column.Right(5),
            Column.Left(20, gap: 2)
        )
            .Text()
            .Border()
            .Row("name", "command", "depvar", "npar", "title")
            .Rule();
        foreach (var (name, e) in all)
        {
            string Macro(string key) => e.Macros.GetValueOrDefault(key, "");
            table.Row(
                name,
                StandardModel.CommandOf(e),
                Macro("depvar"),
                $"{e.B?.ColumnCount}",
                Macro(EstimatesTitleCommand.Macro)
            );
        }
        if (all.Count > 0)
            workspace.Output.Write(table.Border());
        workspace.R = new() { Macros = { ["names"] = string.Join(' ', all.Select(estimates => estimates.Name)) } };
    }
}

internal sealed class EstimatesTitleCommand : ICommand
{
    public const string Macro = "estimates_title";

    public CommandSyntax Syntax { get; } =
        new("ESTimates TItle", "Give the last estimates a title, or show it") { Takes = Parts.Text, Usage = "[: text]" };

    public void Run(Invocation call, Workspace workspace)
    {
        var macros = EstimateStore.Named(".", workspace)[0].Results.Macros;
        if (call.Main is [':', .. var title])
            macros[Macro] = Lexical.Unquote(title.Trim());
        else
            workspace.Output.Line(call.Main == "" ? macros.GetValueOrDefault(Macro, "") : throw Errors.InvalidSyntax(Syntax));
    }
}

/// <summary>estimates replay, which is also what estimates alone does.</summary>
internal sealed class EstimatesReplayCommand(string spelling) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, "Show stored results again")
        {
            Takes = spelling.Contains(' ') ? Parts.Anything : Parts.None,
            Usage = "[namelist]",
            Options =
            [
                DisplayOptions.OddsRatios,
                DisplayOptions.RateRatios,
                DisplayOptions.RiskRatios,
                DisplayOptions.Exponentiated,
                .. DisplayOptions.Common,
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var style = DisplayOptions.Style(call, workspace);
        foreach (var (name, results) in EstimateStore.Named(call.Main, workspace))
        {
            workspace.Output.Line($"\n{(name == "." ? "Active results" : $"Model {name}")}");
            if ((results.Model as FittedModel ?? EstimatorCommand.ModelOf(results, workspace.Commands)) is { } model)
                model.Show(workspace, style);
            else
                new CoefficientTable(results.Estimates(), style, Missing.Is(results["df_r"]) ? null : results["df_r"]).Write(
                    workspace
                );
        }
    }
}

internal sealed class EstimatesStatsCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ESTimates STATs", "Information criteria of stored models")
        {
            Takes = Parts.Anything,
            Usage = "[namelist]",
            Options = [InformationCriteria.Observations],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.R = new()
        {
            Matrices =
            {
                ["S"] = InformationCriteria.Show(
                    EstimateStore.Named(call.Main, workspace),
                    call.Get(InformationCriteria.Observations),
                    workspace
                ),
            },
        };
}

internal sealed class EstimatesSampleCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ESTimates esample", "Say which rows e(sample) marks, as after estimates use")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = ": [varlist]",
            Options = [Option.Flag("replace", "replace the present marks, which is always done")],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Main is not [':', .. var varlist])
            throw Errors.InvalidSyntax(Syntax);
        var (results, data) = (EstimateStore.Named(".", workspace)[0].Results, new ModelData(workspace));
        workspace.Post(
            results,
            Selection.Of(call, workspace).Complete(data.Inputs(workspace.Terms(VarlistParser.Parse(varlist)))).Rows
        );
    }
}
