using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands for the names, order, labels, formats and notes of variables.</summary>
internal static class AttributeCommands
{
    public static CommandEntry[] All =>
        [
            new("fvset", () => new FvsetCommand()),
            new("labmask", () => new LabmaskCommand()),
            new("renvars", () => new RenvarsCommand()),
            new("rename", () => new RenameCommand()),
            new("renpfix", () => new RenamePrefixCommand()),
            new("order", () => new OrderCommand(sequential: false)),
            new("aorder", () => new OrderCommand(sequential: true)),
            new("move", () => new MoveCommand()),
            new("format", () => new FormatCommand()),
            new("label data", () => new LabelDataCommand()),
            new("label variable", () => new LabelVariableCommand()),
            new("label values", () => new LabelValuesCommand()),
            new("label define", () => new LabelDefineCommand()),
            new("label copy", () => new LabelCopyCommand()),
            new("label drop", () => new LabelDropCommand()),
            new("label dir", () => new LabelDirCommand()),
            new("label list", () => new LabelListCommand()),
            new("label save", () => new LabelSaveCommand()),
            new("numlabel", () => new NumLabelCommand()),
            new("notes", () => new NotesCommand()),
            new("char", () => new CharCommand()),
        ];
}
