namespace PanelScript.Commands.Dynamic;

/// <summary>
/// A family as the options name it. It is made once the modelled rows are known, since its limits or columns may depend on them.
/// </summary>
internal sealed record FamilyChoice(string Name, string Title, Func<ModelData, NamedColumn, int[], Family> Create)
{
    private static readonly Option<string?> Named = Option.Text(
        "Family",
        "the outcome's distribution",
        $"{string.Join('|', BuiltIn)}|name"
    ) with
    {
        Default = "probit",
    };

    private static readonly Option<double> Lower = Option.Real(
        "ll",
        double.NaN,
        "tobit: the lower limit; alone, the smallest value"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<double> Upper = Option.Real(
        "ul",
        double.NaN,
        "tobit: the upper limit; alone, the largest value"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<bool> Normal = Option.Flag("normal", "poisson: a lognormal effect in place of the gamma");
    private static readonly Option<string?> Base = Option.Text(
        "BASEoutcome",
        "mlogit: the base; by default the most frequent outcome",
        "#"
    );
    private static readonly Option<Varlist> Exposure = Option.Varlist(
        "EXPosure",
        "add this variable's log to the index",
        "varname"
    );
    private static readonly Option<Varlist> OffsetOption = Option.Varlist("OFFset", "add this variable to the index", "varname");

    public static Option[] Options =>
        [Named, Lower, Upper, Normal, Base, Exposure, OffsetOption, DefinedFamilyChoice.Index, DefinedFamilyChoice.Data];

    public static string[] BuiltIn => ["probit", "logit", "cloglog", "oprobit", "ologit", "mlogit", "tobit", "poisson", "linear"];

    public static FamilyChoice Probit => new("probit", "probit", (_, _, _) => BinaryFamily.Probit);

    /// <summary>A built-in family whose outcome has a few categories.</summary>
    public bool IsDiscrete => Name is "probit" or "logit" or "cloglog" or "oprobit" or "ologit" or "mlogit";

    public Offset? Offset { get; init; }

    /// <summary>Further terms that the family reads, and that every row in the likelihood must have.</summary>
    public IReadOnlyList<Term> Inputs { get; init; } = [];

    /// <summary>How many of the inputs, from the last, fill data columns.</summary>
    public int DataInputs { get; init; }

    /// <summary>
    /// The inputs that may be states. A data column may also hold this period's outcome, as an interval's limit does.
    /// </summary>
    public IEnumerable<Term> Explanatory(IReadOnlyList<Variable> outcomes) =>
        Inputs.Where(
            (term, k) =>
                k < Inputs.Count - DataInputs
                || term.Plain is not { Time.IsIdentity: true } plain
                || !outcomes.Contains(plain.Variable)
        );

    /// <param name="hasMassPoints">They take the place of a gamma effect.</param>
    public static FamilyChoice Of(OptionValues options, Workspace workspace, bool hasMassPoints = false)
    {
        var name = options.Get(Named) ?? "probit";
        foreach (
            var (option, family) in new (Option, string)[]
            {
                (Lower, "tobit"),
                (Upper, "tobit"),
                (Normal, "poisson"),
                (Base, "mlogit"),
            }
        )
        {
            if (options.Has(option) && name != family)
                throw Errors.Invalid($"option {option.Name} needs family({family}), and the family is {name}");
        }
        if (
            BuiltIn.Contains(name)
            && Array.Find<Option>([DefinedFamilyChoice.Index, DefinedFamilyChoice.Data], options.Has) is { } filler
        )
            throw Errors.Invalid($"option {filler.Name}() needs a family from family define, and the family is {name}");
        var defined = workspace.State<DefinedFamilies>().ByName;
        var choice = name switch
        {
            "probit" => Probit,
            "logit" => new(name, name, (_, _, _) => BinaryFamily.Logit),
            "cloglog" => new(name, name, (_, _, _) => BinaryFamily.Cloglog),
            "oprobit" => new(name, "ordered probit", (_, _, _) => OrderedFamily.Probit),
            "ologit" => new(name, "ordered logit", (_, _, _) => OrderedFamily.Logit),
            "linear" => new(name, "linear model", (_, _, _) => NormalFamily.Linear),
            "mlogit" => new(name, "multinomial logit", (data, y, rows) => Multinomial(data, y, rows, options.Get(Base))),
            "poisson" when hasMassPoints => new(name, "Poisson", (_, _, _) => new PoissonFamily()),
            "poisson" when options.Has(Normal) => new(name, "Poisson (lognormal)", (_, _, _) => new PoissonFamily()),
            "poisson" => new(name, "Poisson (gamma)", (_, _, _) => new PoissonFamily { GammaEffect = true }),
            "tobit" => Tobit(options),
            _ when defined.TryGetValue(name, out var definition) => DefinedFamilyChoice.Of(definition, options, workspace),
            _ => throw Errors.Invalid(
                $"family({name}) is not known",
                Spelling.Suggest(name, BuiltIn.Concat(defined.Keys)) ?? $"write {Named.Diagram}, where name is from family define"
            ),
        };
        return options.OneOf(Exposure, OffsetOption) is Option<Varlist> offset
            ? choice with
            {
                Offset = new(workspace.Variable(options.Get(offset)).Name, IsExposure: offset == Exposure),
            }
            : choice;
    }

    private static MultinomialFamily Multinomial(ModelData data, NamedColumn y, int[] rows, string? baseOutcome)
    {
        Family.RequireVariation(y.Name, y.Values, rows);
        var categories = Observed.Levels(y.Values, rows);
        if (categories.Length is 2 or > MultinomialFamily.MostCategories)
            throw new ScriptError(
                149,
                $"family(mlogit) is for 3 or {MultinomialFamily.MostCategories} outcomes, and {y.Name} takes "
                    + $"{categories.Length} values",
                categories.Length == 2
                    ? "code it 0 and 1, and use family(logit)"
                    : "merge some of them, or use family(ologit) if they are ordered"
            );
        var counts = Array.ConvertAll(categories, category => rows.Count(row => y.Values[row] == category));
        var chosen = new PredictRequest { Outcome = baseOutcome }.Category(categories, data.Data, y.Name);
        return new(categories, chosen ?? Array.IndexOf(counts, counts.Max()));
    }

    private static FamilyChoice Tobit(OptionValues options)
    {
        if (!options.Has(Lower) && !options.Has(Upper))
            throw Errors.Invalid("family(tobit) needs ll() or ul()", "for an outcome that piles up at 0, write ll(0)");
        var (lower, upper) = (
            options.Has(Lower) ? options.Get(Lower) : double.NegativeInfinity,
            options.Has(Upper) ? options.Get(Upper) : double.PositiveInfinity
        );
        return new("tobit", "tobit", (_, outcome, rows) =>
        {
            var y = outcome.Values;

            // ll(0.1) must catch the float nearest to 0.1, which lies above it.
            double Stored(double limit) => Array.Exists(rows, row => y[row] == (float)limit) ? (float)limit : limit;
            return NormalFamily.Tobit(
                double.IsNaN(lower) ? rows.Min(row => y[row]) : Math.Max(lower, Stored(lower)),
                double.IsNaN(upper) ? rows.Max(row => y[row]) : Math.Min(upper, Stored(upper))
            );
        });
    }
}
