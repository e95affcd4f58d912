namespace PanelScript.Reporting;

/// <summary>The Greek letters that LaTeX and graphs' text know by the same names.</summary>
internal static class GreekLetters
{
    private const string Letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] Names = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    public static string? NameOf(char letter) => Letters.IndexOf(letter) is >= 0 and var index ? Names[index] : null;

    public static string? Named(string name) => Array.IndexOf(Names, name) is >= 0 and var index ? $"{Letters[index]}" : null;
}
