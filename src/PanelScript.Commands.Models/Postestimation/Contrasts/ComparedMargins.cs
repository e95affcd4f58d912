using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>A line of the table of contrasts, with the size and the rank of its family.</summary>
internal sealed record Comparison(MarginCell Cell, string Heading, string Text, int Count, int Rank);

/// <param name="IsOfTerm">It covers all of a term's contrasts.</param>
internal sealed record JointTest(string Heading, string Label, ChiSquaredTest Test, bool IsOfTerm = false);

/// <summary>Contrasts or pairwise differences of margins, ready to be shown and stored.</summary>
/// <param name="HasOperators">Contrasts were named, and so are shown without being asked for.</param>
internal sealed record ComparedMargins(
    ComparisonOptions Options,
    List<Comparison> Lines,
    List<JointTest> Tests,
    Estimates Estimates,
    bool HasOperators
)
{
    public List<MarginCell> Cells => Lines.ConvertAll(line => line.Cell);

    public bool ShowsMargins => Options.Given.Has(ComparisonOptions.Margins);

    public bool ShowsEffects =>
        Options.Given.Has(ComparisonOptions.Effects)
        || (Options.IsPairwise ? !ShowsMargins : HasOperators && !Options.Given.Has(ComparisonOptions.NoEffects));

    public CoefficientTable Table(TableStyle style, double? degrees, string? errorHeading = null) =>
        new(Estimates, style, degrees)
        {
            Heading = "Contrast",
            ErrorHeading = errorHeading,
            NamesEquations = true,
            Note = Options.Method == "noadjust" ? null : $"(p-values and intervals adjusted by mcompare({Options.Method}))",
            Labels = k => Lines[k].Heading == "" ? null : (Lines[k].Heading, Lines[k].Text),
            Adjusted = (k, plain) => Options.Adjusted(plain, Lines[k].Count, Lines[k].Rank, style.Level, degrees),
        };

    public void WriteTests(OutputSink output, double? degrees)
    {
        if (Tests.Count == 0 || Options.Given.Has(ComparisonOptions.NoWald))
            return;
        var width = Math.Max(12, Tests.Max(test => Math.Max(test.Heading.Length, test.Label.Length + 1)));
        var name = degrees is null ? "chi2" : "F";
        var table = new TextTable(Right(width), Bar, Right(11), Right(12), Right(11))
            .Border()
            .Row("", "df", name, $"P>{name}")
            .Rule();
        foreach (var (k, (heading, label, test, _)) in Tests.Index())
        {
            if (label != "" && (k == 0 || Tests[k - 1].Heading != heading || Tests[k - 1].Label is "" or "Joint"))
                table.Row(heading);
            var (first, (statistic, p)) = (label == "" ? heading : label + " ", Result(test, degrees));
            table.Row(
                double.IsNaN(p)
                    ? [first, "(not testable)"]
                    : [first, Numbers.Count(test.DegreesOfFreedom), Numbers.Fixed(statistic, 2), Numbers.Fixed(p, 4)]
            );
        }
        if (degrees is { } denominator)
            table.Row("Denominator", Numbers.ForMacro(denominator));
        output.Write(table.Border().Text());
    }

    public void Store(StoredResults results, TableStyle style, double? degrees)
    {
        results.Macros["mcmethod"] = Options.Method;
        if (Options.IsPairwise)
        {
            var differences = new StoredResults();
            differences.Store(Estimates);
            (results.Matrices["b_vs"], results.Matrices["V_vs"]) = (differences.Matrices["b"], differences.Matrices["V"]);
            results.Matrices["table_vs"] = Table(style, degrees).Matrix();
            return;
        }
        var tests = Tests.OrderBy(test => !test.IsOfTerm).ToList();
        var names = tests.ConvertAll(test => new MatrixName(
            test.IsOfTerm ? test.Heading : $"{test.Heading} {test.Label}".Trim()
        ));
        void Row(string name, Func<ChiSquaredTest, double> value) =>
            results.Matrices[name] = LabeledMatrix.RowVector(tests.ConvertAll(test => value(test.Test)), names);
        Row("df", test => test.DegreesOfFreedom);
        Row(degrees is null ? "chi2" : "F", test => Result(test, degrees).Statistic);
        Row("p", test => Result(test, degrees).P);
        if (degrees is { } denominator)
            Row("df2", _ => denominator);
    }

    private static (double Statistic, double P) Result(ChiSquaredTest test, double? degrees) =>
        double.IsNaN(test.P) ? (double.NaN, double.NaN)
        : degrees is { } df && test.Statistic / test.DegreesOfFreedom is var f ? (f, Tails.UpperF(test.DegreesOfFreedom, df, f))
        : (test.Statistic, test.P);
}
