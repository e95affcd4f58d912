namespace PanelScript.Commands.Data;

/// <summary>One of egen's functions, with the options that it carries out.</summary>
internal sealed record EgenFunction(Func<EgenCall, Variable> Create, params Option[] Options);

internal sealed class EgenCommand : ICommand
{
    private static readonly Dictionary<string, EgenFunction> Functions = new([
        .. GroupSummaries.All,
        .. CommunitySummaries.All,
        .. RowSummaries.All,
        .. Identifiers.All,
        .. Categories.All,
        .. TextFunctions.All,
    ]);

    private static readonly Dictionary<string, string> OldNames = new()
    {
        ["sum"] = "total",
        ["rsum"] = "rowtotal",
        ["rmean"] = "rowmean",
        ["rmin"] = "rowmin",
        ["rmax"] = "rowmax",
        ["rsd"] = "rowsd",
        ["rmiss"] = "rowmiss",
        ["robs"] = "rownonmiss",
        ["rfirst"] = "rowfirst",
        ["rlast"] = "rowlast",
        ["any"] = "anyvalue",
        ["eqany"] = "anymatch",
        ["neqany"] = "anycount",
    };

    public CommandSyntax Syntax { get; } =
        new("egen", "Create a variable from groups of rows or of variables")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "[type] newvar = function(arguments)",
            Options = [.. Functions.Values.SelectMany(function => function.Options).Distinct().Select(Unread)],
            Examples =
            [
                "sysuse keane, clear",
                "egen mean_wage = mean(lwage), by(id)",
                "egen cell = group(black year), label",
                "egen gaps = rowmiss(educ exper lwage)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        var (function, _, _, arguments) = Read(call);
        return arguments.Contains('(') && GroupSummaries.All.Any(entry => entry.Key == function)
            ? [ExpressionParser.Parse(arguments)]
            : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, options, target, arguments) = Read(call);
        var declared = NewVariable.Parse(target, workspace.Data);
        var variable = Functions[name].Create(new EgenCall(call, options, workspace, declared, arguments));
        workspace.Data.Add(variable);
        if (workspace.Output.IsShown)
            GenerateCommand.NoteMissing(variable, workspace.Output);
    }

    private (string Function, OptionValues Options, string Target, string Arguments) Read(Invocation call)
    {
        var (target, formula) = Assignments.Sides(call.Main, Syntax);
        var (name, arguments) = Lexical.SplitName(formula);
        if (!arguments.StartsWith('(') || Lexical.EndOfUnit(arguments, 0) != arguments.Length)
        {
            throw Errors.Invalid(
                "invalid syntax",
                "egen takes one function and nothing after it; use generate for the rest of an expression"
            );
        }
        var function = Functions.GetValueOrDefault(OldNames.GetValueOrDefault(name, name))
            ?? throw new ScriptError(
                133,
                $"unknown egen function {name}()",
                Spelling.Suggest(name, Functions.Keys) ?? $"PanelScript has {string.Join(", ", Functions.Keys.Order())}"
            )
            {
                IsUnsupported = true,
            };
        if ((call.By is not null || call.Has(ByOption.By)) && !function.Options.Contains(ByOption.By))
            throw new ScriptError(190, $"egen ... {name}() may not be combined with by");

        return (
            OldNames.GetValueOrDefault(name, name),
            new(function.Options, call.Clauses!.Options),
            target,
            arguments[1..^1].Trim()
        );
    }

    /// <summary>
    /// Abbreviations clash between functions, as p() does, so arguments are read only once the function is known.
    /// </summary>
    private static Option Unread(Option option) =>
        option.Placeholder is null || option == ByOption.By
            ? option
            : Option.Raw(option.Keyword.Spelling, option.Placeholder, option.Help) with
            {
                Aliases = option.Aliases,
                ArgumentIsOptional = option.ArgumentIsOptional,
            };
}
