namespace PanelScript.Commands.Data;

/// <summary>A reshape's description. It stays with the data, under Stata's keys, so that a bare reshape can go back.</summary>
/// <param name="Stubs">Each may have an @ where the value of j stands in the wide names; otherwise that is at the end.</param>
/// <param name="Values">The values of j, as they stand in names; empty to find them in the data.</param>
internal sealed record ReshapePlan(List<string> Stubs, List<string> I, string J, List<string> Values, bool IsString)
{
    /// <summary>The keys under which j's labels wait while the data are wide.</summary>
    public const string JLabelKey = "ReS_jlabel",
        JValueLabelKey = "ReS_jvallab";

    public static ReshapePlan? StoredIn(Characteristics stored) =>
        stored["ReS_Xij"] == ""
            ? null
            : new(
                Lexical.Words(stored["ReS_Xij"]),
                Lexical.Words(stored["ReS_i"]),
                stored["ReS_j"],
                Lexical.Words(stored["ReS_jv"]),
                stored["ReS_str"] == "1"
            );

    public static string WideName(string stub, string value) => stub.Contains('@') ? stub.Replace("@", value) : stub + value;

    public static string LongName(string stub) => stub.Replace("@", "");

    /// <summary>The key under which a variable's label waits while the data are wide.</summary>
    public static string LabelKey(int stub) => $"ReS_label{stub + 1}";

    public Characteristics StoreIn(Characteristics stored) =>
        stored
            .With("ReS_Xij", string.Join(' ', Stubs))
            .With("ReS_i", string.Join(' ', I))
            .With("ReS_j", J)
            .With("ReS_jv", string.Join(' ', Values))
            .With("ReS_str", IsString ? "1" : "0");
}
