using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Saved results of xtunbal, xtselect or xtjoint. Each unit's terms and effect come from the data, so the model is fitted again
/// to the saved rows, and is accepted only if it gives the saved coefficients.
/// </summary>
internal sealed partial class SavedPanelFit : SavedModel
{
    // In standard errors: well above what the rule of integration may move, and below what a reader could notice.
    private const double Agreement = 0.02;

    private readonly ICommand _command;
    private readonly EstimationResults _results;

    [SetsRequiredMembers]
    public SavedPanelFit(ICommand command, EstimationResults results)
    {
        (_command, _results) = (command, results.Copy());
        (Command, Outcome, Estimates) = (command.Syntax.Name, Macro("depvar").Split(' ')[0], results.Estimates());
        Vce = new(Macro("vce"), results.Macros.GetValueOrDefault("clustvar"))
        {
            Clusters = results.Scalars.ContainsKey("N_clust") ? results["N_clust"] : null,
        };
    }

    public override bool IsCommon(CoefficientName name) => name.Equation == Outcome || !GroupsOwn().IsMatch(name.ToString());

    public override (FittedModel Model, int[] Sample) Complete(Workspace workspace)
    {
        using var scratch = workspace.Clone(TextWriter.Null);
        try
        {
            _command.Run(Again(scratch), scratch);
        }
        catch (Exception failure) when (failure is ScriptError or EstimationException or SyntaxException)
        {
            throw Lacking(failure.Message);
        }
        var fresh = (FittedModel)scratch.E.Model!;
        if (scratch.E["N"] != _results["N"] || fresh.Estimates.B.Length != Estimates.B.Length)
            throw Lacking($"these give {Numbers.Count(scratch.E["N"])} observations and {fresh.Estimates.B.Length} coefficients");
        foreach (var k in Rows.All(Estimates.B.Length).Where(k => IsCommon(Estimates.Names[k]) && Estimates.StandardError(k) > 0))
        {
            if (!(Math.Abs(fresh.Estimates.B[k] - Estimates.B[k]) <= Agreement * Estimates.StandardError(k)))
                throw Lacking($"these give {Numbers.General(fresh.Estimates.B[k], 7)} for {Estimates.Names[k]}");
        }
        return (Vce.IsResampled ? fresh.WithCovariance(Estimates.V, Vce) : fresh, EstimationResults.SampleRows(scratch.Data));
    }

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        try
        {
            return Complete(workspace).Model.Show(workspace, style);
        }
        catch (ScriptError)
        {
            return ShowWithoutData(workspace, style);
        }
    }

    [GeneratedRegex(@"^(\w+_)?(eta|init)\d+(_\d+)?:|^/lnsig2u$|^/lnalpha$")]
    private static partial Regex GroupsOwn();

    private string Macro(string name) => _results.Macros.GetValueOrDefault(name, "");

    private ScriptError Lacking(string cause) =>
        new(
            459,
            $"this needs the data that the saved {Command} was fitted to, but {cause}",
            $"use those data, and xtset {Macro("ivar")} {Macro("tvar")}; or fit the model again"
        );

    /// <summary>The saved command, read as text with no macros, on the saved rows and without what would leave traces.</summary>
    private Invocation Again(Workspace scratch)
    {
        Invocation Parse(string line) =>
            Invocation.Parse(_command.Syntax, new(line, new(line, default!)), Lexical.SplitName(line.Trim()).Tail.Trim());
        var typed = Parse(Macro(Vce.IsResampled ? "command" : "cmdline"));
        string[] without =
            Vce.IsResampled && typed.Get(Vce.Modern).IsResampled ? ["generate", "from", "vce"] : ["generate", "from"];
        if (OfferedRuns is null)
            return Parse(SampleOptions.Retyped(typed, without, ""));
        var marks = new double[scratch.Data.RowCount];
        foreach (var row in new PanelRows(OfferedRuns).In(scratch.Data))
            marks[row] = 1;
        var marker = scratch.Data.Add(Variable.Compact(scratch.TemporaryName(), marks));
        return Parse(SampleOptions.Retyped(typed, without, "", marker.Name));
    }

    private CoefficientTable ShowWithoutData(Workspace workspace, TableStyle style)
    {
        var header = new ModelHeader()
            .Line(Macro("title"), "Number of obs", Numbers.Count(_results["N"]))
            .Line(
                Macro("initcond") is "" ? "" : $"Initial conditions: {Macro("initcond")}",
                "Number of units",
                Numbers.Count(_results["N_g"])
            )
            .Line(
                $"Method: {(Macro("method") == "md" ? "minimum distance" : "maximum likelihood")}",
                "Groups",
                Numbers.Count(_results["J"])
            );
        workspace.Output.Write(
            (Missing.Is(_results["ll"]) ? header : header.Line("", "Log likelihood", Numbers.General(_results["ll"], 10))).Table
        );
        if (Macro("cautions") != "")
            workspace.Output.Line($"The fit raised cautions: {Macro("cautions")}.");
        var table = new CoefficientTable(Estimates, style with { Squish = true })
        {
            Title = Outcome,
            ErrorHeading = Vce.Heading,
            Note = Vce.Note,
            Shown = name => style.Full || IsCommon(name),
            Tested = name => name.Equation != CoefficientName.Scalars,
            Exponentiable = name => name.Equation == Outcome || (Macro("family") == "mlogit" && IsCommon(name)),
        };
        table.Write(workspace);
        workspace.Output.Line("With the fit's data in memory, its sample, groups and tests are shown too.");
        return table;
    }
}
