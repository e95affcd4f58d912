namespace PanelScript.Commands.Reports;

/// <summary>How a table shows a number: a %fmt, a count of decimals, or a# for at least # significant digits.</summary>
internal sealed class CellNumberFormat(Func<double, string> show)
{
    private const int MostDecimals = 9;

    public static CellNumberFormat Parse(string text) =>
        Lexical.Unquote(text) switch
        {
            ['a', >= '1' and <= '9' and var digits] => Significant(digits - '0', fewestDecimals: 1),
            var count when int.TryParse(count, out var decimals) && decimals is >= 0 and <= 15 => Fixed(decimals),
            "g" => Parse("%9.0g"),
            var format => new(DisplayFormat.Parse(format).Text),
        };

    public static CellNumberFormat Fixed(int decimals, bool commas = false) =>
        new((DisplayFormat.Fixed(24, decimals) with { Commas = commas }).Text);

    /// <summary>Whole numbers get no decimals, and numbers from 1 up get one more digit.</summary>
    public static CellNumberFormat Significant(int digits, int fewestDecimals, bool commas = false) =>
        new(value =>
        {
            var decimals =
                value == Math.Floor(value)
                    ? 0
                    : Math.Max(
                        fewestDecimals,
                        digits - (int)Math.Floor(Math.Log10(Math.Abs(value))) - (Math.Abs(value) < 1 ? 1 : 0)
                    );
            return decimals > MostDecimals
                ? new DisplayFormat(FormatKind.Exponential, digits + 8, digits - 1).Text(value)
                : Fixed(decimals, commas).Text(value);
        });

    public string Text(double value) => Missing.Is(value) ? "." : show(value);

    public TableCell Cell(double value) => new(Text(value), CellKind.Number) { Exact = value };
}
