namespace PanelScript.Commands.Models;

/// <summary>The options of ivreg2, which xtivreg2 and ivreghdfe have too.</summary>
internal static class Ivreg2Options
{
    public static readonly Option<bool> TwoStep = Option.Flag("gmm2s", "efficient two-step GMM") with { Aliases = ["gmm"] };
    public static readonly Option<bool> Liml = Option.Flag("liml", "limited-information maximum likelihood");
    public static readonly Option<double> Fuller = Option.Real("FULLer", 0, "Fuller's modified LIML, with this constant", min: 0);
    public static readonly Option<double> KClass = Option.Real("Kclass", 1, "the k-class estimator with this k", min: 0);
    public static readonly Option<int> Bandwidth = Option.Integer(
        "bw",
        1,
        "with robust, Newey-West errors with one lag fewer than this",
        min: 1,
        max: 1000
    );
    public static readonly Option<string> Kernel = Option.Choice(
        "KERnel",
        "the weights of those lags, which fall in a line",
        "BARtlett"
    );
    public static readonly Option<bool> FirstSummary = Option.Flag(
        "FFIRST",
        "show the first stages' tests, without their tables"
    );
    public static readonly Option<bool> ReducedForm = Option.Flag("rf", "show the reduced form of the outcome");
    public static readonly Option<bool> SaveFirst = Option.Flag(
        "SAVEFIRST",
        "store each first stage, as _ivreg2_ and the regressor's name"
    );
    public static readonly Option<bool> SaveReducedForm = Option.Flag("SAVERF", "store the reduced form in the same way");
    public static readonly Option<string?> FirstPrefix = Option.NewName(
        "SAVEFPrefix",
        "store each first stage under this prefix",
        "prefix"
    );
    public static readonly Option<string?> ReducedFormPrefix = Option.NewName(
        "SAVERFPrefix",
        "store the reduced form under this prefix",
        "prefix"
    );
    public static readonly Option<Varlist> Endogeneity = Option.Varlist(
        "ENDOGtest",
        "test whether these endogenous regressors are exogenous"
    );
    public static readonly Option<Varlist> Orthogonality = Option.Varlist("ORTHOG", "test these instruments, given the others");
    public static readonly Option<string?> Partial = Option.Raw(
        "PARTIAL",
        "varlist",
        "exogenous regressors to take out first, with the constant"
    ) with
    {
        Aliases = ["fwl"],
    };
    public static readonly Option<bool> NoIdentification = Option.Flag("NOID", "leave out the tests of identification");

    public static IReadOnlyList<Option> All { get; } =
    [
        TwoStep,
        Liml,
        Fuller,
        KClass,
        Bandwidth,
        Kernel,
        IvRegressCommand.Small,
        IvRegressCommand.First,
        FirstSummary,
        ReducedForm,
        SaveFirst,
        SaveReducedForm,
        FirstPrefix,
        ReducedFormPrefix,
        Endogeneity,
        Orthogonality,
        Partial,
        NoIdentification,
    ];
}
