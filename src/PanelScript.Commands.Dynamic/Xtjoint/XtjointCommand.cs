namespace PanelScript.Commands.Dynamic;

internal sealed class XtjointCommand : ICommand, IRestoresModel
{
    public CommandSyntax Syntax { get; } =
        new("xtjoint", "Dynamic model of two binary outcomes that may feed on each other")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Probability | WeightKinds.Importance,
            Usage = "(depvar1 = indepvars) (depvar2 = indepvars)",
            Options = [.. PairOptions.All, .. PanelOptions.All],
            Examples =
            [
                "sysuse richer, clear",
                "xtset id year",
                "xtjoint (p = L.p L.q x d) (q = L.p L.q x d)",
                "margins, dydx(L.p L.q)",
                "margins, dydx(x) predict(p11)",
            ],
        };

    public SavedModel Restore(EstimationResults results, double[]? offeredRuns) =>
        new SavedPanelFit(this, results) { OfferedRuns = offeredRuns };

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "")
            Equations(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Main == "")
        {
            PanelOptions.Replay<XtjointModel>(call, workspace);
            return;
        }
        var groupVariable = call.Get(PanelOptions.Generate);
        if (groupVariable is not null)
            workspace.Data.RequireNewName(groupVariable);
        var model = new XtjointEstimator(Equations(call), call, workspace).Fit();
        var report = new XtjointReport(model);
        if (call.OneOf(PanelOptions.Log, PanelOptions.NoLog) == PanelOptions.Log)
            report.Panel.WriteLog(workspace.Output);
        if (groupVariable is not null)
            workspace.Data.Add(model.Units.GroupNumbers(groupVariable, new(workspace)));
        report.Post(call, workspace);
    }

    private List<EquationText> Equations(Invocation call) =>
        call.Main.StartsWith('(') && EquationText.ParseAll(call.Main) is [{ Name: null }, { Name: null }] equations
            ? equations
            : throw Errors.Invalid("xtjoint needs two equations, each in parentheses", $"write {Syntax.Diagram}");
}
