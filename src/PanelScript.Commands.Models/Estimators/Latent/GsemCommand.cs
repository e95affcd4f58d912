using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The one use of gsem that dynamic panels need: binary equations that share a unit-level latent variable.</summary>
internal sealed partial class GsemCommand : EstimatorCommand
{
    private const string Nearest =
        "PanelScript's gsem fits binary equations that share one latent variable such as I[id]; see xtunbal, ic(heckman)";

    private static readonly Option<string> Link = Option.Choice("Link", "the link", "logit", "probit", "CLOGlog");
    private static readonly Option<string> Distribution =
        Option.Choice("Family", "the distribution", "BErnoulli", "BInomial") with { Default = "" };
    private static readonly Option[] Links =
    [
        Option.Flag("probit", "probit"),
        Option.Flag("logit", "logit"),
        Option.Flag("cloglog", "cloglog"),
        Link,
    ];
    private static readonly Option[] PerEquation = [.. Links, Distribution, EstimatorOptions.NoConstant];

    public override CommandSyntax Syntax { get; } =
        new("gsem", "Binary equations that share one unit-level latent variable")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "(depvar <- indepvars L[id], probit) ...",
            By = ByMode.Repeated,
            Options = [.. PerEquation, EstimatorOptions.Points, .. EstimatorOptions.Likelihood],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "generate later = union if year > 1980",
                "generate first = union if year == 1980",
                "gsem (later <- L.union married I[nr], probit) (first <- married I[nr], probit)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "")
            Paths(call);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var typed = Paths(run.Call);
        var (latent, link) = (typed[0].Latent!, typed[0].Link);
        var paths = typed.ConvertAll(path => new BoundPath(
            VarlistBinding.Single(run.Workspace.Series(path.Outcome)),
            run.Workspace.Terms(path.Regressors),
            path.HasConstant
        ));
        if (paths.DistinctBy(path => path.Outcome.Name).Count() < paths.Count)
            throw Refusal("each outcome may have only one equation");

        // A row is used if it is complete for any equation.
        var panel = new PanelGroups(run, run.Workspace.Variable(latent[(latent.IndexOf('[') + 1)..^1]).Name);
        var complete = paths.ConvertAll(path =>
            new Selection(run.Rows).Complete([run.Data.Values(path.Outcome), .. run.Data.Inputs(path.Terms)]).Rows
        );
        var used = new Selection([.. complete.SelectMany(rows => rows)]).Marks(run.Workspace.Data.RowCount);
        run.Require([Array.ConvertAll(used, isUsed => isUsed ? 0 : Missing.Value)]);
        var indexes = paths.Zip(complete, (path, rows) => Index(path, rows, run)).ToList();

        var anchor = Math.Max(0, typed.FindIndex(path => path.IsAnchor));
        var free = Enumerable.Range(0, paths.Count).Where(k => k != anchor).ToList();
        var blocks = indexes.Select(
            (index, k) => new LoadedRows(index.Rows, k, 0, k == anchor ? 1 : 0, [.. free.Select(other => other == k ? 1.0 : 0)])
        );
        var scale = SpreadScale.Variance($"var({latent})");
        run.ClusterOn(panel.Variable);
        var model = new SharedEffectModel(SharedEffectResults.FamilyOf(link), indexes, [.. blocks], run.Units(panel.Units))
        {
            Loadings = free.ConvertAll(k => new CoefficientName(indexes[k].Design.Equation, latent)),
            Deviations = [scale.Name],
        };
        var points = run.Call.Has(EstimatorOptions.Points) ? run.Call.Get(EstimatorOptions.Points) : (int?)null;
        var fit = model.Fit(run.FitOptions(model.Units) with { Integration = new(Placement.Mode, points) });

