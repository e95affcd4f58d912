using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>Tables on a terminal that is too narrow for them. The reference is the same table, not folded.</summary>
public sealed class FoldingTests
{
    [Theory]
    [InlineData("list in 1/7", 50)]
    [InlineData("list nr year lwage educ exper married union in 1/3, noobs clean", 30)]
    [InlineData("tabulate union educ", 60)]
    [InlineData("tabstat nr year lwage educ exper married, statistics(mean sd)", 45)]
    [InlineData("summarize lwage married", 45)]
    [InlineData("esttab a a a a a, se mgroups(One Two, pattern(1 0 0 1 0) span) title(Wages)", 60)]
    public void A_folded_table_fits_and_keeps_every_cell_whole(string command, int width)
    {
        using var script = new Script().Run("sysuse wagepan\nregress lwage educ\nestimates store a");
        var whole = script.Output(command);
        script.Workspace.Output.Width = () => width;
        var folded = script.Output(command);

        Assert.True(Panels.WidthOf(whole) > width && Panels.WidthOf(folded) <= width, folded);
        var times = Words(folded);
        Assert.All(Words(whole), word => Assert.True(times.GetValueOrDefault(word.Key) >= word.Value, $"{word.Key}\n{folded}"));
        Assert.Empty(times.Keys.Except(Words(whole).Keys).ToList());
    }

    [Fact]
    public void Each_part_has_the_labels_and_a_note_comes_once()
    {
        var table = new TextTable(Column.Right(4), Column.Bar, Column.Right(6), Column.Right(6), Column.Right(6))
            .Text("     |      Robust")
            .Row("", "b", "se", "z")
            .Rule()
            .Row("x", "1.5", ".5", "3")
            .Text("A note.");
        Assert.Equal(
            """
                 |
                 |     b
            -----+------
               x |   1.5

                 |Robust
                 |    se
            -----+------
               x |    .5

                 |
                 |     z
            -----+------
               x |     3
            A note.

            """,
            table.Folded(12)
        );
    }

    [Fact]
    public void An_interval_stays_in_one_part_and_an_empty_column_makes_none()
    {
        using var script = new Script().Run("sysuse wagepan\nxtset nr year");
        script.Workspace.Output.Width = () => 70;
        var folded = script.Output("xtunbal union L.union, vce(robust)");
        Assert.Matches(@"\n\(Std. Err. adjusted .*\)\n", folded);
        Assert.Contains("union |     [95% Conf. Interval]\n", folded);
        Assert.Single(folded.Split('\n'), line => line.StartsWith("Group", StringComparison.Ordinal));
    }

    private static Dictionary<string, int> Words(string text) =>
        text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word.Any(char.IsLetterOrDigit))
            .CountBy(word => word)
            .ToDictionary();
}
