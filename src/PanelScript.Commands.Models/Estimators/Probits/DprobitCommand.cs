using System.Diagnostics.CodeAnalysis;
using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>A probit that is shown as effects on the probability at one point. e(b) still holds the coefficients.</summary>
internal sealed class DprobitCommand : EstimatorCommand
{
    private static readonly Option<string?> At = Option.Text("at", "evaluate at these values, not at the means", "matrix");
    private static readonly Option<bool> Classic = Option.Flag("Classic", "take derivatives of indicators too, not changes from 0 to 1");

    public override CommandSyntax Syntax { get; } =
        new("dprobit", "Probit regression, reporting marginal effects")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.All,
            By = ByMode.Repeated,
            Options = [At, Classic, EstimatorOptions.AsIs, .. EstimatorOptions.Index],
            Examples = ["sysuse wagepan, clear", "dprobit union educ married"],
        };

    protected override void Fit(EstimationRun run)
    {
        var fit = new IndexFit(run, _ => BinaryFamily.Probit);
        var (columns, e) = (fit.Design.Columns, run.Results);
        if (columns.Count == 0 || columns.Any(column => column.Regressor.Factors is not [{ Level: null }]))
            throw new ScriptError(101, "dprobit needs regressors, and takes no factor variables", "fit probit, then margins, dydx(*) atmeans");
        fit.Pooled(Syntax.Summary);

        var point = columns.Select(column => Observed.Mean(column.Values, run.Rows, run.Weights)).ToArray();
        if (run.Call.Get(At) is { } name)
        {
            var given = run.Workspace.Matrices.GetValueOrDefault(name) ?? throw Errors.NotFound($"matrix {name}");
            point = given.ColumnCount - point.Length is 0 or 1 ? [.. point.Select((_, k) => given[0, k])] : throw Errors.Conformability();
        }
        var estimates = e.Estimates();
        Quantity[] b = [.. estimates.B.Select((value, k) => Quantity.Parameter(k, value))];
        var offset = fit.Design.Offset is { } offsets ? Observed.Mean(offsets, run.Rows, run.Weights) : 0;
        var index = point.Select((x, k) => b[k] * x).Aggregate(b[^1] + offset, (sum, term) => sum + term);
        var isIndicator = columns.Select(column => !run.Call.Has(Classic) && Array.TrueForAll(run.Rows, row => column.Values[row] is 0 or 1)).ToList();
        var effects = point
            .Select((x, k) => isIndicator[k] ? Cdf(index + (b[k] * (1 - x))) - Cdf(index - (b[k] * x)) : b[k] * index.Through(Pdf(index), -index.Value * Pdf(index)))
            .ToList();

        var names = e.B!.ColumnNames.SkipLast(1).Select(column => column with { Equation = "" }).ToList();
        e.Matrices["dfdx"] = LabeledMatrix.RowVector(effects.ConvertAll(effect => effect.Value), names);
        e.Matrices["se_dfdx"] = LabeledMatrix.RowVector(effects.ConvertAll(effect => effect.StandardError(estimates.V)), names);
        e.Matrices["at"] = LabeledMatrix.RowVector(point, names);
        e.Macros["dummy"] = string.Join(' ', isIndicator.Append(false).Select(marked => marked ? 1 : 0));
        var successes = Array.ConvertAll(run.Data.Values(fit.Outcome), y => y == 0 ? 0.0 : 1);
        (e["pbar"], e["xbar"]) = (Observed.Mean(successes, run.Rows, run.Weights), index.Value);

        static double Pdf(Quantity z) => MathNet.Numerics.Distributions.Normal.PDF(0, 1, z.Value);
        static Quantity Cdf(Quantity z) => z.Through(Tails.Normal(z.Value), Pdf(z));
    }

    protected override StandardModel Model(EstimationResults results) => new DprobitModel(results);

    [method: SetsRequiredMembers]
    private sealed class DprobitModel(EstimationResults results) : IndexModel(results, BinaryFamily.Probit)
    {
        public override CoefficientTable Show(Workspace workspace, TableStyle style)
        {
            // Resampling gives the coefficients a new covariance, which e(se_dfdx) does not follow.
            if (Macro("prefix") is not null)
                return base.Show(workspace, style);
            var (coefficients, marks) = (base.Show(workspace, style with { HideTable = true }), Macro("dummy")!.Split(' '));
            if (style.HideTable)
                return coefficients;

            var table = new TextTable(Fitted(2), Bar, Right(11), Right(11), Right(8), Right(7), Right(10), Right(11), Right(11));
            if (Vce.Note is { } note)
                table.Text(note);
            table.Border().Row(Outcome, "dF/dx", Vce.IsSandwich ? "Robust SE" : "Std. Err.", "z", "P>|z|", "at", $"[{Numbers.General(style.Level)}%", "C.I.]").Rule();
            foreach (var (k, name) in Stored.Matrices["dfdx"].ColumnNames.Index())
            {
                var effect = Inference.Of(Stored.Matrices["dfdx"][0, k], Stored.Matrices["se_dfdx"][0, k], Inference.Critical(style.Level, null));
                table.Row(
                    name.Name + (marks[k] == "1" ? "*" : ""),
                    Numbers.General(effect.Estimate),
                    Numbers.General(effect.StandardError),
                    Numbers.Fixed(coefficients[k].Statistic, 2),
                    Numbers.Fixed(coefficients[k].P, 3),
                    Numbers.General(Stored.Matrices["at"][0, k], 8),
                    Numbers.General(effect.Lower),
                    Numbers.General(effect.Upper)
                );
            }
            table.Border().Text($"Observed probability {Numbers.General(Stored["pbar"])}; predicted at this point {Numbers.General(Tails.Normal(Stored["xbar"]))}.");
            workspace.Output.Write(table.Text((marks.Contains("1") ? "* The change as it goes from 0 to 1. " : "") + "z tests the probit coefficient."));
            return coefficients;
        }
    }
}