        // Each loading is listed in its own equation, just before the constant.
        List<Reported> loadings =
        [
            new(new(indexes[anchor].Design.Equation, latent), 1, Status.Constrained),
            .. fit.Coefficients.SkipLast(1),
        ];
        var ordered = indexes.SelectMany(index =>
            loadings
                .Where(known => known.Name.Equation == index.Design.Equation)
                .OrderBy(known =>
                    known.Name.Name == CoefficientName.Constant ? 2
                    : known.Name.Name == latent ? 1
                    : 0
                )
        );
        var variance = fit.Coefficients[^1] with { Quantity = scale.FromDeviation(fit.Coefficients[^1].Quantity) };
        var outcomes = string.Join(' ', paths.Select(path => path.Outcome.Name));
        SharedEffectResults.Store(
            run,
            outcomes,
            "Generalized structural equation model",
            fit with
            {
                Coefficients = [.. ordered, variance],
            },
            link
        );
        panel.Store(model.Units.Rows);
    }

    protected override StandardModel Model(EstimationResults results) => new SharedEffectResults(results);

    private static ScriptError Refusal(string reason, string hint = Nearest) =>
        Errors.Invalid($"this use of gsem is not supported: {reason}", hint);

    private static OutcomeIndex Index(BoundPath path, int[] rows, EstimationRun run)
    {
        if (rows.Length == 0)
            throw new ScriptError(2000, $"no observations for {path.Outcome.Name}");
        var design = run.Design(path.Outcome.Name, path.Terms, path.HasConstant, rows: rows)
            .WithoutCollinear(rows, path.HasConstant);
        return new(
            path.Outcome.Name,
            BinaryOutcome.Recode(run, path.Outcome.Name, run.Data.Values(path.Outcome), rows),
            design,
            rows
        );
    }

    private static List<Path> Paths(Invocation call)
    {
        var paths = TestCommand.Specifications(call.Main).ConvertAll(text => Read(text, call));
        if (paths.Select(path => path.Latent).Distinct().ToList() is not [not null])
            throw Refusal(
                "every equation must contain the same one latent variable",
                "for an effect of its own in each subpanel, use xtunbal, ic(heckman)"
            );
        if (paths.DistinctBy(path => path.Link).Count() > 1)
            throw Refusal("all equations must have the same link");
        return paths.Count(path => path.IsAnchor) > 1 ? throw Refusal("only one loading may be fixed") : paths;
    }

    private static Path Read(string text, Invocation call)
    {
        var comma = Lexical.IndexOutside(text, ',');
        var (body, own) = (comma < 0 ? text : text[..comma], comma < 0 ? "" : text[(comma + 1)..]);
        if (OptionParser.Parse(own).FirstOrDefault(item => !PerEquation.Any(option => option.Matches(item.Name))) is { } unknown)
            throw Refusal($"option {unknown}");
        var options = new OptionValues(PerEquation, own);
        var (left, right) =
            body.Split("<-") is [var a, var b] ? (a, b)
            : body.Split("->") is [var c, var d] ? (d, c)
            : throw Refusal($"({text}) is not a path");
        var latents = LatentVariable().Matches(right);
        var regressors = LatentVariable().Replace(right, " ");
        if (latents.Count > 1 || regressors.AsSpan().ContainsAny("@["))
            throw Refusal($"({text}) has constraints, random slopes or several latent variables");

        var chosen = options.OneOf(Links) is null && !options.Has(Distribution) ? call : options;
        var link = chosen.OneOf(Links) is { } given
            ? given == Link
                ? chosen.Get(Link)
                : given.Name
            : chosen.Has(Distribution)
                ? "logit"
                : throw Refusal($"({text}) is a linear equation");
        return new(VarlistParser.Parse(left), VarlistParser.Parse(regressors), link)
        {
            Latent = latents.Count == 1 ? latents[0].Groups["name"].Value : null,
            IsAnchor = latents.Count == 1 && latents[0].Groups["anchor"].Success,
            HasConstant = !options.Has(EstimatorOptions.NoConstant) && !call.Has(EstimatorOptions.NoConstant),
        };
    }

    [GeneratedRegex(@"(?<=^|\s)(?<name>[A-Z]\w*\[\w+\])(?<anchor>@1)?(?=\s|$)")]
    private static partial Regex LatentVariable();

    private sealed record BoundPath(Series Outcome, List<Term> Terms, bool HasConstant);

    private sealed record Path(Varlist Outcome, Varlist Regressors, string Link)
    {
        public string? Latent { get; init; }

        /// <summary>Its loading is fixed at 1.</summary>
        public bool IsAnchor { get; init; }

        public bool HasConstant { get; init; }
    }
}
