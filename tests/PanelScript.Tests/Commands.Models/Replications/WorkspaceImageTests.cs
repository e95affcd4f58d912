using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class WorkspaceImageTests
{
    [Fact]
    public void A_task_sees_what_the_submitting_workspace_saw()
    {
        const string Look = """
            display c(type) c(level) "$greeting" text " " %21x third " " gap " " A[1, "b"] r(N)
            count if e(sample)
            margins, dydx(exper)
            outer
            """;
        using var script = new Script();
        File.WriteAllText(
            Path.Combine(script.Folder, "outer.ado"),
            "program outer\n inner\nend\nprogram inner\n display 42\nend\n"
        );
        script.Run(
            """
            set type double
            set level 90
            global greeting héllo
            scalar text = "words"
            scalar third = 1 / 3
            scalar gap = .b
            matrix A = (1, 2)
            matrix colnames A = a b
            outer
            sysuse wagepan, clear
            probit union exper if black
            count
            """
        );
        var folder = new SlurmFolder(Path.Combine(script.Folder, "run"));
        var plan = new SlurmPlan("", new("", new(null, 0)), new(1, []), [], WorkspaceImage.Of(script.Workspace));
        folder.Write(plan, WorkspaceImage.DataOf(script.Workspace));

        var (read, data) = (folder.ReadPlan(), folder.ReadData());
        using var screen = new StringWriter();
        using var restored = read.Workspace.Restore(TestCommands.Registry, data, screen);
        Assert.Equal(0, new Session(restored).Run(Look));
        Assert.Equal(script.Output(Look), screen.ToString());
    }
}
