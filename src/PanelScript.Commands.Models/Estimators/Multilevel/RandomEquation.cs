using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>What follows one || of a multilevel command: <c>level: slopes, noconstant covariance()</c>.</summary>
/// <param name="Level">The variable that marks the groups, or _all for one group.</param>
/// <param name="Factor">The variable of R.varname, each of whose values has an effect; otherwise null.</param>
internal sealed partial record RandomEquation(string Level, Varlist Slopes, string? Factor, bool HasConstant, string Covariance)
{
    public const string All = "_all";

    public static readonly Option<string> CovarianceOption = Option.Choice(
        "COVariance",
        "how the effects after one || are related",
        "INDependent",
        "UNstructured",
        "EXchangeable",
        "IDentity"
    );

    /// <summary>Each equation travels in the parsed line as one of these.</summary>
    private static readonly Option<RandomEquation?> Carrier = Option.Of<RandomEquation?>(
        "_random",
        "equation",
        null,
        "",
        Read
    ) with
    {
        IsRepeatable = true,
        IsListed = false,
    };

    private static readonly Option[] Own = [EstimatorOptions.NoConstant, CovarianceOption];

    public bool IsInterceptOnly => HasConstant && Slopes.IsEmpty && Level != All;

    /// <summary>The declaration of a multilevel command's line once <see cref="Join"/> has made an ordinary one of it.</summary>
    public static CommandSyntax Joined(CommandSyntax typed, WeightKinds weights) =>
        new(typed.Name, typed.Summary)
        {
            Takes = EstimatorOptions.Equation,
            Usage = typed.Usage,
            Weights = weights,
            By = typed.By,
            Options = [Carrier, .. typed.Options],
        };

    /// <summary>Options that are not an equation's own apply to the model, after whichever part they stand.</summary>
    public static Invocation Join(Invocation call, CommandSyntax joined)
    {
        // A second comma ends a list of options, so each part is closed before the next begins.
        static string Closed(string part) => Clauses.Split(part).Options == "" ? part.TrimEnd(',') : part.TrimEnd(',') + ",";
        static bool IsOwn(OptionItem item) => Array.Exists(Own, option => option.Matches(item.Name));

        var parts = call.Main.Split("||", StringSplitOptions.TrimEntries);
        var (line, options) = (Closed(parts[0]), "");
        foreach (var part in parts.Skip(1).Where(part => part != ""))
        {
            var clauses = Clauses.Split(part);
            var items = (clauses.Options == "" ? [] : OptionParser.Parse(clauses.Options)).ToLookup(IsOwn);
            var weight = clauses.Weight is var (kind, expression) ? $"[{WeightClause.NameOf(kind)}={expression}]" : "";
            line +=
                $" {(clauses.If is null ? "" : $"if {clauses.If}")} {(clauses.In is null ? "" : $"in {clauses.In}")} {weight}";
            options += $" {string.Join(' ', items[false])}";
            if (clauses.Main != "")
                options += $" {Carrier.Name}({clauses.Main}, {string.Join(' ', items[true])})";
            else if (items[true].Any())
                throw Errors.Invalid($"option {items[true].First().Name} belongs to a level", "write it after || levelvar:");

            // Read here too, so that an error does not name the option that carries the equation.
            if (clauses.Main != "")
                Read($"{clauses.Main}, {string.Join(' ', items[true])}");
        }
        var full = Invocation.Parse(joined, call.Line, parts.Length == 1 ? call.Main : $"{line}, {options}");
        return full.Has(CovarianceOption)
            ? throw Errors.Invalid("option covariance() belongs to a level", "write it after || levelvar:")
            : full;
    }

    /// <summary>The equations of a joined line, from the outermost level inwards.</summary>
    public static List<RandomEquation> In(Invocation call) => call.All(Carrier)!;

    private static RandomEquation Read(string text)
    {
        var clauses = Clauses.Split(text);
        if (clauses.Main.Split(':', 2, StringSplitOptions.TrimEntries) is not [var level, var effects] || !Lexical.IsName(level))
            throw Errors.Invalid($"|| {clauses.Main} names no level", "write || levelvar: and then any random slopes");
        var options = new OptionValues(Own, clauses.Options);
        var covariance = options.Get(CovarianceOption);
        if (EachValue().Match(effects) is not { Success: true } factor)
        {
            return effects == "" && options.Has(EstimatorOptions.NoConstant)
                ? throw Errors.Invalid($"|| {level}: has no random effect", "name a slope, or leave out noconstant")
                : new(level, VarlistParser.Parse(effects), null, !options.Has(EstimatorOptions.NoConstant), covariance);
        }
        return options.Has(CovarianceOption) && covariance is not ("identity" or "exchangeable")
            ? throw Errors.Invalid("R.varname takes covariance(identity) or covariance(exchangeable)")
            : new(level, Varlist.Empty, factor.Groups[1].Value, false, covariance == "exchangeable" ? covariance : "identity");
    }

    [GeneratedRegex(@"^[Rr]\.(\w+)$")]
    private static partial Regex EachValue();
}
