namespace PanelScript.Commands.Dynamic;

/// <summary>The instruments of each equation in words, kept in macros such as e(gmm_difference) and e(iv_level).</summary>
internal static class InstrumentList
{
    private static readonly (Transform Equation, string Key, string Words)[] Equations =
    [
        (Transform.Difference, "difference", "the equation in first differences"),
        (Transform.ForwardDeviation, "fodev", "the equation in forward orthogonal deviations"),
        (Transform.MeanDeviation, "mdev", "the equation in deviations from the mean"),
        (Transform.Level, "level", "the equation in levels"),
    ];

    public static void Store(
        EstimationResults e,
        GmmRequest request,
        IEnumerable<(Regressor Variable, InstrumentSet Set)> instruments
    )
    {
        var sets = instruments.GroupBy(pair => pair.Set, pair => pair.Variable.Name).ToList();
        foreach (var (equation, key, _) in Equations)
        {
            foreach (var isGmmStyle in (bool[])[true, false])
            {
                var items = (
                    from set in sets
                    where set.Key.IsGmmStyle == isGmmStyle
                    from use in set.Key.Uses
                    where use.Equation == equation
                    select Describe(use, [.. set]) + (set.Key.IsCollapsed ? " collapsed" : "")
                ).ToList();
                if (request.HasConstant && equation == Transform.Level && !isGmmStyle)
                    items.Add(CoefficientName.Constant);
                if (items.Count > 0)
                    e.Macros[$"{(isGmmStyle ? "gmm" : "iv")}_{key}"] = string.Join(' ', items);
            }
        }
    }

    public static void Write(StoredResults e, OutputSink output)
    {
        foreach (var (_, key, words) in Equations)
        {
            var (gmm, standard) = (e.Macros.GetValueOrDefault($"gmm_{key}"), e.Macros.GetValueOrDefault($"iv_{key}"));
            if ((gmm ?? standard) is not null)
                output.Line($"Instruments for {words}");
            foreach (
                var (kind, text) in new[] { ("GMM-type", gmm), ("Standard", standard) }.Where(line => line.Item2 is not null)
            )
                output.Line("  " + Paragraph.Wrapped($"{kind}: {text}", Paragraph.Width - 2, indent: 12));
        }
    }

    private static string Describe(InstrumentUse use, string[] names)
    {
        static string Limit(int lag) => Math.Abs(lag) >= InstrumentUse.Unlimited / 2 ? "." : $"{lag}";
        var lags =
            use.FirstLag != use.LastLag ? $"L({Limit(use.FirstLag)}/{Limit(use.LastLag)})."
            : use.FirstLag == 0 ? ""
            : $"{new TimeOperator(use.FirstLag)}.";
        var operators =
            lags
            + use.Form switch
            {
                Transform.Level => "",
                Transform.Difference => "D.",
                Transform.ForwardDeviation => "FOD.",
                _ => "MD.",
            };
        return operators == "" || names.Length == 1
            ? operators + string.Join(' ', names)
            : $"{operators}({string.Join(' ', names)})";
    }
}
