namespace PanelScript.Commands.Dynamic;

/// <summary>Prints the tests of a panel GMM fit, below its table or for estat.</summary>
internal static class GmmTestReport
{
    private const int LabelWidth = 40;

    public static double TwoSided(double z) => 2 * Tails.Normal(-Math.Abs(z));

    public static void WriteSerial(GmmModel model, IEnumerable<int> orders, OutputSink output)
    {
        var tests = orders.Select(order => (order, model.Serial(order))).ToList();
        if (tests.Count > 0)
            output.Line("Arellano-Bond tests (H0: the differenced errors are not correlated)");
        foreach (var (order, z) in tests)
            output.Line(Line($"AR({order})", "z", z, "Prob > |z|", TwoSided(z)));
        if (tests.Exists(test => double.IsNaN(test.Item2)))
            output.Line("  A dot means that the panel has too few periods for that test.");
    }

    public static void WriteOveridentification(GmmModel model, OutputSink output)
    {
        if (model.Restrictions == 0)
        {
            output.Line("The model is exactly identified, so its instruments cannot be tested.");
            return;
        }
        var isOneStep = model.Stored["steps"] == 1;
        (string Name, string Label)[] tests =
        [
            ("sargan", isOneStep || model.Command == "xtabond2" ? "Sargan, not robust" : "Sargan, two-step (Hansen)"),
            ("hansen", "Hansen, robust"),
            ("chi2_J", isOneStep ? "Sargan, not robust" : "Hansen, robust"),
            ("chi2_J_u", "With weights from the last residuals"),
        ];
        output.Line("Overidentifying restrictions (H0: the instruments are valid)");
        foreach (var (name, label) in tests)
        {
            if (model.Scalar(name) is { } statistic)
                output.Line(Line(label, new(statistic, model.Restrictions)));
        }
    }

    public static void WriteIncremental(GmmModel model, OutputSink output)
    {
        if (model.Stored.Matrices.GetValueOrDefault("diffsargan") is not { } tests)
            return;
        var name =
            model.Stored["steps"] == 1 && model.Macro("vcetype") != "Robust" && model.Scalar("hansen") is null
                ? "Sargan"
                : "Hansen";
        output.Line($"Difference-in-{name} tests (H0: the set is valid, given the others)");
        for (var set = 0; set < tests.ColumnCount; set++)
        {
            double Cell(int row) => Missing.Is(tests[row, set]) ? double.NaN : tests[row, set];
            output.Line("  " + Paragraph.Wrapped(model.Macro($"diffgroup{set + 1}") ?? "", Paragraph.Width - 2, indent: 6));
            output.Line(Line($"  {name} without the set", new(Cell(0), model.Restrictions - (int)Cell(2))));
            output.Line(Line("  Difference", new(Cell(1), (int)Cell(2))));
        }
    }

    private static string Line(string label, ChiSquaredTest test) =>
        Line(label, $"chi2({test.DegreesOfFreedom})", test.Statistic, "Prob > chi2", test.P);

    private static string Line(string label, string statistic, double value, string tail, double p) =>
        $"  {label}".PadRight(LabelWidth - 2)
        + $"{statistic,9} ={Numbers.Fixed(value, 2),8}{tail,13} ={Numbers.Fixed(p, 3),6}";
}
