using System.Globalization;

namespace PanelScript.Interpreter;

/// <summary>The formats in which results are usually shown, without padding.</summary>
internal static class Numbers
{
    /// <summary>%9.0g, or another width.</summary>
    public static string General(double x, int width = 9) => DisplayFormat.General(width).Text(Missing.Normalize(x));

    /// <summary>%.df.</summary>
    public static string Fixed(double x, int decimals) => DisplayFormat.Fixed(16, decimals).Text(Missing.Normalize(x));

    /// <summary>A count, with thousands separators. A sum of weights may have decimals.</summary>
    public static string Count(double x) =>
        x == Math.Floor(x) && Math.Abs(x) < 1e15
            ? x.ToString("N0", CultureInfo.InvariantCulture)
            : (DisplayFormat.General(10) with { Commas = true }).Text(Missing.Normalize(x));

    /// <summary>"1 observation", "2,400 observations".</summary>
    public static string Counted(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>%18.0g: what a number becomes in a macro.</summary>
    public static string ForMacro(double x) =>
        x == Math.Floor(x) && Math.Abs(x) < 1e15 ? ((long)x).ToString(CultureInfo.InvariantCulture) : General(x, 18);
}
