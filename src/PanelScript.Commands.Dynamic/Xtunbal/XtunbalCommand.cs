namespace PanelScript.Commands.Dynamic;

internal sealed class XtunbalCommand : ICommand, IRestoresModel
{
    private static readonly Option<bool> RandomEffects = Option.Flag("re", "random effects, which is always implied");
    private static readonly Option<string> Conditions = Option.Choice(
        "ic",
        "the treatment of the first observation",
        "Wooldridge",
        "Heckman",
        "EXogenous"
    );
    private static readonly Option<string> Balanced = Option.Choice(
        "BALance",
        "keep the units seen throughout, or the periods with all units",
        "Units",
        "Periods"
    ) with
    {
        Default = "",
    };
    private static readonly Option<string> Common = Option.Choice(
        "COMmon",
        "one variance for all groups, or one whole effect",
        "VARiance",
        "eta"
    ) with
    {
        Default = "",
    };
    private static readonly Option<Varlist> Eta = Option.Varlist("eta", "further terms of the effect, constant within units");
    private static readonly Option<Varlist> StateVariables = Option.Varlist(
        "STATEs",
        "functions of the outcome, whose lags are states"
    );
    private static readonly Option<Varlist> Attrition = Option.Varlist(
        "ATTRition",
        "model leaving the panel too, by these variables and the unit effect"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<string> Rule = Option.Choice(
        "INTMethod",
        "the quadrature rule",
        "ADAPTive",
        "GHermite",
        "MVAghermite"
    );

    public CommandSyntax Syntax { get; } =
        new("xtunbal", "Dynamic random-effects model for an unbalanced panel")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Probability | WeightKinds.Importance,
            Usage = "depvar [indepvars]",
            Options =
            [
                RandomEffects,
                .. FamilyChoice.Options,
                Conditions,
                Balanced,
                Common,
                Eta,
                StateVariables,
                Attrition,
                .. RicherRequest.Options,
                Rule,
                StartingValues.From,
                .. PanelOptions.Ratios,
                .. PanelOptions.All,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "xtset id year",
                "xtunbal employ L.employ educ black, ic(wooldridge) method(md) by(subpanel)",
                "margins, dydx(L.employ)",
                "xtunbal employ L.employ educ black, family(logit) by(none) vce(robust)",
            ],
        };

    public SavedModel Restore(EstimationResults results, double[]? offeredRuns) =>
        new SavedPanelFit(this, results) { OfferedRuns = offeredRuns };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Varlist.IsEmpty)
        {
            PanelOptions.Replay<XtunbalModel>(call, workspace);
            return;
        }
        var request = Request(call, workspace);
        RicherRequest.RefuseConflicts(request, call);
        PanelOptions.RequireRatios(call, request.Family.Name);
        var groupVariable = call.Get(PanelOptions.Generate);
        if (groupVariable is not null)
            workspace.Data.RequireNewName(groupVariable);

        var model = new XtunbalEstimator(request, workspace).Fit(Selection.Of(call, workspace));
        var report = new XtunbalReport(model);
        if (call.OneOf(PanelOptions.Log, PanelOptions.NoLog) == PanelOptions.Log)
            report.Panel.WriteLog(workspace.Output);
        if (groupVariable is not null)
            workspace.Data.Add(model.Units.GroupNumbers(groupVariable, new(workspace)));
        report.Post(call, workspace, PanelOptions.StyleOf(call, workspace));
    }

    private static XtunbalRequest Request(Invocation call, Workspace workspace)
    {
        var terms = workspace.Terms(call.Varlist);
        if (terms[0].Plain is not { Time.IsIdentity: true } outcome)
            throw Errors.Invalid($"the outcome must be a plain variable, and {terms[0].Name} is not", "generate it first");

        var richer = RicherRequest.Of(call, workspace);
        var impliesHeckman = richer.Autocorrelated && !call.Has(Conditions);
        var conditions = impliesHeckman
            ? InitialCondition.Heckman
            : Enum.Parse<InitialCondition>(call.Get(Conditions), ignoreCase: true);
        var sharing =
            !call.Has(Common) ? Sharing.Nothing
            : call.Get(Common) == "eta" ? Sharing.Everything
            : Sharing.Variance;
        var balance =
            !call.Has(Balanced) ? Balance.None
            : call.Get(Balanced) == "units" ? Balance.Units
            : Balance.Periods;
        var sample = SampleOptions.RequestOf(call, workspace, call.Has(Attrition) ? "entry" : "subpanel", balance);
        var rules = call.Has(Attrition) ? WithAttrition(sample.Rules, call) : sample.Rules;

        // Without a first-period equation, groups that share their effect have nothing of their own.
        if (sharing == Sharing.Everything && conditions != InitialCondition.Heckman)
            (rules, sharing) = (rules with { Grouping = Grouping.None }, Sharing.Nothing);
        var effect = new EffectRequest(
            PanelOptions.MeansOf(call, workspace),
            workspace.Terms(call.Get(PanelOptions.History)),
            workspace.Terms(call.Get(PanelOptions.Initial)),
            workspace.Terms(call.Get(Eta))
        );
        var family = FamilyChoice.Of(call, workspace, richer.IsDiscrete);
        sample = sample with { Rules = rules, GroupVariable = rules.Grouping == Grouping.Variable ? sample.GroupVariable : null };
        return new(outcome.Variable, terms[1..], family, sample, effect)
        {
            InitialCondition = conditions,
            HeckmanIsImplied = impliesHeckman,
            Richer = richer,
            Sharing = sharing,
            StateVariables = workspace.Variables(call.Get(StateVariables)),
            Attrition = call.Has(Attrition) ? workspace.Terms(call.Get(Attrition)) : null,
            Method = PanelOptions.MethodOf(call),
            Integration = IntegrationOf(call),
            MostIterations = call.Get(PanelOptions.Iterate),
            From = call.Get(StartingValues.From),
        };
    }

    /// <summary>A sample that was chosen by when units leave cannot also explain their leaving.</summary>
    private static SampleRules WithAttrition(SampleRules rules, Invocation call)
    {
        var conflict =
            rules.Grouping is Grouping.Subpanel or Grouping.Length ? ($"by({call.Get(SampleOptions.By)})", "use by(entry)")
            : rules.Balance != Balance.None ? ("balance()", "leave out balance()")
            : rules.Gaps == GapRule.Drop ? ("gaps(drop)", "use gaps(bridge) or gaps(split)")
            : call.Has(SampleOptions.MinPeriods) && rules.MinPeriods > 2 ? ("minperiods()", "leave it out, for minperiods(2)")
            : default((string Option, string Hint)?);
        return conflict is var (option, hint)
            ? throw Errors.Invalid($"attrition() explains how long units stay, so {option} may not sort them by that", hint)
            : rules with
            {
                MinPeriods = 2,
            };
    }

    private static Integration IntegrationOf(Invocation call)
    {
        var placement = call.Get(Rule) switch
        {
            "ghermite" => Placement.Prior,
            "mvaghermite" => Placement.MeanVariance,
            _ => Placement.Mode,
        };
        if (placement == Placement.Mode && !call.Has(PanelOptions.Points))
            return new();
        return placement == Placement.Prior || call.Get(PanelOptions.Points) >= 3
            ? new(placement, call.Get(PanelOptions.Points))
            : throw Errors.Invalid("an adaptive rule needs intpoints(3) or more");
    }
}
