namespace PanelScript.Commands.Dynamic;

/// <summary>The options that the dynamic estimators share: the effect's terms and the fit.</summary>
internal static class PanelOptions
{
    public static readonly Option<string> MethodOption = Option.Choice(
        "METHod",
        "joint maximum likelihood, or a fit for each group combined by minimum distance",
        "ml",
        "md"
    );

    public static readonly Option<string?> Means = Option.Raw(
        "MEANs",
        "varlist|none",
        "unit means in the effect; by default, of every regressor that varies"
    );
    public static readonly Option<Varlist> History = Option.Varlist(
        "HISTory",
        "put each period's value in the effect, in place of the mean"
    );
    public static readonly Option<Varlist> Initial = Option.Varlist(
        "INITial",
        "first-period values in the effect; with Heckman, that period's regressors"
    );
    public static readonly Option<int> Points = Option.Integer(
        "INTPoints",
        12,
        "a fixed number of quadrature points",
        min: 2,
        max: 500
    ) with
    {
        Default = "",
    };
    public static readonly Option<int> Iterate = Option.Integer(
        "ITERate",
        Newton.DefaultIterations,
        "the most iterations",
        min: 0
    );
    public static readonly Option<string?> Generate = Option.NewName("GENerate", "store each row's group number");
    public static readonly Option<bool> Log = Option.Flag("log", "print the log likelihood at each iteration");
    public static readonly Option<bool> NoLog = Option.Flag("noLOg", "print no iterations, which is the default");

    public static Option[] All =>
        [
            MethodOption,
            .. SampleOptions.All,
            Means,
            History,
            Initial,
            .. Vce.Options,
            Points,
            Iterate,
            Generate,
            TableStyle.FullOption,
            Log,
            NoLog,
            .. TableStyle.Options,
        ];

    /// <summary>The options that show exponentiated coefficients.</summary>
    public static Option[] Ratios =>
        [DisplayOptions.OddsRatios, DisplayOptions.RateRatios, DisplayOptions.RiskRatios, DisplayOptions.Exponentiated];

    /// <summary>exp(b) is an odds ratio or a rate ratio in some families only.</summary>
    public static void RequireRatios(OptionValues options, string family)
    {
        var (option, families) = options.OneOf(Ratios) switch
        {
            var one when one == DisplayOptions.OddsRatios => (one, new[] { "logit", "ologit" }),
            var one when one == DisplayOptions.RateRatios => (one, ["poisson"]),
            var one when one == DisplayOptions.RiskRatios => (one, ["mlogit"]),
            _ => (null, []),
        };
        if (option is not null && FamilyChoice.BuiltIn.Contains(family) && !families.Contains(family))
            throw Errors.Invalid(
                $"option {option.Name} needs family({string.Join(") or family(", families)}), and the family is {family}",
                "eform shows exp(b) in any family"
            );
    }

    public static Method MethodOf(OptionValues options) =>
        options.Get(MethodOption) == "md" ? Method.MinimumDistance : Method.MaximumLikelihood;

    /// <summary>Null asks for the default means.</summary>
    public static List<Term>? MeansOf(OptionValues options, Workspace workspace) =>
        options.Get(Means) is not { } text ? null
        : text.Trim() == "none" ? []
        : workspace.Terms(VarlistParser.Parse(text));

    public static TableStyle StyleOf(OptionValues options, Workspace workspace) =>
        TableStyle.Of(options, workspace) with
        {
            Full = options.Has(TableStyle.FullOption),
            Exponentiated = DisplayOptions.Heading(options),
        };

    /// <summary>With no varlist, a command shows its last results again, and takes only the options that say how.</summary>
    public static void Replay<TModel>(Invocation call, Workspace workspace)
        where TModel : FittedModel
    {
        FittedModel model =
            workspace.E.Model is SavedModel saved && saved.Command == call.Syntax.Name
                ? saved
                : FittedModel.Last<TModel>(workspace, call.Syntax.Name, needsErrors: false);
        if (call.If is not null || call.In is not null || call.Weight is not null)
            throw Errors.Required("varlist");
        var options = new OptionValues(
            [.. call.Syntax.Options.Intersect([TableStyle.FullOption, .. Ratios]), .. TableStyle.Options],
            call.Clauses?.Options ?? ""
        );
        RequireRatios(options, workspace.E.Macros.GetValueOrDefault("family", ""));
        workspace.R = new() { Matrices = { ["table"] = model.Show(workspace, StyleOf(options, workspace)).Matrix() } };
    }
}
