using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The many indicators of one factor in an index. A row looks up its own, so their number costs nothing.</summary>
internal sealed class CodedFactor(int index, double[] values, Dictionary<double, int> termOfLevel)
{
    public int Index => index;

    public IEnumerable<int> Terms => termOfLevel.Values;

    /// <summary>For each row that was last added, its level's term; -1 if it has none.</summary>
    public int[] TermOfRow { get; } = new int[Response.StripLength];

    /// <summary>Those that have enough levels, and that the scenario leaves to differ between rows.</summary>
    public static List<CodedFactor> In(Formula formula, Scenario scenario)
    {
        if (formula.Terms.Count < RareColumns.Fewest)
            return [];
        Factor FactorOf(int term) => formula.Terms[term].Regressor!.Factors[0];
        return
        [
            .. Data.Rows.All(formula.Terms.Count)
                .Where(k => formula.Terms[k] is { Fixed: null, Regressor.Factors: [{ Level: not null }] })
                .GroupBy(k => (formula.Terms[k].Index, FactorOf(k).Series))
                .Where(terms => terms.Count() >= RareColumns.Fewest && scenario.ByRow(terms.Key.Series) is not null)
                .Select(terms => new CodedFactor(
                    terms.Key.Index,
                    scenario.ByRow(terms.Key.Series)!,
                    terms.DistinctBy(k => FactorOf(k).Level).ToDictionary(k => FactorOf(k).Level!.Value)
                )),
        ];
    }

    /// <summary>Adds each row's coefficient to the index; NaN where the factor is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(double[] target, ReadOnlySpan<int> rows, IReadOnlyList<PredictorTerm> terms)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            var term = TermOfRow[row] = termOfLevel.GetValueOrDefault(values[rows[row]], -1);
            target[row] +=
                term >= 0 ? terms[term].Coefficient.Value
                : Observed.Is(values[rows[row]]) ? 0
                : double.NaN;
        }
    }
}
