using System.Globalization;

namespace PanelScript.Commands.Models;

/// <summary>One random equation of mixed, as e() records it.</summary>
/// <param name="Level">Counts the levels from 1; <paramref name="Number"/> counts the equations within the level.</param>
/// <param name="Effects">The names of its slopes and then _cons, or R.varname alone.</param>
internal sealed record RandomBlock(string Variable, int Level, int Number, string[] Effects, EffectStructure Structure)
{
    public static readonly CoefficientName ErrorName = new("lnsig_e", CoefficientName.Constant);

    // Each value of R.varname is a column of every group's cross products.
    private const int MostValues = 500;

    /// <summary>The effects whose standard deviation is a parameter.</summary>
    public IEnumerable<int> Spreads => Enumerable.Range(0, IsShared ? 1 : Effects.Length);

    /// <summary>The pairs of effects whose correlation is a parameter.</summary>
    public IEnumerable<(int First, int Second)> Pairs =>
        Structure switch
        {
            EffectStructure.Exchangeable => [(0, 1)],
            EffectStructure.Unstructured => from a in Spreads from b in Spreads where a < b select (a, b),
            _ => [],
        };

    public bool IsShared => Structure is EffectStructure.Identity or EffectStructure.Exchangeable;

    public bool IsFactor => Effects[0].StartsWith("R.", StringComparison.Ordinal);

    /// <summary>Equations in a row that name one variable are blocks of one level.</summary>
    public static List<RandomBlock> Numbered(
        IEnumerable<(string Variable, string[] Effects, EffectStructure Structure)> equations
    )
    {
        var blocks = new List<RandomBlock>();
        foreach (var (variable, effects, structure) in equations)
        {
            var last = blocks.LastOrDefault();
            var (level, number) = last?.Variable == variable ? (last.Level, last.Number + 1) : ((last?.Level ?? 0) + 1, 1);
            var block = new RandomBlock(variable, level, number, effects, structure);
            blocks.Add(effects.Length == 1 && !block.IsFactor ? block with { Structure = EffectStructure.Identity } : block);
        }
        return blocks;
    }

    public static void Store(List<RandomBlock> blocks, StoredResults e)
    {
        e.Macros["ivars"] = string.Join(' ', blocks.Select(block => block.Variable));
        e.Macros["revars"] = string.Join(' ', blocks.SelectMany(block => block.Effects));
        e.Macros["redim"] = string.Join(' ', blocks.Select(block => block.Effects.Length));
        e.Macros["vartypes"] = string.Join(' ', blocks.Select(block => block.Structure));
    }

    public static List<RandomBlock> Read(StoredResults e)
    {
        string[] Words(string macro) => e.Macros.GetValueOrDefault(macro, "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var (effects, next) = (Words("revars"), 0);
        return Numbered(
            Words("ivars")
                .Zip(Words("redim"), Words("vartypes"))
                .Select(words =>
                    (
                        words.First,
                        effects[next..(next += int.Parse(words.Second, CultureInfo.InvariantCulture))],
                        Enum.Parse<EffectStructure>(words.Third)
                    )
                )
        );
    }

    /// <summary>Where e(b) has the log of an effect's standard deviation.</summary>
    public CoefficientName SpreadName(int effect) =>
        new($"lns{Level}_{Number}_{(IsShared ? 1 : effect + 1)}", CoefficientName.Constant);

    /// <summary>Where e(b) has the inverse hyperbolic tangent of a correlation; null where that is 0 by assumption.</summary>
    public CoefficientName? CorrelationName(int a, int b) =>
        Structure switch
        {
            EffectStructure.Exchangeable => new($"atr{Level}_{Number}_1_2", CoefficientName.Constant),
            EffectStructure.Unstructured => new(
                $"atr{Level}_{Number}_{Math.Min(a, b) + 1}_{Math.Max(a, b) + 1}",
                CoefficientName.Constant
            ),
            _ => null,
        };

    /// <summary>A number for each row's group; null for _all.</summary>
    public double[]? Keys(ModelData data) => Variable == RandomEquation.All ? null : data.Keys(new(data.Data[Variable]));

    /// <summary>What the effects multiply. R.varname has an indicator for each value that the sample shows.</summary>
    public double[][] Columns(ModelData data, int[] sample)
    {
        if (!IsFactor)
            return Array.ConvertAll(Effects, name =>
                RegressorNames.Parse(name) is { } slope ? data.Values(slope) : LinearModel.Ones(data.Data.RowCount)
            );
        var keys = data.Keys(new(data.Data[Effects[0][2..]]));
        double[] Indicator(double value) => Array.ConvertAll(keys, key => Missing.Is(key) ? double.NaN
                : key == value ? 1
                : 0);
        return Observed.Levels(keys, sample) is { Length: > 1 and <= MostValues } values
            ? Array.ConvertAll(values, Indicator)
            : throw Errors.Invalid(
                $"{Effects[0]} needs from 2 to {MostValues} values",
                "of two crossed factors, put the smaller in R. and make the other a level: || _all: R.year || id:"
            );
    }
}
