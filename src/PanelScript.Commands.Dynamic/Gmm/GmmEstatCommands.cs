namespace PanelScript.Commands.Dynamic;

internal sealed class EstatAbondCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat ABond", "Arellano and Bond's test of serial correlation, after GMM")
        {
            Options = [GmmOptions.SerialOrders],
            Examples = [.. GmmCommand.ExampleData, "xtabond n w k, vce(robust)", "estat abond, artests(3)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = GmmModel.After(workspace, Syntax.Name);
        var orders = Math.Max(
            1,
            call.Has(GmmOptions.SerialOrders) ? call.Get(GmmOptions.SerialOrders) : (int)model.Stored["artests"]
        );
        GmmTestReport.WriteSerial(model, Enumerable.Range(1, orders), workspace.Output);
        double Cell(int row, int column) =>
            Missing.Normalize(
                column == 0 ? row + 1
                : column == 1 ? model.Serial(row + 1)
                : GmmTestReport.TwoSided(model.Serial(row + 1))
            );
        workspace.R = new()
        {
            Matrices = { ["arm"] = LabeledMatrix.Build(orders, 3, Cell, null, [new("order"), new("z"), new("p")]) },
        };
    }
}

internal sealed class EstatSerialCommand : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Orders = Option.Numlist("ar", "the orders to test; 1 and 2 by default");

    public CommandSyntax Syntax { get; } =
        new("estat SERial", "The same test as estat abond, in xtdpdgmm's form")
        {
            Options = [Orders],
            Examples =
            [
                .. GmmCommand.ExampleData,
                "xtdpdgmm L(0/1).n, gmm(n, lag(2 4) model(difference))",
                "estat serial, ar(1/3)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = GmmModel.After(workspace, Syntax.Name);
        var given = call.Has(Orders) ? call.Get(Orders) : [1, 2];
        if (given.Any(order => order is < 1 or > 100 || order != Math.Floor(order)))
            throw Errors.Invalid("ar() takes whole numbers from 1 to 100");
        var orders = given.Select(order => (int)order).ToList();
        GmmTestReport.WriteSerial(model, orders, workspace.Output);
        workspace.R = new();
        foreach (var order in orders)
            (workspace.R[$"z_{order}"], workspace.R[$"p_{order}"]) = (
                model.Serial(order),
                GmmTestReport.TwoSided(model.Serial(order))
            );
    }
}

internal sealed class EstatSarganCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat SARgan", "Sargan's test of the overidentifying restrictions, after GMM")
        {
            Examples = [.. GmmCommand.ExampleData, "xtabond n w k", "estat sargan"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = GmmModel.After(workspace, Syntax.Name);
        var statistic = model.Scalar("sargan") ?? model.Scalar("chi2_J");
        if (statistic is null)
            workspace.Output.Line("Sargan's test does not hold with vce(robust), so this is Hansen's, e(hansen).");
        GmmTestReport.WriteOveridentification(model, workspace.Output);
        var test = new ChiSquaredTest(statistic ?? double.NaN, model.Restrictions);
        workspace.R = new()
        {
            ["chi2"] = test.Statistic,
            ["df"] = test.DegreesOfFreedom,
            ["p"] = test.P,
        };
    }
}
