namespace PanelScript.Commands.Dynamic;

/// <summary>A linear index written as NAME: varlist. It has a constant only if _cons is listed.</summary>
internal sealed record IndexTerms(string Name, Varlist Varlist, bool HasConstant)
{
    public static IndexTerms Parse(string text)
    {
        if (text.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var list] || !Lexical.IsName(name))
            throw Errors.Invalid(
                $"{text} is not a linear index",
                "write a name, a colon and a varlist, with _cons for a constant"
            );
        var words = Lexical.Words(list, bindBrackets: true).ToLookup(word => word == CoefficientName.Constant);
        return new(name, VarlistParser.Parse(string.Join(' ', words[false])), words[true].Any());
    }

    public bool IsEmpty => Varlist.IsEmpty && !HasConstant;

    /// <summary>Its columns, with the levels that these rows show.</summary>
    public IndexDesign Design(ModelData data, int[] rows) =>
        new(
            Name,
            FactorExpansion
                .Expand(data.Workspace.Terms(Varlist), data, rows)
                .ConvertAll(regressor => new DesignColumn(
                    regressor,
                    data.Values(regressor),
                    regressor.IsBase ? Status.Base : Status.Estimated
                )),
            HasConstant
        );
}
