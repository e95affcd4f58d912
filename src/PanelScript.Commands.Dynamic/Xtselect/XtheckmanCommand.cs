namespace PanelScript.Commands.Dynamic;

/// <summary>Stata's command: the static type 2 model with no means, reported as variances and correlations.</summary>
internal sealed class XtheckmanCommand : ICommand
{
    private static readonly Option<bool> NoEffect = Option.Flag("nore", "no unit effect in the selection equation");
    private static readonly Option<bool> NoConstant = Option.Flag("noCONStant", "no constant");
    private static readonly Option<Varlist> OffsetOption = Option.Varlist("OFFset", "add this variable to the index", "varname");
    private static readonly Option<bool> Independent = Option.Flag("NORECORRelation", "independent unit effects");

    private static readonly Option<(EquationRequest Equation, OptionValues Options)?> Select = Option.Of<(
        EquationRequest,
        OptionValues
    )?>(
        "SELect",
        "[d =] indepvars [, nore noconstant offset()]",
        null,
        "the selection equation; with no d, a row is selected if it has the outcome",
        text =>
            Lexical.SplitOutside(text, ',') is var parts
                ? (EquationRequest.Parse(parts[0]), new([NoEffect, NoConstant, OffsetOption], string.Join(' ', parts.Skip(1))))
                : null
    );

    public CommandSyntax Syntax { get; } =
        new("xtheckman", "Random-effects regression with sample selection")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Usage = "depvar [indepvars]",
            Options =
            [
                Select,
                Independent,
                NoConstant,
                OffsetOption,
                .. Vce.Options,
                PanelOptions.Points,
                PanelOptions.Iterate,
                PanelOptions.NoLog,
                .. TableStyle.Options,
            ],
            Examples = ["sysuse selection2, clear", "xtset id", "xtheckman y x, select(d = w)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Varlist.IsEmpty)
        {
            PanelOptions.Replay<XtselectModel>(call, workspace);
            return;
        }
        var (selection, inner) = call.Get(Select) ?? throw Errors.Invalid("option select() required");
        EquationRequest With(EquationRequest equation, OptionValues options) =>
            equation with
            {
                HasEffect = !options.Has(NoEffect),
                HasConstant = !options.Has(NoConstant),
                Offset = options.Has(OffsetOption)
                    ? new(workspace.Variable(options.Get(OffsetOption)).Name, IsExposure: false)
                    : null,
            };
        selection = selection with
        {
            Variable = selection.Variable == "" ? SelectedData.Implied : workspace.Variable(selection.Variable).Name,
        };
        var sample = new SampleRequest(new() { Grouping = Grouping.None, MinPeriods = 1 }, null, null, Vce.Of(call, workspace));
        var request = new XtselectRequest(With(EquationRequest.Of(call.Varlist, workspace), call), With(selection, inner), sample)
        {
            IsStatic = true,
            CorrelatedEffects = !call.Has(Independent),
            Integration = new(Placement.Mode, PairOptions.Points(call, least: 3)),
            MostIterations = call.Get(PanelOptions.Iterate),
        };
        var result = new XtselectEstimator(request, Selection.Of(call, workspace), workspace).Fit();
        var (effects, y, s, unit) = (
            result.Model.Effects(result.Fit, 0),
            request.Outcome.Variable,
            selection.Variable,
            result.Units.UnitVariable
        );
        static Estimate? Squared(Estimate? deviation) =>
            deviation is null ? null : deviation with { Quantity = deviation.Quantity * deviation.Quantity };
        (string Name, Estimate? Value)[] scalars =
        [
            ($"var(e.{y})", Squared(result.OutcomeError)),
            ($"corr(e.{s},e.{y})", result.ErrorCorrelation),
            ($"var({y}[{unit}])", Squared(effects.Outcome)),
            ($"var({s}[{unit}])", Squared(effects.Selection)),
            ($"corr({s}[{unit}],{y}[{unit}])", effects.Correlation),
        ];
        XtselectReport.Post(
            result,
            scalars.Select(scalar => (CoefficientName.Scalar(scalar.Name), scalar.Value)),
            call,
            workspace,
            TableStyle.Of(call, workspace)
        );
    }
}
