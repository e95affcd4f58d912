namespace PanelScript.Commands.Models;

/// <summary>The options of margins that say what to average, and over which rows.</summary>
internal static class MarginsOptions
{
    public static readonly (Option<string?> Option, string Heading, Margin Kind)[] Derivatives =
    [
        (Option.Raw("dydx", "varlist", "average effects of these variables; * means all"), "dy/dx", new()),
        (Option.Raw("eyex", "varlist", "average elasticities"), "ey/ex", new(LogOfPrediction: true, LogOfVariable: true)),
        (Option.Raw("dyex", "varlist", "average effects of a proportional change"), "dy/ex", new(LogOfVariable: true)),
        (Option.Raw("eydx", "varlist", "average proportional effects"), "ey/dx", new(LogOfPrediction: true)),
    ];

    public static readonly Option<string?> At = Option.Raw(
        "at",
        "settings",
        "set variables: x=(1 2), (median) z, x=generate(x+1)"
    ) with
    {
        IsRepeatable = true,
    };

    public static readonly Option<OptionValues?> Predict = Option.Nested(
        "PRedict",
        "what to average, in predict's words",
        [.. PredictRequest.Options]
    ) with
    {
        IsRepeatable = true,
    };

    public static readonly Option<string?> Expression = Option.Raw(
        "EXPression",
        "exp",
        "average a function of predict(), xb(), _b[] and variables"
    );
    public static readonly Option<bool> AtMeans = Option.Flag("ATMEANs", "set every other covariate to its mean");
    public static readonly Option<bool> Balanced = Option.Flag(
        "ASBALanced",
        "give every level of each other factor the same share"
    );
    public static readonly Option<bool> NoErrors = Option.Flag("nose", "give no standard errors");
    public static readonly Option<ContrastList?> Over = Option.Of<ContrastList?>(
        "over",
        "varlist",
        null,
        "average within each group of these variables",
        text => new(text)
    );
    public static readonly Option<bool> Grand = Option.Flag("grand", "add the overall margin");
    public static readonly Option<bool> NoSample = Option.Flag(
        "noEsample",
        "average over all rows, and not only those of the fit"
    );
    public static readonly Option<bool> AsObserved = Option.Flag("ASOBServed", "leave other covariates as observed, the default");
    public static readonly Option<bool> NoCheck = Option.Flag(
        "NOESTIMCHECK",
        "report margins that rest on an omitted column too"
    );
    public static readonly Option<string> ErrorKind = Option.Choice(
        "vce",
        "take the covariates as fixed, or allow for their sampling too",
        "delta",
        "UNCONDitional"
    );
    public static readonly Option<bool> NoWeights = Option.Flag("noWEIGHTs", "average without the fit's weights");
    public static readonly Option<double> Degrees = Option.Real(
        "df",
        1,
        "test with t, on these degrees of freedom",
        min: 1e-9
    ) with
    {
        Default = "",
    };

    /// <summary>These relax Stata's checks of its numerical derivatives, or change how it takes them.</summary>
    public static readonly Option[] Differencing =
    [
        Option.Flag("force", "not needed, since derivatives here are exact or checked"),
        Option.Flag("CHAINrule", "not needed, since the result is the same either way") with { Aliases = ["NOCHAINrule"] },
    ];
    public static readonly Option<bool> Post = Option.Flag("post", "make the results the last estimates");
    public static readonly Option<bool> NoAtLegend = Option.Flag("NOATLegend", "do not list the values of at()");

    public static readonly Option<(string? Variable, Expr? If)> Subpop = Option.Of<(string?, Expr?)>(
        "SUBpop",
        "[varname] [if]",
        default,
        "average over the rows where the variable is not 0 and the condition holds",
        text =>
            Clauses.Split(text) is { In: null, Options: "" } clauses && (clauses.Main == "" || Lexical.IsName(clauses.Main))
                ? (clauses.Main == "" ? null : clauses.Main, clauses.If is null ? null : ExpressionParser.Parse(clauses.If))
                : throw Errors.Invalid("write a variable, an if condition, or both")
    );
    public static readonly Option<Saving?> SavingOption = Option.Of<Saving?>(
        "SAVing",
        "filename[, replace]",
        null,
        "save the table as a data set",
        Saving.Read
    );
    public static readonly Option<string?> Plot = Option.Raw("plot", "options", "run marginsplot afterwards") with
    {
        ArgumentIsOptional = true,
    };
}
