using PanelScript.Commands.Dynamic;
using PanelScript.Commands.Reports;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>
/// Every command of PanelScript. The lists are here, and name each class only inside a lambda, so that a project of commands is
/// loaded when one of them is first used.
/// </summary>
internal static class BuiltIns
{
    public static CommandRegistry Commands { get; } =
        new([
            .. CommandFamilies.Models,
            new("Tables", TableCommands.All),
            new("Plots", PlotCommands.All),
            .. CommandFamilies.LanguageAndData,
        ])
        {
            ReservedWords = ReservedWords.All,
            Services = wanted => wanted == typeof(IDynamicPlots) ? new DynamicPlots() : null,
        };
}
