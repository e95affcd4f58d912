namespace PanelScript.Commands.Reports;

internal sealed class ScreeplotCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("SCREEplot", "Plot the eigenvalues, after factor or pca")
        {
            Options = GraphOptions.All,
            Examples = ["sysuse wagepan, clear", "pca lwage educ exper married", "screeplot, yline(1)"],
        };

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call);

    public void Run(Invocation call, Workspace workspace)
    {
        double[] values = [.. FittedModel.Last<FactorModel>(workspace, "factor").Matrix("Ev").Row(0)];
        var line = new PlotLayer(LayerKind.Connected, [.. values.Select((_, k) => k + 1.0)], values);
        GraphOptions.Draw(
            new([line])
            {
                X = new() { Title = "Number" },
                Y = new() { Title = "Eigenvalue" },
            },
            call,
            new(workspace)
        );
    }
}
