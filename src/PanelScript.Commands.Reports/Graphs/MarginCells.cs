using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>Something that varies among margins: an at() variable, a factor, the effect, or the outcome predicted.</summary>
internal sealed record MarginDimension(string Name, string Title, Func<double, string?> LabelOf, bool IsContinuous = false);

/// <summary>The results of the last margins, each with its place in every dimension.</summary>
internal sealed partial class MarginCells
{
    public const string Effect = "_deriv",
        Prediction = "_predict",
        Setting = "_at";

    private readonly Dataset _data;
    private readonly List<string> _effects = [];
    private readonly Dictionary<string, MarginDimension> _dimensions = [];

    /// <param name="level">Null for the level that margins used.</param>
    public MarginCells(Workspace workspace, double? level)
    {
        _data = workspace.Data;
        Results = new[] { workspace.R, workspace.E }.FirstOrDefault(results =>
            results.Macros.GetValueOrDefault("cmd") is "margins" or "contrast"
        ) ?? throw new ScriptError(301, "previous command was not margins", "run margins just before marginsplot");
        if (Results.Matrices.ContainsKey("b_vs"))
            throw Errors.Unsupported(
                "marginsplot does not draw pairwise comparisons",
                "use a contrast operator, such as r. or ar."
            );
        var (b, v, at) = (
            Results.Matrices["b"],
            Results.Matrices.GetValueOrDefault("V"),
            Results.Matrices.GetValueOrDefault("at")
        );
        Level = level ?? (Missing.Is(Results["level"]) ? workspace.Settings.Level : Results["level"]);
        var critical = Inference.Critical(Level, Missing.Is(Results["df_r"]) ? null : Results["df_r"]);
        IsEffect = Results.Macros.ContainsKey("derivatives");
        foreach (var (k, name) in b.ColumnNames.Index())
        {
            // Base levels and margins that are not identified are both stored as 0 with no variance.
            if (b[0, k] == 0 && (v is null || v[k, k] == 0))
            {
                if (!CoefficientLabel.Of(name.Equation == "" ? name.Name : name.Equation).HasBaseLevel || !IsEffect)
                    Unidentified++;
                continue;
            }
            Cells.Add((Places(name, at), Inference.Of(b[0, k], Math.Sqrt(v?[k, k] ?? 0), critical)));
        }
        Varying =
        [
            .. _dimensions
                .Values.Where(dimension => Cells.DistinctBy(cell => PlaceOf(cell.Places, dimension)).Count() > 1)
                .OrderBy(dimension =>
                    dimension.IsContinuous ? 0
                    : dimension.Name is Effect or Prediction ? 2
                    : 1
                ),
        ];
    }

    public StoredResults Results { get; }

    public double Level { get; }

    public bool IsEffect { get; }

    public int Unidentified { get; }

    public List<(Dictionary<string, double> Places, Inference Value)> Cells { get; } = [];

    /// <summary>at() variables first, then factors, then effects and outcomes.</summary>
    public List<MarginDimension> Varying { get; }

    public IReadOnlyDictionary<string, MarginDimension> Dimensions => _dimensions;

    public string PredictionLabel(int number) =>
        Results.Macros.GetValueOrDefault($"predict{number}_label", "").Split(", predict(")[0];

    /// <summary>NaN where the margin leaves it as observed.</summary>
    public static double PlaceOf(Dictionary<string, double> places, MarginDimension dimension) =>
        places.GetValueOrDefault(dimension.Name, double.NaN);

    /// <summary>A contrast such as r2vs1.race is drawn at the level that it is about.</summary>
    [GeneratedRegex(@"(?<=^|[#@])(?:ar|[ghjpq]w?|[aru])(\d+)(?:vs\d+)?(?=[LFDS\d]*\.)")]
    private static partial Regex ContrastPrefix();

    private Dictionary<string, double> Places(MatrixName name, LabeledMatrix? at)
    {
        var places = new Dictionary<string, double>();
        var (effect, cell) =
            !IsEffect ? ("", name.Name)
            : name.Equation == "" ? (name.Name, "")
            : (name.Equation, name.Name);
        if (IsEffect)
        {
            if (!_effects.Contains(effect))
                _effects.Add(effect);
            places[Effect] = _effects.IndexOf(effect) + 1;
            _dimensions.TryAdd(Effect, new(Effect, "", place => TermLabels.Of(_effects[(int)place - 1], _data)));
        }
        foreach (
            var (variable, level) in ContrastPrefix()
                .Replace(cell, "$1")
                .Split('#', '@')
                .Select(CoefficientLabel.Of)
                .SelectMany(part => part.Levels.Select(one => (part.Term, one.Level)))
        )
        {
            if (variable == Setting && at is not null)
                AddSetting(places, at, (int)level - 1);
            else
                Add(places, variable, level, continuous: false);
        }
        if (places.Count == 0)
            Add(places, Setting, 1, continuous: false);
        return places;
    }

    private void AddSetting(Dictionary<string, double> places, LabeledMatrix at, int row)
    {
        // Settings made by an expression leave no value in r(at), and can be told apart only by their number.
        var settings = Rows.All(at.RowCount)
            .Select(one => string.Join(' ', Rows.All(at.ColumnCount).Select(column => at[one, column])));
        if (settings.Distinct().Count() < at.RowCount)
            Add(places, Setting, row + 1, continuous: false);
        foreach (var (column, name) in at.ColumnNames.Index().Where(entry => !Missing.Is(at[row, entry.Index])))
        {
            var label = CoefficientLabel.Of(name.Name);
            if (label.Levels is not [var (_, level)])
                Add(places, name.Name, at[row, column], continuous: true);
            else if (at[row, column] == 1)
                Add(places, label.Term, level, continuous: false);
        }
    }

    private void Add(Dictionary<string, double> places, string name, double value, bool continuous)
    {
        places[name] = value;
        var title =
            name == Prediction ? "Prediction"
            : name == Setting ? ""
            : TermLabels.Of(name, _data);
        _dimensions.TryAdd(name, new(name, title, LabelOf, continuous));

        string? LabelOf(double place) =>
            name == Prediction ? PredictionLabel((int)place)
            : _data.Find(name) is { } variable ? _data.LabelOf(variable, place)
            : null;
    }
}
