namespace PanelScript.Kernels;

/// <param name="Start">Null if the definition gives none.</param>
internal sealed record FamilyParameter(string Name, double? Start);

/// <summary>
/// A family as the user defined it. Its inputs are, in order: xb, the further indexes, the parameters, the data and y.
/// </summary>
internal sealed class FamilyDefinition
{
    public required string Name { get; init; }

    /// <summary>The definition, after macro expansion.</summary>
    public required IReadOnlyList<string> Lines { get; init; }

    public required IReadOnlyList<string> Indexes { get; init; }

    public required IReadOnlyList<FamilyParameter> Parameters { get; init; }

    public required IReadOnlyList<string> Data { get; init; }

    public required IReadOnlyList<(string Text, Symbol Condition)> Support { get; init; }

    public required Kernel LogLikelihood { get; init; }

    /// <summary>Its indexes are all the inputs but y, so that margins can set the data too.</summary>
    public required Kernel? Mean { get; init; }

    /// <summary>The slots of the inputs that the mean depends on.</summary>
    public required IReadOnlySet<int> MeanInputs { get; init; }

    public int FirstParameter => 1 + Indexes.Count;

    public int FirstData => FirstParameter + Parameters.Count;

    public IReadOnlyList<string> InputNames =>
        ["xb", .. Indexes, .. Parameters.Select(parameter => parameter.Name), .. Data, "y"];

    /// <summary>The log likelihood as it is computed, and its derivatives.</summary>
    public List<string> Derivatives()
    {
        var names = InputNames.Take(FirstData).ToList();
        List<string> labels =
        [
            "loglik",
            .. names.Select(name => $"d/d({name})"),
            .. names.SelectMany((larger, k) => names.Take(k + 1).Select(smaller => $"d2/d({smaller})d({larger})")),
        ];
        return SymbolListing.Lines([.. labels.Zip(LogLikelihood.Jet)], InputNames);
    }
}
