using PanelScript.Data;
using PanelScript.Estimation;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

public class InterruptionTests
{
    [Theory]
    [InlineData("regress lwage i.year")]
    [InlineData("xtreg lwage exper, fe")]
    [InlineData("ivregress 2sls lwage (educ = black)")]
    [InlineData("generate p = invchi2(3, runiform())")]
    [InlineData("tabulate year, generate(d)")]
    [InlineData("separate lwage, by(year)")]
    [InlineData("xtile q = lwage in 1/9")]
    [InlineData("kdensity lwage, bwidth(1)")]
    [InlineData("list")]
    [InlineData("correlate lwage educ")]
    [InlineData("matrix accum XX = lwage educ")]
    public void A_break_that_comes_once_a_command_has_begun_stops_it(string command)
    {
        using var script = new Script().Run("sysuse wagepan, clear\nxtset nr year");
        var (word, arguments) = Syntax.Lexical.SplitName(command);
        var chosen = CommandRegistry.Choose(script.Workspace.Commands.StartingWith(word), ref arguments);
        var call = Invocation.Parse(chosen.Syntax, new(command, new(command, default!)), arguments);
        using var heeding = Interruption.Heeding(new(canceled: true));
        Assert.Throws<OperationCanceledException>(() => chosen.Run(call, script.Workspace));
    }

    [Fact]
    public void A_break_reaches_no_other_work()
    {
        var model = new LinearModel(
            [1, 2, 4],
            [
                [0, 1, 2],
            ],
            [0, 1, 2]
        );
        using (Interruption.Heeding(new(canceled: true)))
            Assert.Throws<OperationCanceledException>(model.Fit);
        Assert.Equal(1.5, model.Fit().Slopes[0], 1e-12);
    }
}
