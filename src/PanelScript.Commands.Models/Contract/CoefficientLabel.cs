using System.Globalization;

namespace PanelScript.Commands.Models;

/// <summary>
/// A coefficient's name taken apart for display: 1.south#c.year has the heading south#c.year and the level 1 of south.
/// </summary>
internal sealed record CoefficientLabel(string Term, IReadOnlyList<(string Variable, double Level)> Levels, bool HasBaseLevel)
{
    public static CoefficientLabel Of(string name)
    {
        var (parts, levels, hasBase) = (name.Split('#'), new List<(string, double)>(), false);
        for (var k = 0; k < parts.Length; k++)
        {
            var dot = parts[k].IndexOf('.');
            if (dot <= 0 || !parts[k][..dot].All("0123456789bnocLFDS".Contains))
                continue;
            var (operators, variable) = (parts[k][..dot], parts[k][(dot + 1)..]);
            var digits = operators.Length - operators.AsSpan().TrimStart("0123456789").Length;
            var marks = operators[digits..];
            var time = marks.TrimStart('b', 'n', 'o', 'c');
            if (digits > 0)
                levels.Add((variable, double.Parse(operators[..digits], CultureInfo.InvariantCulture)));
            hasBase |= marks.StartsWith('b') && !marks.StartsWith("bn", StringComparison.Ordinal);
            var kept = (marks.StartsWith('c') ? "c" : "") + time;
            parts[k] = kept == "" ? variable : $"{kept}.{variable}";
        }
        return new(string.Join('#', parts), levels, hasBase);
    }

    /// <summary>The levels, by value label where there is one.</summary>
    public string LevelText(Dataset data)
    {
        var labels = Levels
            .Select(cell => data.Find(cell.Variable) is { } variable ? data.LabelOf(variable, cell.Level) : null)
            .ToList();
        var texts = labels.Select((label, k) => label ?? Numbers.ForMacro(Levels[k].Level));
        return string.Join(labels.Any(label => label is not null) ? '#' : ' ', texts);
    }
}
