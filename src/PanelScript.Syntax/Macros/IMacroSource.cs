namespace PanelScript.Syntax;

/// <summary>What macro expansion needs from whoever holds the macros and the data.</summary>
internal interface IMacroSource
{
    /// <summary>The local macro's contents; empty if it does not exist.</summary>
    string Local(string name);

    string Global(string name);

    /// <summary>
    /// The value of anything but a name between the quotes: <c>=exp</c>, <c>:function</c>, <c>++i</c>, <c>r(N)</c>.
    /// </summary>
    string Inline(string text);
}
