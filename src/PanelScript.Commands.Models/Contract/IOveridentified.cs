namespace PanelScript.Commands.Models;

/// <summary>A model that may have more instruments than it needs, and that estat overid can test.</summary>
internal interface IOveridentified
{
    /// <summary>Prints the tests, and returns what goes into r().</summary>
    StoredResults TestOveridentification(OptionValues options, Workspace workspace);
}
