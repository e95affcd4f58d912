using System.Diagnostics.CodeAnalysis;
using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>The results of nl. Predictions compile the stored expression again.</summary>
internal sealed class NlModel : StandardModel
{
    [SetsRequiredMembers]
    public NlModel(EstimationResults results)
        : base(results) =>
        Regressors = [.. Lexical.Words(Macro("rhs") ?? "").Select(name => RegressorNames.Parse(name)).OfType<Regressor>()];

    /// <summary>nl has no equations: the coefficient of x in {xb:} is /xb_x.</summary>
    public static CoefficientName NameOf(CoefficientName name) =>
        IsScalar(name)
            ? name
            : CoefficientName.Scalar($"{name.Equation}_{RegressorNames.Parse(name.Name)?.Name.Replace('.', '_')}");

    /// <summary>Null unless this part of an expression is one numeric variable, perhaps lagged.</summary>
    public static Regressor? RegressorOf(Expr part, Workspace workspace)
    {
        if (part is not (NameExpr or TermExpr))
            return null;
        try
        {
            return workspace.Terms(VarlistParser.Parse(part.ToString())) is [{ Plain: { Variable.IsString: false } series }]
                ? RegressorNames.Parse(series.Name)
                : null;
        }
        catch (ScriptError error) when (error.Code == 111)
        {
            return null; // a scalar, or a name that evaluation will report
        }
    }

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = new CoefficientTable(Estimates, style, ResidualDf)
        {
            Title = Outcome,
            ErrorHeading = Macro("vcetype"),
            Note = Vce.Note,
            Tested = _ => true,
        };
        if (!workspace.Output.IsShown)
            return table;
        if (!style.HideHeader)
            workspace.Output.Write(Header().Table);
        table.Write(workspace);
        if (Stored["cj"] > 0)
            workspace.Output.Line($"  {Estimates.Names[(int)Stored["cj"] - 1]} counts as the constant in the sums of squares");
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not (null or "yhat") || request.Outcome is not null)
            throw request.NotAllowed(Command, "yhat and residuals");
        var expression = new SubstitutableExpression(Macro("sexp") ?? "");
        var (formula, parts) = expression.Bind(downToNames: request.ForMargins);
        PredictorTerm Data(Expr part, int k)
        {
            var slot = expression.Unknowns.Count + k;
            if (RegressorOf(part, data.Workspace) is { } variable)
                return new(slot, 1, variable);
            if (
                request.ForMargins
                && part.Descendants().Any(inner => inner is TermExpr || RegressorOf(inner, data.Workspace) is not null)
            )
                throw new ScriptError(498, $"margins cannot vary {part}", "generate it as a variable, and fit again");
            return new(slot, 1, Fixed: data.Workspace.Evaluate(part, Rows.All(data.Data.RowCount)));
        }
        IEnumerable<PredictorTerm> Terms(Unknown unknown, int slot) =>
            unknown.Index is null
                ? [new(slot, Coefficient(CoefficientName.Scalar(unknown.Name)))]
                : data
                    .Workspace.Terms(unknown.Index.Varlist)
                    .Select(term => term.Plain!.Name)
                    .Select(name => new PredictorTerm(
                        slot,
                        Coefficient(NameOf(new(unknown.Name, name))),
                        RegressorNames.Parse(name)
                    ));

        var kernel = new Kernel(formula, expression.Unknowns.Count + parts.Count, FormulaKind.Prediction);
        var response = new DensityResponse(kernel.Density, [], probability: false);
        return [Predicting("Fitted values", response, [.. expression.Unknowns.SelectMany(Terms), .. parts.Select(Data)])];
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data) =>
        request.Statistic != "residuals"
            ? null
            : Residuals(
                Predictors(new(), data)[0].Predict(data.AsObserved, Rows.All(data.Data.RowCount), data.Data.RowCount),
                data
            );

    private ModelHeader Header()
    {
        var (e, header) = (Stored, new ModelHeader());
        string[] left = Vce.IsSandwich ? [e.Macros["title"]] : RegressionReport.SumsOfSquares(e);
        (string Label, string Value)[] right =
        [
            ("Number of obs", Numbers.Count(e["N"])),
            ("R-squared", Numbers.Fixed(e["r2"], 4)),
            ("Adj R-squared", Numbers.Fixed(e["r2_a"], 4)),
            ("Root MSE", Numbers.General(e["rmse"])),
            ("Res. dev.", Numbers.General(e["dev"])),
        ];
        if (!Vce.IsSandwich)
            header.Line(e.Macros["title"]).Line();
        for (var k = 0; k < Math.Max(left.Length, right.Length); k++)
            header.Line(
                left.ElementAtOrDefault(k) ?? "",
                right.ElementAtOrDefault(k).Label ?? "",
                right.ElementAtOrDefault(k).Value
            );
        return header.Line();
    }
}
