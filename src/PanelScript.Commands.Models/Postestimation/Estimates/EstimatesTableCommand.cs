namespace PanelScript.Commands.Models;

internal sealed class EstimatesTableCommand : ICommand
{
    private static readonly double[] UsualStars = [0.05, 0.01, 0.001];

    private static readonly Option<DisplayFormat> Values = Format("b", "the format of the coefficients", "%10.0g");
    private static readonly Option<DisplayFormat> StatisticFormat = Format("STFmt", "the format of the statistics", "%10.0g");

    private static readonly (Option<DisplayFormat> Option, Func<Inference, double> Read)[] Below =
    [
        (Format("se", "add standard errors", "%10.0g"), row => row.StandardError),
        (Format("t", "add t or z statistics", "%7.2f"), row => row.Statistic),
        (Format("p", "add p-values", "%7.4f"), row => row.P),
    ];

    private static readonly Option<IReadOnlyList<double>> Stars = Option.Numlist(
        "star",
        "mark p-values below these three levels"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<string?> Statistics = Option.Raw("STATs", "names", "add these scalars of e(), or aic and bic");
    private static readonly Option<string?> Keep = Option.Raw("Keep", "coeflist", "show only these, in this order");
    private static readonly Option<string?> Drop = Option.Raw("Drop", "coeflist", "leave these out");
    private static readonly Option<string?> Equations = Option.Raw(
        "EQuations",
        "1",
        "match the models' first equations, whatever their names"
    );
    private static readonly Option<bool> Labels = Option.Flag("VARLabel", "show variable labels") with { Aliases = ["LABel"] };
    private static readonly Option<int> NameWidth = Option.Integer(
        "VARwidth",
        12,
        "the width of the first column",
        min: 8,
        max: 100
    );
    private static readonly Option<int> ModelWidth = Option.Integer(
        "MODELwidth",
        10,
        "the least width of a model's column",
        min: 4,
        max: 100
    );
    private static readonly Option<string?> Title = Option.Text("TItle", "a title above the table");

    public CommandSyntax Syntax { get; } =
        new("ESTimates Table", "Stored models side by side")
        {
            Takes = Parts.Anything,
            Usage = "[namelist]",
            Options =
            [
                Values,
                .. Below.Select(line => line.Option),
                Stars,
                Statistics,
                StatisticFormat,
                Keep,
                Drop,
                Equations,
                DisplayOptions.Exponentiated,
                TableStyle.FullOption,
                Labels,
                NameWidth,
                ModelWidth,
                Title,
                .. Option.Cosmetic("STYle NEWPanel NOOMITted BASElevels ALLBASElevels NOEMPTYcells VSQUISH NOFVLABel"),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ",
                "estimates store short",
                "regress lwage educ exper",
                "estimates table short ., se stats(N r2)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var models = EstimateStore.Named(call.Main, workspace);
        if (models.Count == 0)
            throw Errors.NoEstimates();
        if (call.Get(Equations) is not (null or "1"))
            throw Errors.Invalid("only equations(1) is supported");
        var columns = new AlignedModels(models, matchFirst: call.Has(Equations), call.Has(TableStyle.FullOption));
        var rows = columns.Choose(call.Get(Keep), call.Get(Drop));
        var below = Array.FindAll(Below, line => call.Has(line.Option));
        var levels =
            !call.Has(Stars) ? []
            : call.Get(Stars) is { Count: > 0 } given ? given.OrderDescending().ToArray()
            : UsualStars;
        var pad = new string(' ', levels.Length);

        var width = Math.Max(call.Get(ModelWidth), Math.Max(call.Get(Values).Width, 10)) + 3 + levels.Length;
        var table = new TextTable([Column.Right(call.Get(NameWidth)), Column.Bar, .. models.Select(_ => Column.Right(width))])
            .Text(call.Get(Title) ?? "")
            .Border()
            .Row([
                "Variable",
                .. models.Select(model =>
                    TextTable.Abbreviate(model.Name == "." ? "active" : model.Name, width - 2 - pad.Length) + pad
                ),
            ]);
        var named = rows.Select(row => row.Equation).Distinct().Count() > 1;
        foreach (var (k, row) in rows.Index())
        {
            if (k == 0 || row.Equation != rows[k - 1].Equation)
                table.Rule();
            if (named && row.Equation != "/" && (k == 0 || row.Equation != rows[k - 1].Equation))
                table.Row(row.Equation.PadRight(call.Get(NameWidth)));
            var cells = columns.Inferences(row, call.Has(DisplayOptions.Exponentiated));
            var label =
                call.Has(Labels) && workspace.Data.Find(row.Name) is { } variable ? Cells.Title(variable)
                : row.Equation == "/" ? $"/{row.Name}"
                : row.Name;
            string Marked(Inference cell) =>
                double.IsNaN(cell.StandardError) && cell.Estimate is 0 or 1
                    ? "(omitted)" + pad
                    : Text(cell.Estimate, call.Get(Values))
                        + new string('*', levels.Count(level => cell.P < level)).PadRight(pad.Length);
            table.Row([
                TextTable.Abbreviate(label, call.Get(NameWidth)),
                .. cells.Select(cell => cell is null ? "" : Marked(cell)),
            ]);
            foreach (var (option, read) in below)
                table.Row([
                    "",
                    .. cells.Select(cell =>
                        cell is null || double.IsNaN(cell.StandardError) ? "" : Text(read(cell), FormatOf(option, call)) + pad
                    ),
                ]);
        }
        var statistics = Lexical.Words(call.Get(Statistics) ?? "");
        if (statistics.Count > 0)
            table.Rule();
        foreach (var name in statistics)
            table.Row([name, .. models.Select(model => Statistic(name, model.Results, call) + pad)]);
        string[] legend =
        [
            .. below.Length > 0 ? [string.Join('/', below.Select(line => line.Option.Name).Prepend("b"))] : Array.Empty<string>(),
            .. levels.Select((level, k) => $"{new string('*', k + 1)} p<{Numbers.General(level)}"),
        ];
        workspace.Output.Write(legend.Length > 0 ? table.Border().Text($"legend: {string.Join("; ", legend)}") : table.Border());
        Store(columns, rows, statistics, models, workspace);
    }

    private static Option<DisplayFormat> Format(string spelling, string help, string usual) =>
        Option.Of(spelling, "%fmt", DisplayFormat.Parse(usual), help, text => DisplayFormat.Parse(Lexical.Unquote(text))) with
        {
            ArgumentIsOptional = true,
        };

    private static string Text(double value, DisplayFormat format) => format.Text(Missing.Normalize(value));

    /// <summary>Standard errors follow the coefficients' format unless they have their own.</summary>
    private static DisplayFormat FormatOf(Option<DisplayFormat> option, Invocation call) =>
        option.Name == "se" && ReferenceEquals(call.Get(option), option.Fallback) ? call.Get(Values) : call.Get(option);

    private static double ValueOf(string name, StoredResults e) =>
        name == "aic" ? InformationCriteria.Of(e).Aic
        : name == "bic" ? InformationCriteria.Of(e).Bic
        : e[name];

    private static string Statistic(string name, StoredResults e, Invocation call) =>
        ValueOf(name, e) is var value && Missing.Is(value) ? ""
        : call.Has(StatisticFormat) ? Text(value, call.Get(StatisticFormat))
        : value == Math.Floor(value) ? Numbers.ForMacro(value)
        : Text(value, call.Get(Values));

    private static void Store(
        AlignedModels columns,
        List<MatrixName> rows,
        List<string> statistics,
        List<NamedEstimates> models,
        Workspace workspace
    )
    {
        var cells = rows.ConvertAll(row => columns.Inferences(row, exponentiated: false));
        var results = new StoredResults { Macros = { ["names"] = string.Join(' ', models.Select(model => model.Name)) } };
        results.Matrices["coef"] = LabeledMatrix.Build(
            rows.Count,
            2 * models.Count,
            (i, j) =>
                cells[i][j / 2] is not { } cell ? double.NaN
                : j % 2 == 0 ? cell.Estimate
                : cell.StandardError * cell.StandardError,
            rows,
            models.SelectMany(model => new MatrixName[] { new(model.Name, "b"), new(model.Name, "var") })
        );
        if (statistics.Count > 0)
        {
            results.Matrices["stats"] = LabeledMatrix.Build(
                statistics.Count,
                models.Count,
                (i, j) => ValueOf(statistics[i], models[j].Results),
                statistics.Select(name => new MatrixName(name)),
                models.Select(model => new MatrixName(model.Name))
            );
        }
        workspace.R = results;
    }
}
