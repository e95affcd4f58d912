namespace PanelScript.Commands.Dynamic;

/// <summary>One equation as it was asked for.</summary>
internal sealed record EquationRequest(string Variable, Varlist Regressors)
{
    public bool HasEffect { get; init; } = true;

    public bool HasConstant { get; init; } = true;

    public Offset? Offset { get; init; }

    /// <summary>Reads <c>d = regressors</c>; the variable is empty if there is no =.</summary>
    public static EquationRequest Parse(string text) =>
        Lexical.IndexOutside(text, '=') is >= 0 and var sign
            ? new(text[..sign].Trim(), VarlistParser.Parse(text[(sign + 1)..]))
            : new("", VarlistParser.Parse(text));

    /// <summary>The first variable of a varlist, and the rest.</summary>
    public static EquationRequest Of(Varlist varlist, Workspace workspace) =>
        new(workspace.Variable(new Varlist([varlist.Items[0]])).Name, new([.. varlist.Items.Skip(1)]));
}

/// <summary>A panel selection model as it was asked for.</summary>
internal sealed record XtselectRequest(EquationRequest Outcome, EquationRequest Selection, SampleRequest Sample)
{
    public bool Censored { get; init; }

    public bool ExogenousStart { get; init; }

    /// <summary>Lags are ordinary regressors, and a unit keeps all its complete rows, with or without gaps.</summary>
    public bool IsStatic { get; init; }

    public bool CorrelatedEffects { get; init; } = true;

    public bool CorrelatedErrors { get; init; } = true;

    /// <summary>Binds means(), history() and initial() to the data in which the unseen outcomes are 0.</summary>
    public Func<Workspace, EffectRequest> Effect { get; init; } = _ => new([], [], [], []);

    public Method Method { get; init; }

    public Integration Integration { get; init; } = new();

    public int MostIterations { get; init; } = Newton.DefaultIterations;
}
