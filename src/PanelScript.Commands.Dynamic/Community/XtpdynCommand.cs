namespace PanelScript.Commands.Dynamic;

/// <summary>Grotti and Cutuli's command: it adds the lag, initial values and means, and fits meprobit.</summary>
internal sealed class XtpdynCommand : ICommand
{
    private static readonly Option<string?> Heterogeneity = Option.Raw(
        "uh",
        "varlist",
        "regressors whose initial values and means enter the effect"
    );
    private static readonly Option<string?> Inner = Option.Raw("re", "options", "options for meprobit");
    private static readonly Option<bool> Keep = Option.Flag("keep", "put the added variables in the data");
    private static readonly Option<bool> Drop = Option.Flag("drop", "take them out again");

    public CommandSyntax Syntax { get; } =
        new("xtpdyn", "Wooldridge's dynamic probit, in the community command's syntax")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Probability | WeightKinds.Importance,
            Usage = "depvar indepvars",
            Options = [Heterogeneity, Inner, Keep, Drop],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtpdyn union i.married educ, uh(i.married)", "probat, stats"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var action = call.OneOf(Keep, Drop);
        if (!call.Varlist.IsEmpty)
            Fit(call, workspace);
        else if (call.Has(Heterogeneity) || call.Has(Inner))
            throw Errors.Required("varlist");
        else if (action is null)
            FittedModel.Last(workspace).Show(workspace, TableStyle.Of(call, workspace));

        if (action == Keep)
            XtpdynTerms.Last(workspace).AddTo(workspace.Data);
        if (action == Drop)
            XtpdynTerms.Last(workspace).DropFrom(workspace.Data);
    }

    private static void Fit(Invocation call, Workspace workspace)
    {
        var heterogeneity = call.Get(Heterogeneity) ?? throw Errors.Invalid("option uh() required");
        var clauses = call.Clauses!;
        var restriction =
            $"{(clauses.If is null ? "" : $"if {clauses.If}")} {(clauses.In is null ? "" : $"in {clauses.In}")}".Trim();
        var weight = clauses.Weight is null ? "" : $"[{WeightClause.NameOf(call.WeightKind)}={clauses.Weight.Expression}]";
        var terms = new XtpdynTerms(call.Main, heterogeneity, restriction, workspace);
        var regressors = string.Join(
            ' ',
            Lexical.Words(call.Main, bindBrackets: true).Skip(1).Concat(terms.Initial).Concat(terms.Means)
        );
        var options = call.Get(Inner) ?? "";
        var points = OptionParser.Parse(options).Any(option => PanelOptions.Points.Matches(option.Name)) ? "" : "intpoints(12)";
        var text =
            $"meprobit {terms.Outcome} iL.{terms.Outcome} {regressors} {restriction} "
            + $"{weight} || {workspace.Data.Panel!.Unit}:, {points} {options}";
        terms.While(workspace.Data, () => workspace.Runner.Run(call.Line with { Text = text }));

        var macros = workspace.E.Macros;
        (macros["uh"], macros["varlist"], macros["if"], macros["cmdline"]) = (heterogeneity, call.Main, restriction, call.Text);
    }
}
