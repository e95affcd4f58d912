namespace PanelScript.Commands.Models;

internal sealed class RotateCommand : ICommand
{
    private static readonly Option<bool> Varimax = Option.Flag(
            "Varimax",
            "uncorrelated factors with simple loadings, the default"
        ),
        Orthogonal = Option.Flag("ORTHogonal", "the same"),
        Normalize =
            Option.Flag("NORMalize", "give each variable the same weight, as Kaiser did") with
            {
                Aliases = ["Kaiser", "Horst"],
            },
        Clear = Option.Flag("clear", "undo the rotation");
    private static readonly Option<double> Promax = Option.Real("Promax", 3, "correlated factors, with this power", min: 1) with
    {
        ArgumentIsOptional = true,
    };

    public CommandSyntax Syntax { get; } =
        new("ROTate", "Rotate the factors, after factor or pca")
        {
            Options = [Varimax, Orthogonal, Promax, Normalize, Clear, FactorModel.Blanks],
            Examples =
            [
                "sysuse wagepan, clear",
                "factor lwage educ exper married union, pcf",
                "rotate, blanks(.3)",
                "predict f1 f2",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(Promax, Varimax, Clear);
        call.OneOf(Promax, Orthogonal);

        // Programs differ on whether promax's target is made from the normalised loadings.
        call.OneOf(Promax, Normalize);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (model, e) = (FittedModel.Last<FactorModel>(workspace, "factor"), workspace.E.Copy());
        if (call.Has(Promax) && model.Command == "pca")
            throw Errors.Invalid("promax is allowed only after factor");
        e.Matrices.Remove("r_L");
        e.Matrices.Remove("r_T");
        if (!call.Has(Clear))
        {
            var turn = FactorLoadings.Rotation(
                model.Matrix("L"),
                call.Has(Normalize),
                call.Has(Promax) ? call.Get(Promax) : null
            );
            e.Matrices["r_L"] = FactorModel.Labelled(model.Matrix("L") * turn, e.Matrices["L"].RowNames, model.Command);
            e.Matrices["r_T"] = new(turn.Inverse().Transpose().ToArray());
        }
        FactorModel.Post(e, EstimationResults.SampleRows(workspace.Data), call, workspace);
    }
}
