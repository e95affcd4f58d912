using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>Reads back the names that <see cref="Regressor.NameWhen"/> writes.</summary>
internal static partial class RegressorNames
{
    /// <summary>Null for a name that is no regressor's, such as _cons.</summary>
    public static Regressor? Parse(string name, bool isBase = false)
    {
        var parts = Array.ConvertAll(name.Split('#'), part => FactorName().Match(part));
        return Array.TrueForAll(parts, part => part.Success && part.Groups["variable"].Value != CoefficientName.Constant)
            ? new(Array.ConvertAll(parts, Read), isBase)
            : null;
    }

    private static Factor Read(Match part) =>
        new(
            part.Groups["variable"].Value,
            part.Groups["time"].Value,
            part.Groups["level"].Success ? double.Parse(part.Groups["level"].Value, CultureInfo.InvariantCulture) : null,
            IsBaseLevel: part.Groups["marks"].Value == "b"
        );

    [GeneratedRegex(@"^(?:(?<level>\d+)?(?<marks>[bnoc]*)(?<time>[LFDS][LFDS\d]*)?\.)?(?<variable>\w+)$")]
    private static partial Regex FactorName();
}
