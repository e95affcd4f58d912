namespace PanelScript.Commands.Reports;

internal sealed class EstaddCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("Replace", "overwrite a result of that name");

    public CommandSyntax Syntax { get; } =
        new("estadd", "Add a scalar, text or matrix to the last or stored estimates")
        {
            Needs = Parts.Text,
            Usage = "scalar name = exp | local name text | matrix name = matrix | beta | ysumm [, replace] [: names]",
            Examples = ["sysuse wagepan, clear", "regress lwage educ i.year", "estadd local years \"Yes\"", "estadd ysumm"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        var (kind, rest) = Lexical.SplitName(call.Main);
        var isAssignment = rest != "" && Array.Exists(["local", "scalar", "matrix"], name => Keyword.Abbreviates(kind, name, 3));
        return isAssignment || kind is "beta" or "ysumm"
            ? []
            : throw Errors.Unsupported($"estadd {kind} is not supported", $"write {Syntax.Diagram}");
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var colon = Lexical.IndexOutside(call.Main, ':');
        var parts = Lexical.SplitOutside(colon < 0 ? call.Main : call.Main[..colon], ',');
        var replace = new OptionValues([Replace], string.Join(' ', parts.Skip(1))).Has(Replace);
        var last = workspace.E;
        foreach (var model in EstimateStore.Named(colon < 0 ? "" : call.Main[(colon + 1)..], workspace))
        {
            StoredResults added;
            try
            {
                workspace.E = model.Results; // e() and _b in the expression are this model's
                added = Additions(parts.FirstOrDefault() ?? "", model, workspace);
            }
            finally
            {
                workspace.E = last;
            }
            var taken = added
                .Scalars.Keys.Concat(added.Matrices.Keys)
                .Concat(added.Macros.Keys)
                .FirstOrDefault(name => model.Results.Find(name) is not null || model.Results.Matrices.ContainsKey(name));
            if (taken is "b" or "V")
                throw new ScriptError(322, $"e({taken}) cannot be replaced");
            if (taken is not null && !replace)
                throw new ScriptError(110, $"e({taken}) already defined", "add the replace option");
            EstimateStore.Amend(model.Name, workspace, results => Add(added, results));
            if (colon < 0)
                ResultListing.Write(added, 'e', workspace);
        }
    }

    private static void Add(StoredResults added, StoredResults results)
    {
        foreach (var (name, value) in added.Scalars)
            results[name] = value;
        foreach (var (name, matrix) in added.Matrices)
            results.Matrices[name] = matrix;
        foreach (var (name, text) in added.Macros)
        {
            results.Scalars.Remove(name);
            results.Macros[name] = text;
        }
    }

    private StoredResults Additions(string request, NamedEstimates model, Workspace workspace)
    {
        var (kind, rest) = Lexical.SplitName(request);
        var (name, tail) = Lexical.SplitName(rest);
        var value = tail is ['=', .. var assigned] ? assigned : tail;
        if (tail is ['(', .. var inner, ')'] && name is "r" or "e")
            (name, value) = (inner, rest);
        if (name != "" && Keyword.Abbreviates(kind, "local", 3))
            return new() { Macros = { [name] = tail.StartsWith('=') ? Text(workspace.Evaluate(value)) : Lexical.Unquote(tail) } };
        if (name != "" && Keyword.Abbreviates(kind, "scalar", 3))
        {
            var number = workspace.Evaluate(value == "" ? name : value);
            return number.IsString ? throw Errors.TypeMismatch("estadd local adds text") : new() { [name] = number.Number };
        }
        if (name != "" && Keyword.Abbreviates(kind, "matrix", 3))
            return new() { Matrices = { [name] = new MatrixEvaluator(workspace).Evaluate(value == "" ? name : value) } };
        if (request == "beta" && model.Results.B is { } b)
        {
            var slopes = b.ColumnNames.Select((_, k) => StandardisedSlopes.Of(model, k, workspace));
            return new() { Matrices = { ["beta"] = LabeledMatrix.RowVector([.. slopes], b.ColumnNames) } };
        }
        if (request != "ysumm")
            throw Errors.Invalid($"estadd {request} is not supported", $"write {Syntax.Diagram}");
        var outcome = StandardisedSlopes.Outcome(model, workspace);
        return new()
        {
            ["ymean"] = outcome.Mean,
            ["ysd"] = outcome.StandardDeviation,
            ["ymin"] = outcome.Min,
            ["ymax"] = outcome.Max,
        };
    }

    private static string Text(Value value) => value.IsString ? value.Text : Numbers.ForMacro(value.Number);
}
