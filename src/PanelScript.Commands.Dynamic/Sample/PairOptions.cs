namespace PanelScript.Commands.Dynamic;

/// <summary>The options that the models with two equations share.</summary>
internal static class PairOptions
{
    /// <summary>The finest product rule that the engine checks itself with.</summary>
    public const int MostPoints = 64;

    public static readonly Option<string> Conditions = Option.Choice(
        "ic",
        "the treatment of the first observation",
        "Wooldridge",
        "EXogenous"
    );
    public static readonly Option<bool> NoEffects = Option.Flag(
        "NOEFFects",
        "no unit effects, and so no initial values or means"
    );
    public static readonly Option<bool> NoEffectLink = Option.Flag("NORECORRelation", "independent unit effects");
    public static readonly Option<bool> NoErrorLink = Option.Flag("NOERRCORRelation", "independent errors");

    public static Option[] All => [Conditions, NoEffects, NoEffectLink, NoErrorLink];

    /// <summary>intpoints(), which counts the points in each of two dimensions.</summary>
    public static int? Points(OptionValues options, int least) =>
        !options.Has(PanelOptions.Points) ? null
        : options.Get(PanelOptions.Points) is var points && points >= least && points <= MostPoints ? points
        : throw Errors.Invalid($"intpoints() must be from {least} to {MostPoints} with this rule");

    /// <summary>False under noeffects, which then refuses whatever describes the effects.</summary>
    public static bool HasEffects(OptionValues options, params Option[] others)
    {
        foreach (var option in others.Concat([PanelOptions.History, PanelOptions.Initial, PanelOptions.Points]))
            options.OneOf(NoEffects, option);
        if (options.Get(PanelOptions.Means)?.Trim() != "none")
            options.OneOf(NoEffects, PanelOptions.Means);
        return !options.Has(NoEffects);
    }

    public static EffectRequest EffectOf(OptionValues options, Workspace workspace) =>
        new(
            PanelOptions.MeansOf(options, workspace),
            workspace.Terms(options.Get(PanelOptions.History)),
            workspace.Terms(options.Get(PanelOptions.Initial)),
            []
        );
}
