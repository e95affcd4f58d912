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
            Services = wanted =>
                wanted == typeof(StoredResultGuide) ? ResultGuide
                : wanted == typeof(IDynamicPlots) ? new DynamicPlots()
                : null,
        };

    private static StoredResultGuide ResultGuide =>
        field ??= new(Resource("stored-names.list"), Resource("stored-meanings.list"));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(BuiltIns).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
