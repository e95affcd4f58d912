using PanelScript.Interpreter;

namespace PanelScript.Tests;

internal static class TestCommands
{
    public static CommandRegistry Registry { get; } = new([.. CommandFamilies.Models, .. CommandFamilies.LanguageAndData]);
}
