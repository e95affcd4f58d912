namespace PanelScript.Data;

/// <summary>Stata's rules for the names of variables and value labels.</summary>
internal static class Names
{
    public const int MaxLength = 32;

    public static bool IsStart(char c) => char.IsLetter(c) || c == '_';

    public static bool IsPart(char c) =>
        char.IsLetterOrDigit(c)
        || c == '_'
        || char.GetUnicodeCategory(c)
            is System.Globalization.UnicodeCategory.NonSpacingMark
                or System.Globalization.UnicodeCategory.SpacingCombiningMark;

    public static bool IsWellFormed(string name)
    {
        var wellFormed = name.Length is > 0 and <= MaxLength && IsStart(name[0]);
        foreach (var c in name)
        {
            wellFormed &= IsPart(c);
        }
        return wellFormed;
    }

    public static bool IsReserved(string name) =>
        name
            is "_all"
                or "_b"
                or "_coef"
                or "_cons"
                or "_n"
                or "_N"
                or "_pi"
                or "_pred"
                or "_rc"
                or "_se"
                or "_skip"
                or "if"
                or "in"
                or "using"
                or "with"
        || StorageType.Parse(name) is not null;

    public static bool IsValid(string name) => IsWellFormed(name) && !IsReserved(name);

    public static void Require(string name)
    {
        if (!IsValid(name))
        {
            throw new DataException(
                198,
                $"{name} invalid name",
                IsReserved(name)
                    ? $"{name} is a reserved word"
                    : $"a name has up to {MaxLength} letters, digits and underscores, and does not start with a digit"
            );
        }
    }
}
