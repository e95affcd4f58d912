using PanelScript.Cli;

namespace PanelScript.Tests;

/// <summary>Nothing shows a rehearsal that fails, or never begins: the first fit is only slower.</summary>
public class RehearsalTests
{
    [Fact]
    public void Both_rehearsals_run_to_their_end()
    {
        Assert.True(Rehearsal.OfEngine().Converged);
        Assert.Equal(0, Rehearsal.OfCommand());
    }

    [Fact]
    public void A_model_is_seen_in_a_command_or_a_do_file()
    {
        Assert.True(Rehearsal.NamesModel("xtunbal y L.y x"));
        Assert.True(Rehearsal.NamesModel(Repository.PathOf("scripts/union.do")));
        Assert.False(Rehearsal.NamesModel("display 1"));
        Assert.False(Rehearsal.NamesModel(Repository.PathOf("scripts/absent.do")));
    }
}
