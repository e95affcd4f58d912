using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that order, check, add or drop rows.</summary>
internal static class ObservationCommands
{
    public static CommandEntry[] All =>
        [
            new("sort", () => new SortCommand()),
            new("gsort", () => new GSortCommand()),
            new("isid", () => new IsIdCommand()),
            new("duplicates report", () => new DuplicatesReportCommand()),
            new("duplicates examples", () => new DuplicatesListCommand(everyCopy: false)),
            new("duplicates list", () => new DuplicatesListCommand(everyCopy: true)),
            new("duplicates tag", () => new DuplicatesTagCommand()),
            new("duplicates drop", () => new DuplicatesDropCommand()),
            new("expand", () => new ExpandCommand()),
            new("fillin", () => new FillInCommand()),
            new("insobs", () => new InsObsCommand()),
            new("sample", () => new SampleCommand()),
            new("preserve", () => new PreserveCommand()),
            new("restore", () => new RestoreCommand()),
        ];
}
