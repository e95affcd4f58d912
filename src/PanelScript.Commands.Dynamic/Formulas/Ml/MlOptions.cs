namespace PanelScript.Commands.Dynamic;

internal static class MlOptions
{
    public static readonly Option<bool> Maximize = Option.Flag("MAXimize", "fit the model at once; ml display then shows it");
    public static readonly Option<string?> Init = Option.Raw(
        "INit",
        "matrix or name=# ... [, skip copy]",
        "starting values, as for ml init"
    );
    public static readonly Option<string> Search = Option.Choice(
        "SEArch",
        "whether to look for starting values",
        "on",
        "off",
        "Quietly",
        "NORescale"
    );
    public static readonly Option<string?> Title = Option.Text("TItle", "the heading of the output");
    public static readonly Option<bool> KeepsMissing = Option.Flag("MISSing", "keep the rows in which an outcome is missing");
    public static readonly Option<bool> Collinear = Option.Flag(
        "COLlinear",
        "keep collinear regressors, for constraints to tell apart"
    );
    public static readonly Option<bool> NoOutput = Option.Flag("noOUTput", "show no results");
    public static readonly Option<bool> NoClear = Option.Flag("noCLEAR", "keep the model, for another ml maximize");

    public static readonly Option<int> Tested = Option.Integer(
        "WALDtest",
        -1,
        "test the slopes of this many equations; 0 for no test"
    );

    public static Option[] Display =>
        [DisplayOptions.Exponentiated, DisplayOptions.ExponentiatedAs, DisplayOptions.OddsRatios, DisplayOptions.RateRatios];

    /// <summary>Those that ml maximize takes.</summary>
    public static Option[] Maximizing =>
        [
            Search,
            NoOutput,
            NoClear,
            .. Display,
            .. EstimatorOptions.Likelihood.Except(Vce.Options),
        ];

    public static Option[] Model =>
        [
            Maximize,
            Init,
            Title,
            KeepsMissing,
            Collinear,
            Tested,
            Option.Flag("noPREServe", "changes nothing for method lf"),
            Constraints.Option,
            .. Vce.Options,
            .. Maximizing,
        ];
}
