namespace PanelScript.Commands.Reports;

/// <summary>mixed numbers its variance parameters, and only the fit can tell which effect a number stands for.</summary>
internal static class RandomEffectLabels
{
    public static string Of(string equation, StoredResults fit, Dataset data)
    {
        foreach (var block in RandomBlock.Read(fit))
        {
            string Effect(int k) =>
                block.IsFactor ? $"{TermLabels.Of(block.Effects[k][2..], data)} effects"
                : block.Effects[k] == CoefficientName.Constant ? "intercept"
                : $"{TermLabels.Of(block.Effects[k], data)} slope";
            string Effects(params int[] own) =>
                string.Join(" and ", (block.IsShared ? Rows.All(block.Effects.Length) : own).Select(Effect));
            var level = block.Variable == RandomEquation.All ? "" : $" ({block.Variable})";
            foreach (var k in block.Spreads)
            {
                if (block.SpreadName(k).Equation == equation)
                    return $"Log SD of {Effects(k)}{level}";
            }
            foreach (var (a, b) in block.Pairs)
            {
                if (block.CorrelationName(a, b)?.Equation == equation)
                    return $"Inverse tanh of correlation of {Effects(a, b)}{level}";
            }
        }
        return TermLabels.Of(equation, data);
    }
}
