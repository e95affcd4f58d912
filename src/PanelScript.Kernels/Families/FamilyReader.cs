namespace PanelScript.Kernels;

/// <summary>
/// Reads the lines of <c>family define</c>. Declarations may stand anywhere; a value is defined before it is used.
/// </summary>
/// <param name="suggest">A hint for a mistyped name, given the known ones.</param>
internal sealed class FamilyReader(string family, Func<string, IEnumerable<string>, string?> suggest)
{
    private readonly SymbolGraph graph = new();
    private readonly List<string> indexes = [],
        data = [];
    private readonly List<FamilyParameter> parameters = [];
    private readonly List<(string Text, Symbol Condition)> support = [];
    private readonly Dictionary<string, Symbol> values = [];
    private readonly Dictionary<string, SourcePosition> places = [];

    public FamilyDefinition Read(IReadOnlyList<Statement> lines)
    {
        var formulas = lines.Where(line => !At(line, () => Declares(line))).ToList();
        List<string> estimated = ["xb", .. indexes, .. parameters.Select(parameter => parameter.Name)];
        foreach (var (slot, name) in estimated.Concat(data).Append("y").Index())
        {
            values[name] = graph.Input(
                slot,
                slot == 0 ? Stage.Effect
                    : slot < estimated.Count ? Stage.Parameters
                    : Stage.Data
            );
        }
        formulas.ForEach(line => At(line, () => Define(line)));

        var logLikelihood = values.GetValueOrDefault("loglik")
            ?? throw new SyntaxException(
                $"family {family} has no loglik",
                hint: "add a line loglik = the log density of y given xb"
            );
        var used = logLikelihood.Inputs();
        if (estimated.Find(name => !used.Contains(values[name].Slot)) is { } idle)
        {
            throw Error(idle == "xb" ? "loglik" : idle, $"loglik does not depend on {idle}, so that cannot be estimated");
        }
        var mean = values.GetValueOrDefault("mean");
        if (mean?.Inputs().Contains(values["y"].Slot) == true)
        {
            throw Error("mean", "mean depends on y, but is to be the expected value of y");
        }
        return new()
        {
            Name = family,
            Lines = [.. lines.Select(line => line.Text)],
            Indexes = indexes,
            Parameters = parameters,
            Data = data,
            Support = support,
            LogLikelihood = new(logLikelihood, estimated.Count),
            Mean = mean is null ? null : new(mean, estimated.Count + data.Count, FormulaKind.Prediction),
            MeanInputs = mean?.Inputs() ?? [],
        };
    }

    private static T At<T>(Statement line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SyntaxException error)
        {
            throw new SyntaxException(error.Message, error.Code, error.Hint) { Position = line.Position };
        }
    }

    private bool Declares(Statement line)
    {
        var (keyword, rest) = Lexical.SplitName(line.Text);
        if (keyword is not ("parameter" or "index" or "data") || rest.StartsWith('='))
            return false;
        if (keyword == "parameter" && rest.Split('=', 2, StringSplitOptions.TrimEntries) is [var started, var start])
        {
            var value = new FormulaBinder(graph, _ => null).Bind(ExpressionParser.Parse(start)).Number;
            if (double.IsNaN(value))
                throw new SyntaxException($"the start of {started} is not a number: {start}");
            parameters.Add(new(NewName(started, line), value));
            return true;
        }
        if (rest == "")
            throw new SyntaxException($"{keyword} needs a name");
        foreach (var name in Lexical.Words(rest))
        {
            if (name is "loglik" or "mean" or "lnsig2u")
                throw new SyntaxException($"{name} is reserved", hint: "choose another name");
            if (keyword == "parameter")
                parameters.Add(new(NewName(name, line), null));
            else
                (keyword == "index" ? indexes : data).Add(NewName(name, line));
        }
        return true;
    }

    private Symbol Define(Statement line)
    {
        var (name, rest) = Lexical.SplitName(line.Text);
        if (name != "" && rest.StartsWith('=') && !rest.StartsWith("==", StringComparison.Ordinal))
        {
            return values[NewName(name, line)] = Bind(rest[1..]);
        }
        if (name != "support")
        {
            throw new SyntaxException(
                $"{line.Text} is not a line of a family",
                hint: "write NAME = exp, or start with parameter, index, data or support"
            );
        }
        var condition = Bind(rest);
        if (condition.Stage > Stage.Data)
            throw new SyntaxException("support may depend only on y and on data");
        support.Add((rest, condition));
        return condition;
    }

    private Symbol Bind(string text) => new FormulaBinder(graph, Resolve).Bind(ExpressionParser.Parse(text));

    private Symbol? Resolve(Expr expr) =>
        expr is not NameExpr { Name: not "_pi" and var name }
            ? null
            : values.GetValueOrDefault(name)
                ?? throw new SyntaxException(
                    $"{name} is not defined in family {family}",
                    111,
                    suggest(name, values.Keys) ?? "define it on an earlier line, or declare it with parameter, index or data"
                );

    private string NewName(string name, Statement line) =>
        !Lexical.IsName(name) ? throw new SyntaxException($"{name} invalid name")
        : name is "y" or "xb" or "_pi" || !places.TryAdd(name, line.Position)
            ? throw new SyntaxException($"{name} is already defined in family {family}", 110, "choose another name")
        : name;

    private SyntaxException Error(string about, string message) => new(message) { Position = places[about] };
}
