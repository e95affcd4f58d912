using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>A model whose outcome, or latent outcome, has its variance split among levels.</summary>
internal interface IVarianceShares
{
    /// <summary>The variance of each level's random intercept, from the outermost inwards.</summary>
    IEnumerable<(string Level, Quantity Variance)> Intercepts { get; }

    Quantity ErrorVariance { get; }

    bool HasSlopes { get; }
}

internal sealed class EstatIccCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat icc", "Intraclass correlations, after mixed and the me commands")
        {
            Options = [TableStyle.LevelOption],
            Examples = ["sysuse wagepan, clear", "mixed lwage educ exper || nr:", "estat icc, level(90)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last(workspace);
        if (model is not IVarianceShares shares || shares.Intercepts.ToList() is not [_, ..] intercepts)
            throw new ScriptError(321, "estat icc needs mixed, or an me command with a random intercept and no random slope");
        var (total, level) = (
            intercepts.Aggregate(shares.ErrorVariance, (sum, one) => sum + one.Variance),
            TableStyle.Of(call, workspace).Level
        );
        var table = new TextTable(Right(28), Bar, Right(11), Right(11), Right(14), Right(12))
            .Text()
            .Text($"{(shares.HasSlopes ? "Conditional" : "Residual")} intraclass correlation")
            .Border()
            .Text($"{"Level",28} |        ICC   Std. Err.{$"[{Numbers.General(level)}% Conf. Interval]",25}")
            .Rule();
        var (results, shared, name) = (new StoredResults { ["level"] = level }, (Quantity)0, "");
        foreach (var (k, (variable, variance)) in intercepts.Index())
        {
            (shared, name) = (shared + variance, k == 0 ? variable : $"{variable}|{name}");
            var logit = (shared / (total - shared)).Log();
            var icc =
                shared.Value == 0
                    ? Inference.Bare(0)
                    : Inference
                        .Of(logit.Value, logit.StandardError(model.Estimates.V), Inference.Critical(level, null))
                        .Transformed(odds => 1 / (1 + (0 - odds).Exp()));

            // Stata counts levels from the rows, which are the first.
            var number = intercepts.Count - k + 1;
            (results[$"icc{number}"], results[$"se{number}"], results.Macros[$"label{number}"]) = (
                icc.Estimate,
                icc.StandardError,
                name
            );
            results.Matrices[$"ci{number}"] = LabeledMatrix.RowVector([icc.Lower, icc.Upper]);
            table.Row([name, .. new[] { icc.Estimate, icc.StandardError, icc.Lower, icc.Upper }.Select(x => Numbers.General(x))]);
        }
        workspace.R = results;
        workspace.Output.Write(table.Border());
        if (shares.HasSlopes)
            workspace.Output.Line("Note: these hold where the variables with random slopes are 0.");
    }
}

internal sealed class EstatGroupCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat GRoup", "The number and sizes of the groups, after mixed")
        {
            Examples = ["sysuse wagepan, clear", "mixed lwage exper || educ: || nr:", "estat group"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Output.Write(MixedReport.Groups(FittedModel.Last<MixedModel>(workspace, "mixed")));
}

internal sealed class EstatRecovarianceCommand : ICommand
{
    private static readonly Option<bool> Correlation = Option.Flag("CORRelation", "show the correlation matrix");

    public CommandSyntax Syntax { get; } =
        new("estat RECOVariance", "The covariance matrices of the random effects, after mixed")
        {
            Options = [Correlation],
            Examples =
            [
                "sysuse wagepan, clear",
                "mixed lwage exper || nr: exper, covariance(unstructured)",
                "estat recovariance, correlation",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<MixedModel>(workspace, "mixed");
        var levels = model.Blocks.GroupBy(block => block.Level).ToList();
        var results = new StoredResults { ["relevels"] = levels.Count };
        var (kind, stem) = call.Has(Correlation) ? ("correlation", "Corr") : ("covariance", "Cov");
        foreach (var level in levels)
        {
            var covariance = Square.BlockDiagonal([
                .. level.Select(block => Square.From(block.Effects.Length, (a, b) => model.Covariance(block, a, b).Value)),
            ]);
            double Cell(int a, int b) =>
                covariance[a, b] / (call.Has(Correlation) ? Math.Sqrt(covariance[a, a] * covariance[b, b]) : 1);
            List<string> names = [.. level.SelectMany(block => block.Effects)];
            var labels = names.ConvertAll(name => new MatrixName(name));
            results.Matrices[$"{stem}{levels.Count - level.Key + 2}"] = LabeledMatrix.Build(
                names.Count,
                names.Count,
                Cell,
                labels,
                labels
            );
            var table = new TextTable([Right(12), Bar, .. names.Select(_ => Right(11))])
                .Text()
                .Text($"Random-effects {kind} matrix for level {level.First().Variable}")
                .Row(["", .. names.Select(name => TextTable.Abbreviate(name, 10))])
                .Rule();
            foreach (var (a, name) in names.Index())
                table.Row([TextTable.Abbreviate(name, 12), .. Rows.All(a + 1).Select(b => Numbers.General(Cell(a, b)))]);
            workspace.Output.Write(table);
        }
        workspace.R = results;
    }
}
