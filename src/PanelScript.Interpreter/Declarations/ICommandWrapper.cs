namespace PanelScript.Interpreter;

/// <summary>The value of an option that changes how its whole command is run, as vce(bootstrap) does.</summary>
internal interface ICommandWrapper
{
    /// <summary>What to run in the command's place, which may be the command itself.</summary>
    ICommand Around(ICommand command);
}
