namespace PanelScript.Interpreter;

/// <summary>The macros whose contents are certain without running anything. Any other expands to <see cref="Unknown"/>.</summary>
internal sealed class KnownMacros : IMacroSource
{
    /// <summary>A letter that no script uses, so that text around it still splits into words.</summary>
    public const char Unknown = '\u01C2';

    public Dictionary<string, string> Locals { get; set; } = [];

    public Dictionary<string, string> Globals { get; set; } = [];

    public string Local(string name) => Locals.GetValueOrDefault(name, $"{Unknown}");

    public string Global(string name) => Globals.GetValueOrDefault(name, $"{Unknown}");

    public string Inline(string text)
    {
        Locals.Remove(text.Trim('+', '-', ' '));
        return $"{Unknown}";
    }

    /// <summary>Follows local or global. Only plain text is certain.</summary>
    public void Define(string definition, bool isLocal)
    {
        var (name, rest) = Lexical.SplitName(definition.TrimStart('+', '-'));
        var macros = isLocal ? Locals : Globals;
        if (name.Contains(Unknown))
            macros.Clear();
        else if (rest is ['=' or ':', ..] || definition is ['+' or '-', ..])
            macros.Remove(name);
        else
            macros[name] = MacroCommand.Literal(rest);
    }

    /// <summary>Runs a check of statements that may or may not run, and forgets every macro that they would change.</summary>
    public void Perhaps(Action check)
    {
        var (locals, globals) = (new Dictionary<string, string>(Locals), new Dictionary<string, string>(Globals));
        check();
        (Locals, Globals) = (Locals.Intersect(locals).ToDictionary(), Globals.Intersect(globals).ToDictionary());
    }
}
