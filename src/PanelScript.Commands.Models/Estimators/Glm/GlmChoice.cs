namespace PanelScript.Commands.Models;

/// <summary>What family() and link() ask for, in a command or in its stored results.</summary>
/// <param name="Argument">The trials of a binomial, as a number or a variable; or the α of a negative binomial, or ml.</param>
internal sealed record GlmChoice(string FamilyName, string? Argument = null, string? LinkText = null)
{
    public static readonly Option<GlmChoice> FamilyOption = Option.Of(
        "Family",
        "gaussian|igaussian|binomial [#|varname]|poisson|nbinomial [#|ml]|gamma",
        new GlmChoice("gaussian"),
        "the distribution of the outcome",
        ReadFamily
    );

    public static readonly Option<string?> LinkOption = Option.Of<string?>(
        "Link",
        "identity|log|logit|probit|cloglog|loglog|logc|reciprocal|power #|opower #|nbinomial",
        null,
        "the function of the mean that is linear in the regressors",
        text => ReadLink(text, 1) is not null ? text.Trim() : null
    );

    public GlmFamily Family =>
        FamilyName switch
        {
            "gaussian" => GlmFamily.Gaussian,
            "igaussian" => GlmFamily.InverseGaussian,
            "binomial" => GlmFamily.Binomial,
            "poisson" => GlmFamily.Poisson,
            "gamma" => GlmFamily.Gamma,
            _ => GlmFamily.NegativeBinomial(Number),
        };

    public GlmLink Link => LinkText is null ? Family.DefaultLink : ReadLink(LinkText, Number);

    /// <summary>The variable that holds a binomial's trials; null if there is none.</summary>
    public string? TrialsVariable => FamilyName == "binomial" && Argument is not null && !Lexical.TryNumber(Argument, out _) ? Argument : null;

    /// <summary>The argument if it is a number, and otherwise 1.</summary>
    public double Number => Lexical.TryNumber(Argument ?? "", out var number) ? number : 1;

    public static GlmChoice Of(OptionValues options) => options.Get(FamilyOption) with { LinkText = options.Get(LinkOption) };

    public static GlmChoice Of(StoredResults results) =>
        ReadFamily(results.Macros["family"]) with { LinkText = results.Macros.GetValueOrDefault("link") };

    public void Store(StoredResults results)
    {
        (results.Macros["family"], results.Macros["varfunct"], results.Macros["linkt"]) = (
            $"{FamilyName} {Argument}".TrimEnd(),
            (FamilyName, Argument) is ("binomial", null or "1") ? "Bernoulli" : Family.Title,
            Link.Title
        );
        if (LinkText is not null)
            results.Macros["link"] = LinkText;
    }

    /// <summary>The model of an outcome in the data.</summary>
    public GeneralisedLinear For(double[] outcome, ModelData data) =>
        new(
            Family,
            Link,
            outcome,
            TrialsVariable is { } name ? data.Values(name)
                : FamilyName == "binomial" && Number != 1 ? Array.ConvertAll(outcome, _ => Number)
                : null
        );

    private static string? Named(string word, params string[] spellings) =>
        spellings.Select(spelling => new Keyword(spelling)).FirstOrDefault(known => known.Matches(word.ToLowerInvariant()))?.Name;

    private static GlmChoice ReadFamily(string text)
    {
        var words = Lexical.Words(text);
        var name = Named(words[0], "GAUssian", "NORmal", "IGaussian", "Binomial", "BErnoulli", "Poisson", "NBinomial", "GAMma") switch
        {
            "normal" => "gaussian",
            "bernoulli" => "binomial",
            var other => other ?? throw Errors.Unsupported($"{words[0]} is not a family", $"write {FamilyOption.Diagram}"),
        };
        var isValid = words switch
        {
            [_] => true,
            [_, var number] when Lexical.TryNumber(number, out var value) => value > 0 && name is "binomial" or "nbinomial",
            [_, var word] => name == "binomial" || (name, word) is ("nbinomial", "ml"),
            _ => false,
        };
        return isValid ? new(name, words.ElementAtOrDefault(1)) : throw Errors.Invalid($"{text} is not a family", $"write {FamilyOption.Diagram}");
    }

    private static GlmLink ReadLink(string text, double alpha)
    {
        var words = Lexical.Words(text);
        double? power = words is [_, var given] && Lexical.TryNumber(given, out var number) ? number : null;
        var name = Named(words[0], "Identity", "log", "Logit", "Probit", "Cloglog", "LOGLog", "logc", "RECiprocal", "POWer", "OPOwer", "NBinomial");
        return (name, words.Count, power) switch
        {
            ("identity", 1, _) => GlmLink.Identity,
            ("log", 1, _) => GlmLink.Log,
            ("logit", 1, _) => GlmLink.Logit,
            ("probit", 1, _) => GlmLink.Probit,
            ("cloglog", 1, _) => GlmLink.Cloglog,
            ("loglog", 1, _) => GlmLink.LogLog,
            ("logc", 1, _) => GlmLink.LogComplement,
            ("reciprocal", 1, _) => GlmLink.Power(-1),
            ("nbinomial", 1, _) => GlmLink.NegativeBinomial(alpha),
            ("power", _, { } value) => GlmLink.Power(value),
            ("opower", _, { } value) => GlmLink.OddsPower(value),
            _ => throw Errors.Unsupported($"{text} is not a link", $"write {LinkOption.Diagram}"),
        };
    }
}
