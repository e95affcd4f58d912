namespace PanelScript.Commands.Models;

/// <summary>Shows a function of ancillary parameters, whose slopes are found as nlcom finds them.</summary>
internal sealed class DiparmCommand : ICommand
{
    private static readonly (Option<bool> Option, string Formula)[] Named =
    [
        (Option.Flag("exp", "show the exponential"), "exp(@)"),
        (Option.Flag("tanh", "show the hyperbolic tangent"), "tanh(@)"),
        (Option.Flag("INVLogit", "show the inverse logit") with { Aliases = ["ILOGit"] }, "invlogit(@)"),
    ];
    private static readonly Option<string?> Function = Option.Raw(
            "Function",
            "exp",
            "show this function of @, or of @1, @2, ..."
        ),
        Derivative = Option.Raw("Derivative", "exp", "its derivatives, which are not needed"),
        Label = Option.Text("LABel", "the row's name");
    private static readonly Option<bool> Tested = Option.Flag("Prob", "test that the value is 0"),
        Untested = Option.Flag("NOPRob", "do not test that");

    public CommandSyntax Syntax { get; } =
        new("_diparm", "Show an ancillary parameter on another scale")
        {
            Needs = Parts.Anything,
            Usage = "names",
            Options =
            [
                .. Named.Select(named => named.Option),
                Function,
                Derivative,
                Label,
                Tested,
                Untested,
                TableStyle.LevelOption,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtprobit union educ, i(nr)",
                "_diparm lnsig2u, function(exp(@/2)) label(sigma_u)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (names, e) = (Lexical.Words(call.Main).ConvertAll(name => "/" + name.TrimStart('/')), workspace.E);
        if (names is ["/__sep__" or "/__bot__"])
        {
            workspace.Output.Line(new('-', 78));
            return;
        }
        var chosen = call.OneOf([Function, .. Named.Select(named => named.Option)]);
        var formula = call.Get(Function) ?? Array.Find(Named, named => named.Option == chosen).Formula ?? "@";
        string At(Func<int, string> value) =>
            Rows.All(names.Count)
                .Reverse()
                .Aggregate(formula, (text, k) => text.Replace($"@{k + 1}", value(k)))
                .Replace("@", value(0));

        var (style, label) = (TableStyle.Of(call, workspace), call.Get(Label) ?? names[0]);
        using (workspace.Output.Quietly())
            workspace.Runner.Run(call.Line with { Text = $"nlcom {At(k => $"_b[{names[k]}]")}" });
        var critical = Inference.Critical(style.Level, Missing.Is(e["df_r"]) ? null : e["df_r"]);
        var row = Inference.Of(workspace.R.Matrices["b"][0, 0], Math.Sqrt(workspace.R.Matrices["V"][0, 0]), critical);
        if (names.Count == 1)
        {
            // The interval of one parameter is carried through the function.
            var ends = Array.ConvertAll([-critical, critical], side =>
                workspace.Evaluate(At(_ => FormattableString.Invariant($"(_b[{names[0]}] + {side:R}*_se[{names[0]}])"))).Number
            );
            row = row with { Lower = ends.Min(), Upper = ends.Max() };
        }
        var isTested = call.Has(Tested) || (chosen is null && !call.Has(Untested));
        workspace.Output.Line(
            $"{label,12} |{Numbers.General(row.Estimate),11}{Numbers.General(row.StandardError),11}"
                + (isTested ? $"{Numbers.Fixed(row.Statistic, 2),9}{Numbers.Fixed(row.P, 3),8}" : new(' ', 17))
                + $"{Numbers.General(row.Lower),13}{Numbers.General(row.Upper),12}"
        );
        workspace.R = new() { ["est"] = row.Estimate, ["se"] = row.StandardError, ["lb"] = row.Lower, ["ub"] = row.Upper };
    }
}
