namespace PanelScript.Commands.Dynamic;

internal sealed class XtselectCommand : ICommand, IRestoresModel
{
    private static readonly Option<EquationRequest?> Select = Option.Of<EquationRequest?>(
        "SELect",
        "d = [indepvars]",
        null,
        "the selection variable and its regressors",
        EquationRequest.Parse
    );

    private static readonly Option<string> Type = Option.Choice("type", "d is binary, or censored at 0", "2", "3");
    private static readonly Option<string> Rule = Option.Choice("INTMethod", "the quadrature rule", "ADAPTive", "TWOstep");

    public CommandSyntax Syntax { get; } =
        new("xtselect", "Dynamic panel model with sample selection")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Probability | WeightKinds.Importance,
            Usage = "depvar [indepvars]",
            Options = [Select, Type, .. PairOptions.All, Rule, .. PanelOptions.All],
            Examples =
            [
                "sysuse selection2, clear",
                "xtset id t",
                "xtselect y L.y x, select(d = L.d w)",
                "margins, dydx(L.d w) predict(psel)",
            ],
        };

    public SavedModel Restore(EstimationResults results, double[]? offeredRuns) =>
        new SavedPanelFit(this, results) { OfferedRuns = offeredRuns };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Varlist.IsEmpty)
        {
            PanelOptions.Replay<XtselectModel>(call, workspace);
            return;
        }
        var groupVariable = call.Get(PanelOptions.Generate);
        if (groupVariable is not null)
            workspace.Data.RequireNewName(groupVariable);
        var result = new XtselectEstimator(Request(call, workspace), Selection.Of(call, workspace), workspace).Fit();
        if (call.OneOf(PanelOptions.Log, PanelOptions.NoLog) == PanelOptions.Log)
            new PanelReport(result.Units, result.Fit, result.Request.Integration).WriteLog(workspace.Output);
        if (groupVariable is not null)
            workspace.Data.Add(result.Units.GroupNumbers(groupVariable, new(workspace)));
        XtselectReport.Post(result, Scalars(result), call, workspace, PanelOptions.StyleOf(call, workspace));
    }

    private static XtselectRequest Request(Invocation call, Workspace workspace)
    {
        if (call.Get(Select) is not { Variable: not "" } selection)
            throw Errors.Invalid($"option {Select.Diagram} required");
        var effects = PairOptions.HasEffects(call, Rule);
        return new(
            EquationRequest.Of(call.Varlist, workspace) with
            {
                HasEffect = effects,
            },
            selection with
            {
                Variable = workspace.Variable(selection.Variable).Name,
                HasEffect = effects,
            },
            SampleOptions.RequestOf(call, workspace, defaultGroups: "none")
        )
        {
            Censored = call.Get(Type) == "3",
            ExogenousStart = call.Get(PairOptions.Conditions) == "exogenous",
            CorrelatedEffects = effects && !call.Has(PairOptions.NoEffectLink),
            CorrelatedErrors = !call.Has(PairOptions.NoErrorLink),
            Effect = data => PairOptions.EffectOf(call, data),
            Method = PanelOptions.MethodOf(call),
            Integration =
                call.Get(Rule) == "twostep"
                    ? new(Placement.TwoStep, PairOptions.Points(call, least: 2) ?? 2)
                    : new(Placement.Mode, PairOptions.Points(call, least: 3)),
            MostIterations = call.Get(PanelOptions.Iterate),
        };
    }

    private static IEnumerable<(CoefficientName, Estimate?)> Scalars(XtselectFit result)
    {
        var groups = result.Units.Groups.Count;
        for (var j = 0; j < groups; j++)
        {
            var (effects, equation) = (
                result.Model.Effects(result.Fit, j),
                groups == 1 ? CoefficientName.Scalars : $"eta{j + 1}"
            );
            yield return (new(equation, "sigma_u"), effects.Outcome);
            yield return (new(equation, "sigma_u_sel"), effects.Selection);
            yield return (new(equation, "rho_u"), effects.Correlation);
        }
        yield return (CoefficientName.Scalar("sigma_e"), result.OutcomeError);
        yield return (CoefficientName.Scalar("sigma_e_sel"), result.SelectionError);
        yield return (CoefficientName.Scalar("rho_e"), result.ErrorCorrelation);
    }
}
