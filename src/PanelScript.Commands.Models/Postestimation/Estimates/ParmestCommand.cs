namespace PanelScript.Commands.Models;

internal sealed class ParmestCommand : ICommand
{
    private static readonly Option<Saving?> SavingOption = Option.Of<Saving?>(
        "SAving",
        "filename[, replace]",
        null,
        "save the data set",
        Saving.Read
    );
    private static readonly Option<bool> Keep =
            Option.Flag("noREstore", "make it the data in memory") with
            {
                Aliases = ["FAST"],
            },
        Labels = Option.Flag("Label", "add each regressor's variable label");
    private static readonly Option<string?> Listed =
            Option.Raw("LIst", "[varlist] [if] [in] [, options]", "list it") with
            {
                ArgumentIsOptional = true,
            },
        Formats = Option.Raw("FOrmat", "varlist %fmt ...", "display formats"),
        Renamed = Option.Raw("REName", "old new ...", "other names for its variables"),
        IdText = Option.Text("IDStr", "add the variable idstr, with this value"),
        Scalars = Option.Raw("EScal", "names", "add these scalars of e(), as es_1, es_2 and so on"),
        Macros = Option.Raw("EMac", "names", "add these macros of e(), as em_1, em_2 and so on");
    private static readonly Option<double> IdNumber = Option.Real("IDNum", 0, "add the variable idnum, with this value");
    private static readonly Option<IReadOnlyList<double>> Levels = Option.Numlist("LEVel", "the confidence levels"),
        Stars = Option.Numlist("STars", "add the variable stars, with one for each of these that p does not exceed");

    public CommandSyntax Syntax { get; } =
        new("parmest", "Make a data set of the last estimates, with a row for each coefficient")
        {
            Options =
            [
                SavingOption,
                Keep,
                Listed,
                Labels,
                DisplayOptions.Exponentiated,
                Levels,
                Stars,
                IdNumber,
                IdText,
                Scalars,
                Macros,
                Formats,
                Renamed,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ exper",
                "parmest, list(parm estimate min95 max95) saving(wages, replace)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Has(SavingOption) || call.Has(Keep) || call.Has(Listed)
            ? []
            : throw Errors.Invalid("parmest needs saving(), norestore or list()");

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (original, returned, isKept) = (workspace.Data, workspace.R, false);
        workspace.Data = Table(call, workspace);
        try
        {
            void Run(string command) => workspace.Runner.Run(call.Line with { Text = command });
            foreach (var pair in Lexical.Words(call.Get(Renamed) ?? "").Chunk(2))
                Run($"rename {string.Join(' ', pair)}");
            var names = new List<string>();
            foreach (var word in Lexical.Words(call.Get(Formats) ?? ""))
            {
                names.Add(word);
                if (!word.StartsWith('%'))
                    continue;
                Run($"format {string.Join(' ', names)}");
                names.Clear();
            }
            if (names.Count > 0)
                throw Errors.Invalid($"format(): no format follows {names[^1]}");
            if (call.Has(Listed))
                Run($"list {call.Get(Listed)}");
            if (call.Get(SavingOption) is { } saving)
                DataFiles.Write(workspace, saving.Name, ".dta", saving.Replace, stream =>
                    DtaWriter.Write(workspace.Data, stream)
                );
            (isKept, workspace.Data.Changed) = (call.Has(Keep), !call.Has(SavingOption));
        }
        finally
        {
            (workspace.Data, workspace.R) = (isKept ? workspace.Data : original, returned);
        }
    }

    private static Dataset Table(Invocation call, Workspace workspace)
    {
        var (e, degrees) = (workspace.E, WaldTest.ResidualDegrees(workspace));
        var estimates = e.Estimates();
        var (all, data) = (Rows.All(estimates.B.Length), new Dataset(estimates.B.Length));
        void Number(string name, string label, Func<int, double> value) =>
            data.Add(Variable.Numeric(name, StorageType.Double, Array.ConvertAll(all, k => Missing.Normalize(value(k))))).Label =
                label;
        void Text(string name, string label, Func<int, string> value) =>
            data.Add(Variable.Text(name, Array.ConvertAll(all, k => value(k)))).Label = label;
        Inference At(int k, double level)
        {
            var plain = Inference.Of(estimates.B[k], estimates.StandardError(k), Inference.Critical(level, degrees), degrees);
            plain =
                plain.StandardError > 0
                    ? plain
                    : plain with
                    {
                        StandardError = 0,
                        Lower = plain.Estimate,
                        Upper = plain.Estimate,
                    };
            return call.Has(DisplayOptions.Exponentiated) ? plain.Transformed(value => value.Exp()) : plain;
        }
        var usual = workspace.Settings.Level;
        if (call.Has(IdNumber))
            Number("idnum", "Numeric id", _ => call.Get(IdNumber));
        if (call.Get(IdText) is { } id)
            Text("idstr", "String id", _ => id);
        if (estimates.Names.Any(name => name.Equation != ""))
            Text("eq", "Equation", k => estimates.Names[k].Equation);
        Text("parm", "Parameter", k => estimates.Names[k].Name);
        if (call.Has(Labels))
            Text("label", "Label", k => estimates.Names[k].Name is var name && name == CoefficientName.Constant ? "Constant"
                : workspace.Data.Find(name[(name.LastIndexOf('.') + 1)..]) is { } variable && !name.Contains('#') ? variable.Label
                : "");
        Number("estimate", "Estimate", k => At(k, usual).Estimate);
        Number("stderr", "Standard error", k => At(k, usual).StandardError);
        if (degrees is { } df)
            Number("dof", "Degrees of freedom", _ => df);
        Number(degrees is null ? "z" : "t", "Test statistic", k => At(k, usual).Statistic);
        Number("p", "P-value", k => At(k, usual).P);
        if (call.Has(Stars))
            Text("stars", "Stars", k => new('*', call.Get(Stars).Count(threshold => At(k, usual).P <= threshold)));
        foreach (var level in call.Has(Levels) ? call.Get(Levels) : [usual])
        {
            var suffix = level is > 0 and < 100
                ? Numbers.ForMacro(level).Replace('.', '_')
                : throw Errors.Invalid("level() must be between 0 and 100");
            Number($"min{suffix}", $"Lower {Numbers.ForMacro(level)}% limit", k => At(k, level).Lower);
            Number($"max{suffix}", $"Upper {Numbers.ForMacro(level)}% limit", k => At(k, level).Upper);
        }
        foreach (var (k, name) in Lexical.Words(call.Get(Macros) ?? "").Index())
            Text($"em_{k + 1}", $"e({name})", _ => e.Macros.GetValueOrDefault(name, ""));
        foreach (var (k, name) in Lexical.Words(call.Get(Scalars) ?? "").Index())
            Number($"es_{k + 1}", $"e({name})", _ => e[name]);
        return data;
    }
}
