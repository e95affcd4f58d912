using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>The one table of estimates, for every estimator, margins and lincom; and its matrix r(table).</summary>
internal sealed class CoefficientTable(Estimates estimates, TableStyle style, double? residualDf = null)
{
    private const int UsualWidth = 12,
        WidestLabel = 32;
    private static readonly string[] MatrixRows = ["b", "se", "z", "pvalue", "ll", "ul", "df", "crit", "eform"];

    /// <summary>Above the names: usually the outcome.</summary>
    public string Title { get; init; } = "";

    public string Heading { get; init; } = "Coef.";

    /// <summary>Above Std. Err.: Robust, or Delta-method.</summary>
    public string? ErrorHeading { get; init; }

    /// <summary>Above the table, at the right.</summary>
    public string? Note { get; init; }

    /// <summary>Which coefficients are printed; r(table) has them all.</summary>
    public Predicate<CoefficientName> Shown { get; set; } = _ => true;

    /// <summary>Which coefficients get a test against 0. By default, all but scalars such as /cut1.</summary>
    public Predicate<CoefficientName> Tested { get; set; } = name => name.Equation != CoefficientName.Scalars;

    /// <summary>Which coefficients <see cref="TableStyle.Exponentiated"/> applies to.</summary>
    public Predicate<CoefficientName> Exponentiable { get; set; } = name => name.Equation != CoefficientName.Scalars;

    /// <summary>Which coefficients are variances or the like, whose intervals are made on the log scale.</summary>
    public Predicate<CoefficientName> Positive { get; init; } = _ => false;

    /// <summary>Listed at the end of the first equation.</summary>
    public Offset? Offset { get; init; }

    /// <summary>An equation that is 0 by definition, and is shown on one line.</summary>
    public string? BaseEquation { get; set; }

    /// <summary>Standardised coefficients, which then take the intervals' place.</summary>
    public LabeledMatrix? Standardised { get; set; }

    /// <summary>Print equations' names even if there is one only.</summary>
    public bool NamesEquations { get; init; }

    /// <summary>A line's heading and text, by position, where its name does not give them.</summary>
    public Func<int, (string Heading, string Text)?> Labels { get; init; } = _ => null;

    /// <summary>A line's test and interval, by position, once multiple comparisons are allowed for.</summary>
    public Func<int, Inference, Inference> Adjusted { get; init; } = (_, plain) => plain;

    /// <summary>Rows below the coefficients, such as sigma_u and rho.</summary>
    public List<(string Name, Inference Values)> Derived { get; } = [];

    private double Critical => field != 0 ? field : field = Inference.Critical(style.Level, residualDf);

    /// <summary>A coefficient on its own scale, from which <see cref="Derived"/> rows can be made.</summary>
    public Inference this[int position] =>
        (estimates.B[position], estimates.StandardError(position)) is var (value, error)
        && Positive(estimates.Names[position])
        && value > 0
            ? Inference.Of(Math.Log(value), error / value, Critical).Transformed(log => log.Exp()).Untested()
            : Adjusted(position, Inference.Of(value, error, Critical, residualDf));

    public void Write(Workspace workspace)
    {
        if (workspace.Output.IsShown && !style.HideTable)
            workspace.Output.Write(Render(workspace.Data));
    }

    public LabeledMatrix Matrix()
    {
        var cells = new double[MatrixRows.Length, estimates.B.Length];
        for (var k = 0; k < estimates.B.Length; k++)
        {
            var row = AsShown(k);
            double[] column =
            [
                row.Estimate,
                row.StandardError,
                row.Statistic,
                row.P,
                row.Lower,
                row.Upper,
                residualDf ?? double.NaN,
                Critical,
                IsExponentiated(k) ? 1 : 0,
            ];
            for (var i = 0; i < column.Length; i++)
                cells[i, k] = column[i];
        }
        return new(
            cells,
            MatrixRows.Select(name => new MatrixName(name == "z" && residualDf is not null ? "t" : name)),
            estimates.MatrixNames()
        );
    }

    private bool IsExponentiated(int k) => style.Exponentiated is not null && Exponentiable(estimates.Names[k]);

    private Inference AsShown(int k) => IsExponentiated(k) ? this[k].Transformed(value => value.Exp()) : this[k];

    private TextTable Render(Dataset data)
    {
        var lines = Lines(data);
        var width = Math.Clamp(lines.Append([Title]).Max(line => line?[0].Length ?? 0), UsualWidth, WidestLabel);
        var table = new TextTable(Right(width), Bar, Right(11), Right(11), Right(9), Right(8), Right(13), Right(12));
        var (margin, test) = (new string(' ', width), residualDf is null ? "z" : "t");
        if (Note is not null)
            table.Text(Note.PadLeft(width + 66));
        table.Border();
        if (ErrorHeading is not null && !style.Legend)
            table.Text($"{margin} |{new string(' ', 12)}{TextTable.Centre(ErrorHeading, 12)}");
        var interval = Standardised is not null ? "Beta" : $"[{Numbers.General(style.Level)}% Conf. Interval]";
        table.Text(
            $"{TextTable.Abbreviate(Title, width).PadLeft(width)} |{style.Exponentiated ?? Heading,11}"
                + (style.Legend ? "  Legend" : $"   Std. Err.      {test}    P>|{test}|{interval,25}")
        );
        foreach (var line in lines)
        {
            if (line is null)
                table.Rule();
            else if (line is [var equation, ""])
                table.Row(TextTable.Abbreviate(equation, width).PadRight(width));
            else if (line is [var constant, "", var reason])
                table.Text($"{TextTable.Abbreviate(constant, width).PadRight(width)} |  {reason}");
            else if (line is [var name, var value, var remark])
                table.Text($"{TextTable.Abbreviate(name, width).PadLeft(width)} |{value,11}  {remark}");
            else
                table.Row([TextTable.Abbreviate(line[0], width), .. line[1..]]);
        }
        return table.Border();
    }

