using System.Globalization;

namespace PanelScript.Data;

/// <summary>
/// The unit variable, the time variable and the length of a period; either name may be null. They live in the data set's
/// characteristics under Stata's keys, so they travel with a .dta file.
/// </summary>
internal sealed record PanelSettings(string? Unit, string? Time, double Delta = 1)
{
    public static PanelSettings? From(Characteristics stored)
    {
        var unit = FirstSet(stored["iis"], stored["_TSpanel"]);
        var time = FirstSet(stored["tis"], stored["_TStvar"]);
        var delta = HexFloat.Parse(stored["_TSdelta"])
            ?? (double.TryParse(stored["_TSdelta"], CultureInfo.InvariantCulture, out var plain) ? plain : 1);
        return unit is null && time is null ? null : new(unit, time, delta > 0 && delta < Missing.Value ? delta : 1);
    }

    public static Characteristics Store(PanelSettings? settings, Characteristics stored)
    {
        var (unit, time) = (settings?.Unit ?? "", settings?.Time ?? "");
        return stored
            .With("iis", unit)
            .With("tis", time)
            .With("_TSpanel", time == "" ? "" : unit)
            .With("_TStvar", time)
            .With("_TSitrvl", time == "" ? "" : "1")
            .With("_TSdelta", time == "" ? "" : HexFloat.Format(settings!.Delta));
    }

    public static Characteristics Renamed(Characteristics stored, IReadOnlyDictionary<string, string> newNames)
    {
        foreach (var key in (string[])["iis", "tis", "_TSpanel", "_TStvar"])
        {
            stored = newNames.TryGetValue(stored[key], out var name) ? stored.With(key, name) : stored;
        }
        return stored;
    }

    private static string? FirstSet(string first, string second) =>
        first != "" ? first
        : second != "" ? second
        : null;
}
