namespace PanelScript.Commands.Models;

/// <summary>An outcome of the me commands, under the names that meglm gives its family and link.</summary>
/// <param name="Title">The word for it in a heading: logistic, Poisson.</param>
internal sealed record MultilevelFamily(string Name, string Link, string Title, Func<Family> Create)
{
    public static readonly Option<string> FamilyOption = Option.Of(
        "Family",
        "gaussian|bernoulli|binomial|ordinal|poisson|nbinomial",
        "gaussian",
        "the outcome's distribution",
        text =>
            Lexical.Words(text) switch
            {
                [var word] when Named(word) is { } name => name,
                [var word, var detail] when (Named(word), detail) is ("bernoulli", "1") or ("nbinomial", "mean") => Named(word)!,
                _ => throw Errors.Unsupported(
                    $"{text} is not supported",
                    "the families are gaussian, bernoulli, binomial with one trial, ordinal, poisson and nbinomial"
                ),
            }
    );

    public static readonly Option<string> LinkOption = Option.Choice(
        "Link",
        "the link; each family has its usual one by default",
        "Identity",
        "LOG",
        "LOGIt",
        "Probit",
        "CLOGlog"
    );

    /// <summary>Each family's default link comes first.</summary>
    private static readonly MultilevelFamily[] All =
    [
        new("gaussian", "identity", "linear", () => NormalFamily.Linear),
        new("bernoulli", "logit", "logistic", () => BinaryFamily.Logit),
        new("bernoulli", "probit", "probit", () => BinaryFamily.Probit),
        new("bernoulli", "cloglog", "complementary log-log", () => BinaryFamily.Cloglog),
        new("ordinal", "logit", "ordered logistic", () => OrderedFamily.Logit),
        new("ordinal", "probit", "ordered probit", () => OrderedFamily.Probit),
        new("poisson", "log", "Poisson", () => new PoissonFamily()),
        new("nbinomial", "log", "negative binomial", () => new NegativeBinomialFamily()),
    ];

    public static MultilevelFamily Of(string name, string? link = null) =>
        Array.Find(All, family => family.Name == name && family.Link == (link ?? family.Link))
        ?? throw Errors.Unsupported(
            $"family({name}) with link({link}) is not supported",
            $"it takes {string.Join(", ", All.Where(family => family.Name == name).Select(family => family.Link))}"
        );

    /// <summary>As in Stata, a link for a probability implies a binary outcome when no family is named.</summary>
    public static MultilevelFamily Of(OptionValues options) =>
        (options.Has(LinkOption) ? options.Get(LinkOption) : null) is var link
        && !options.Has(FamilyOption)
        && link is "logit" or "probit" or "cloglog"
            ? Of("bernoulli", link)
            : Of(options.Get(FamilyOption), link);

    private static string? Named(string word) =>
        Keyword.Abbreviates(word, "binomial", 2)
            ? "bernoulli"
            : Array.Find(All, family => Keyword.Abbreviates(word, family.Name, family.Name == "gaussian" ? 3 : 2))?.Name;
}