    /// <summary>
    /// The body: null is a rule; otherwise a label alone, an equation's name, a value with a remark, or a full row.
    /// </summary>
    private List<string[]?> Lines(Dataset data)
    {
        var shown = Enumerable.Range(0, estimates.B.Length).Where(IsPrinted).ToList();
        var named =
            NamesEquations
            || shown.Select(k => estimates.Names[k].Equation).Where(e => e != CoefficientName.Scalars).Distinct().Count() > 1;
        var lines = new List<string[]?>();
        var (equation, term) = ((string?)null, (string?)null);
        foreach (var k in shown)
        {
            var (name, label) = (estimates.Names[k], CoefficientLabel.Of(estimates.Names[k].Name));
            var opens = name.Equation != equation;
            if (name.Equation == BaseEquation)
            {
                if (opens)
                    lines.AddRange([null, [equation = name.Equation, "", "(base outcome)"]]);
                continue;
            }
            if (opens)
            {
                lines.Add(null);
                (equation, term) = (name.Equation, null);
                if (named && equation is not ("" or CoefficientName.Scalars))
                    lines.Add([equation, ""]);
            }
            var heading = Labels(k)?.Heading ?? (label.Levels.Count > 0 ? label.Term : null);
            if (heading != term && !opens && !style.Squish)
                lines.Add([""]);
            if (heading != term && heading is not null)
                lines.Add([heading]);
            term = heading;
            lines.Add(
                Cells(
                    k,
                    heading is not null ? (Labels(k)?.Text ?? label.LevelText(style.HideLabels ? new() : data)) + " "
                        : equation == CoefficientName.Scalars && !name.Name.Contains('(') ? name.ToString()
                        : label.Term
                )
            );
            if (
                Offset is not null
                && k == shown.FindLast(other => estimates.Names[other].Equation == estimates.Names[shown[0]].Equation)
            )
                lines.Add([Offset.Name, "1", Offset.IsExposure ? "(exposure)" : "(offset)"]);
        }
        if (Derived.Count > 0 && !style.Legend)
            lines.AddRange([null, .. Derived.Select(row => Cells(row.Name, row.Values))]);
        return lines;
    }

    private bool IsPrinted(int k) =>
        Shown(estimates.Names[k])
        && (estimates.Statuses[k] != Status.Base || style.BaseLevels)
        && (estimates.Statuses[k] != Status.Omitted || !style.HideOmitted);

    private string[] Cells(int k, string label)
    {
        var (values, name) = (AsShown(k), estimates.Names[k]);
        var remark = style.Legend
            ? $"_b[{name}]"
            : estimates.Statuses[k] switch
            {
                Status.Base => "(base)",
                Status.Omitted => "(omitted)",
                Status.NotIdentified => "(not identified)",
                Status.Boundary => "(at the edge of its range)",
                Status.Constrained => "(constrained)",
                _ => null,
            };
        if (!style.Legend && estimates.Statuses[k] == Status.Unbounded)
            return
            [
                label,
                estimates.B[k] > 0 ? "+infinity"
                : IsExponentiated(k) ? "0"
                : "-infinity",
                "(predicts outcomes perfectly)",
            ];
        if (!style.Legend && estimates.Statuses[k] == Status.NotIdentified)
            return [label, ".", remark!];
        if (remark is not null)
            return [label, Text(values.Estimate), remark];
        var cells = Cells(label, Tested(name) ? values : values.Untested());
        return Standardised is null
            ? cells
            : [.. cells[..^2], "", Text(k < Standardised.ColumnCount ? Standardised[0, k] : double.NaN)];
    }

    private string Text(double value, DisplayFormat? format = null) =>
        (format ?? style.ValueFormat).Text(Missing.Normalize(value));

    private string[] Cells(string label, Inference values)
    {
        if (values.IsBare)
            return [label, Numbers.General(values.Estimate, 10)];
        var untested = double.IsNaN(values.Statistic) && !double.IsNaN(values.StandardError);
        return
        [
            label,
            Text(values.Estimate),
            Text(values.StandardError),
            untested ? "" : Text(values.Statistic, style.StatisticFormat),
            untested ? "" : Text(values.P, style.PFormat),
            Text(values.Lower),
            Text(values.Upper),
        ];
    }
}
