namespace PanelScript.Data;

/// <summary>
/// Decides which scanned columns are numbers, how each writes them, and in what type they keep their digits.
/// A column is judged by its own cells, the delimiter and the options, and never by another column.
/// </summary>
internal sealed class ColumnTyping(DelimitedLayout layout, DelimitedOptions options)
{
    private readonly NumberStyle? declared = NumberStyle.From(options);
    private readonly bool commaSeparatesFields = layout.Delimiter == ",";

    /// <summary>The names of the variables that each remark is about.</summary>
    private readonly Dictionary<string, List<string>> remarks = [];

    public IEnumerable<string> Notes =>
        remarks.Select(remark =>
            $"{string.Join(" ", remark.Value.Take(8))}"
            + $"{(remark.Value.Count > 8 ? $" and {remark.Value.Count - 8} more" : "")}: {remark.Key}"
        );

    /// <param name="number">The column's place in the file, from 1.</param>
    public Variable ToVariable(ScannedColumn column, string name, int number)
    {
        var forced = options.IsNumericColumn(number);
        var numeric =
            !column.IsText ? column
            : options.IsStringColumn(number) ? null
            : Choose(column, name, forced);
        if (numeric is not null && numeric.Traits.HasFlag(CellTraits.TooLong))
        {
            Remark(
                name,
                forced ? "integers of over 15 digits were rounded" : "kept as text, since no numeric type holds so many digits"
            );
            numeric = forced ? numeric : null;
        }
        if (numeric is null)
        {
            return Variable.Text(name, column.Texts);
        }
        if (numeric.Traits.HasFlag(CellTraits.MissingWord))
        {
            Remark(name, "NA, N/A, NaN, #N/A or NULL was read as missing");
        }
        if (numeric.Traits.HasFlag(CellTraits.LeadingZero))
        {
            Remark(name, $"read as numbers, without their leading zeros; stringcols({number}) keeps them");
        }
        var pointsMayGroup = (column.Traits & (CellTraits.Point | CellTraits.DecimalPoint)) == CellTraits.Point;
        if (pointsMayGroup && !commaSeparatesFields && declared is null)
        {
            Remark(name, "points were read as decimal marks; if they separate thousands, add decimalseparator(,)");
        }
        if (numeric.Bytes is { } bytes)
            return Variable.Resting(name, StorageType.Byte, bytes);
        var type = TypeOf(numeric, name);
        return type.IsInteger ? Variable.Stored(name, type, numeric.Numbers) : Variable.Numeric(name, type, numeric.Numbers);
    }

    private StorageType TypeOf(ScannedColumn column, string name)
    {
        if (StorageType.SmallestIfWhole(column.Numbers) is { } whole)
        {
            return whole;
        }
        var needsDouble = column.Traits.HasFlag(CellTraits.NeedsDouble);
        if (options.RealType is null && needsDouble)
        {
            Remark(name, "stored as double to keep every digit; asfloat rounds as Stata does");
        }
        return needsDouble
            ? (options.RealType ?? StorageType.Double).PromotedFor(column.Numbers)
            : options.RealType ?? StorageType.Float;
    }

    private ScannedColumn? Choose(ScannedColumn column, string name, bool forced)
    {
        var point = Convert(column, declared ?? NumberStyle.Point);
        var comma = declared is null ? Convert(column, NumberStyle.Comma) : null;
        bool Has(char mark) => Array.Exists(column.Texts, cell => cell.Trim().Contains(mark));
        if (declared is null && (point ?? comma) is not null && Has(' '))
        {
            Remark(name, "spaces between digits were taken to separate thousands; stringcols() keeps them");
        }
        if (point is not null && (comma is null || commaSeparatesFields || !Has(',')))
        {
            if (declared is null && Has(','))
            {
                Remark(name, "commas were read as thousands separators; decimalseparator(,) reads them as decimal marks");
            }
            return point;
        }
        var needsComma = point is null && comma is not null && Has(',');
        if (needsComma && !(commaSeparatesFields && Array.TrueForAll(column.Texts, MayListCodes)))
        {
            Remark(name, "read with a decimal comma, and any points as thousands separators");
            return comma;
        }
        if (comma is not null)
        {
            var example = Array.Find(column.Texts, cell => cell.AsSpan().ContainsAny(',', '.'));
            var problem =
                $"the file does not show whether \"{example}\" has a decimal "
                + "comma; say decimalseparator(,) or decimalseparator(.)";
            Remark(name, forced ? throw new DataException(198, $"{name}: {problem}") : $"kept as text, since {problem}");
            return null;
        }
        return Mixed(column, name, forced, declared ?? (IsMostlyCommaStyle(column) ? NumberStyle.Comma : NumberStyle.Point));
    }

    /// <summary>As the answers to "choose all that apply" do: 1,3.</summary>
    private static bool MayListCodes(string cell) =>
        !cell.Contains(',')
        || Array.TrueForAll(cell.Split(','), code => code is [>= '1' and <= '9'] or [>= '1' and <= '9', >= '0' and <= '9']);

    /// <summary>For a column that also has words: some cell needs a decimal comma, and none a decimal point.</summary>
    private bool IsMostlyCommaStyle(ScannedColumn column)
    {
        bool Needs(NumberStyle style, NumberStyle other) =>
            column
                .Texts.Take(200)
                .Any(cell => style.Parse(cell, out _) != CellTraits.Text && other.Parse(cell, out _) == CellTraits.Text);
        return !commaSeparatesFields
            && Needs(NumberStyle.Comma, NumberStyle.Point)
            && !Needs(NumberStyle.Point, NumberStyle.Comma);
    }

    /// <summary>A column with words in it. Where it is mostly numbers, the user will want to know which words.</summary>
    private ScannedColumn? Mixed(ScannedColumn column, string name, bool forced, NumberStyle style)
    {
        var sample = forced ? column.Texts : column.Texts[..Math.Min(column.Texts.Length, 200)];
        var traits = Array.ConvertAll(sample, cell => style.Parse(cell, out _));
        var words = traits.Count(trait => trait == CellTraits.Text);
        if (forced || traits.Count(trait => trait.HasFlag(CellTraits.Number)) >= Math.Max(words, 1))
        {
            var row = Array.FindIndex(column.Texts, cell => style.Parse(cell, out _) == CellTraits.Text);
            var example = $"\"{StorageType.Truncate(column.Texts[row], 40)}\" in observation {row + 1}";
            Remark(
                name,
                forced
                    ? $"{words:N0} values that are not numbers became missing, such as {example}"
                    : $"kept as text because of {example}"
            );
        }
        return forced ? Convert(column, style, force: true) : null;
    }

    /// <summary>Null if a cell is not a number in this style.</summary>
    private static ScannedColumn? Convert(ScannedColumn column, NumberStyle style, bool force = false)
    {
        if (!force && column.Texts is [var first, ..] && style.Parse(first, out _) == CellTraits.Text)
        {
            return null;
        }
        var numeric = new ScannedColumn(asText: false, column.Texts.Length);
        for (var row = 0; row < column.Texts.Length; row++)
        {
            var traits = style.Parse(column.Texts[row], out var value);
            numeric.Put(row, value, traits);
            if (!force && numeric.Traits.HasFlag(CellTraits.Text))
            {
                return null;
            }
        }
        return numeric;
    }

    private void Remark(string name, string remark)
    {
        remarks.TryAdd(remark, []);
        remarks[remark].Add(name);
    }
}
