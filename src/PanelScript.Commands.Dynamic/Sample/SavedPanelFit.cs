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

    // Where the likelihood has several maxima, a search that is taken up again creeps on a little.
    private const double AgreementOnRidges = 0.25;

    // In log likelihood.
    private const double SameHeight = 0.01,
        NoticeableGain = 0.1;

    // The likelihood shows changes to the data that move no coefficient much. It may fall by the rules' error, and rise on a
    // ridge.
    private const double Rounding = 0.05,
        Creep = 0.2;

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

    /// <summary>
    /// The saved fit may be at a lower maximum: it was given from(), or an earlier release searched less widely.
    /// </summary>
    public override (FittedModel Model, int[] Sample) Complete(Workspace workspace)
    {
        var fresh = Refit(workspace, null);
        if (fresh.Disagreement is null)
            return (fresh.Model, fresh.Sample);
        if (fresh.IsOfSameRows && Refit(workspace, fresh) is { Disagreement: null } saved)
        {
            if (fresh.LogLikelihood - saved.LogLikelihood is > NoticeableGain and var gain)
                workspace.Output.Warn(
                    Paragraph.Wrapped(
                        "Warning: the saved fit is not the highest maximum. A new search ends "
                            + $"{Numbers.Fixed(gain, 1)} higher in the log likelihood, with other coefficients. Fit "
                            + "the model again."
                    )
                );
            if (saved.Gap > Agreement)
                workspace.Output.Warn(
                    Paragraph.Wrapped(
                        $"Warning: the saved coefficients were found again only to within {Numbers.Fixed(saved.Gap, 2)} "
                            + "standard errors. Either the search crept on, or the data differ a little."
                    )
                );
            return (saved.Model, saved.Sample);
        }
        throw Lacking(fresh.Disagreement);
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
            $"use those data, and xtset {Macro("ivar")} {Macro("tvar")}. If these are the same, fit the model again: "
                + "a later release may have corrected its result"
        );

    /// <param name="failed">A fit from the usual starts that disagreed; this one then starts from the saved coefficients.</param>
    private Refitted Refit(Workspace workspace, Refitted? failed)
    {
        var fromSaved = failed is not null;
        using var scratch = workspace.Clone(TextWriter.Null);
        try
        {
            _command.Run(Again(scratch, fromSaved), scratch);
        }
        catch (Exception failure) when (failure is ScriptError or EstimationException or SyntaxException)
        {
            return fromSaved ? new(this, [], double.NaN, failure.Message, IsOfSameRows: false) : throw Lacking(failure.Message);
        }
        var (model, sample) = ((FittedModel)scratch.E.Model!, EstimationResults.SampleRows(scratch.Data));
        var fresh = new Refitted(model, sample, scratch.E["ll"], null, IsOfSameRows: true);
        if (scratch.E["N"] != _results["N"] || model.Estimates.B.Length != Estimates.B.Length)
            return fresh with
            {
                Disagreement =
                    $"these give {Numbers.Count(scratch.E["N"])} observations and {model.Estimates.B.Length} coefficients",
                IsOfSameRows = false,
            };
        var (gain, scale) = (fresh.LogLikelihood - _results["ll"], Math.Max(1, Math.Abs(_results["ll"]) / 1e4));
        if (!Missing.Is(_results["ll"]) && gain / scale is < -Rounding or > Creep)
            return fresh with { Disagreement = $"these give a log likelihood of {Numbers.General(fresh.LogLikelihood, 10)}" };
        var agreement = Math.Abs(fresh.LogLikelihood - failed?.LogLikelihood ?? 0) > SameHeight ? AgreementOnRidges : Agreement;
        foreach (var k in Rows.All(Estimates.B.Length).Where(k => IsCommon(Estimates.Names[k]) && Estimates.StandardError(k) > 0))
        {
            fresh = fresh with
            {
                Gap = Math.Max(fresh.Gap, Math.Abs(model.Estimates.B[k] - Estimates.B[k]) / Estimates.StandardError(k)),
            };
            if (!(fresh.Gap <= agreement))
                return fresh with
                {
                    Disagreement = $"these give {Numbers.General(model.Estimates.B[k], 7)} for {Estimates.Names[k]}",
                };
        }
        return Vce.IsResampled ? fresh with { Model = model.WithCovariance(Estimates.V, Vce) } : fresh;
    }

    /// <summary>The saved command, read as text with no macros, on the saved rows and without what would leave traces.</summary>
    private Invocation Again(Workspace scratch, bool fromSaved)
    {
        Invocation Parse(string line) =>
            Invocation.Parse(_command.Syntax, new(line, new(line, default!)), Lexical.SplitName(line.Trim()).Tail.Trim());
        var typed = Parse(Macro(Vce.IsResampled ? "command" : "cmdline"));
        string[] without =
            Vce.IsResampled && typed.Get(Vce.Modern).IsResampled ? ["generate", "from", "vce"] : ["generate", "from"];
        var start = "";
        if (fromSaved)
        {
            var name = scratch.TemporaryName();
            (scratch.Matrices[name], start) = (_results.B!, $"from({name}, skip)");
        }
        if (OfferedRuns is null)
            return Parse(SampleOptions.Retyped(typed, without, start));
        var marks = new double[scratch.Data.RowCount];
        foreach (var row in new PanelRows(OfferedRuns).In(scratch.Data))
            marks[row] = 1;
        var marker = scratch.Data.Add(Variable.Compact(scratch.TemporaryName(), marks));
        return Parse(SampleOptions.Retyped(typed, without, start, marker.Name));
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

    /// <param name="Disagreement">How it differs from the saved fit; null if it is the same.</param>
    private sealed record Refitted(FittedModel Model, int[] Sample, double LogLikelihood, string? Disagreement, bool IsOfSameRows)
    {
        /// <summary>The largest difference in a common coefficient, in standard errors.</summary>
        public double Gap { get; init; }
    }
}
