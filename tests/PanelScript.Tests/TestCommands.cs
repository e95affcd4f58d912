using PanelScript.Interpreter;

namespace PanelScript.Tests;

internal static class TestCommands
{
    public static CommandRegistry Registry => BuiltIns.Commands;
}
