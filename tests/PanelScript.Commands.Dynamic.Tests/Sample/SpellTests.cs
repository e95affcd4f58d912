namespace PanelScript.Tests;

/// <summary>
/// Reference: the rules under "The sample" in docs/xtunbal.md, applied by hand to unit 1, which is seen from 2001 to 2008.
/// </summary>
public sealed class SpellTests
{
    [Theory]
    [InlineData("", "L.y x", "", "2 3 4 5 6 7 8", 0)]
    [InlineData("", "x", "", "1 2 3 4 5 6 7 8", 0)]
    [InlineData("", "L(1/2).y x", "", "3 4 5 6 7 8", 0)]
    [InlineData("", "L.y L.x", "", "2 3 4 5 6 7 8", 0)]
    [InlineData("", "L.y L2.x", "", "3 4 5 6 7 8", 1200)]
    [InlineData("", "L.y x", "ic(heckman)", "1 2 3 4 5 6 7 8", 0)]
    [InlineData("drop in 3", "L.y x", "", "5 6 7 8", 2)]
    [InlineData("drop in 3", "L.y x", "gaps(drop)", "", 7)]
    [InlineData("drop in 4/5", "L.y x", "", "2 3", 3)]
    [InlineData("drop in 2", "L.y x", "gaps(drop)", "", 7)]
    [InlineData("replace y = . in 3", "L.y x", "", "5 6 7 8", 3)]
    [InlineData("replace x = . in 3", "L.y x", "", "4 5 6 7 8", 2)]
    [InlineData("replace x = . in 3", "L.y x", "initial(x)", "5 6 7 8", 3)]
    [InlineData("replace x = . in 1", "L.y x", "ic(heckman)", "2 3 4 5 6 7 8", 1)]
    [InlineData("replace x = . in 8", "L.y x", "gaps(drop)", "2 3 4 5 6 7", 1)]
    [InlineData("drop in 3/8", "L.y x", "", "", 2)]
    [InlineData("drop in 3/8", "L.y x", "minperiods(2)", "2", 0)]
    [InlineData("replace id = . in 8", "L.y x", "", "2 3 4 5 6 7", 1)]
    public void Each_unit_keeps_its_longest_spell_and_every_other_row_is_counted(
        string change,
        string regressors,
        string options,
        string modelled,
        int leftOut
    )
    {
        using var script = Fits.Unbalanced($"{change}\nxtunbal y {regressors}, by(none) {options}");
        var data = script.Workspace.Data;
        var years = Interpreter
            .EstimationResults.SampleRows(data)
            .Where(row => data["id"].Numbers[row] == 1)
            .Select(row => data["year"].Numbers[row] - 2000);
        Assert.Equal(modelled, string.Join(' ', years));
        Assert.Equal(leftOut, script.Number("e(N_out)"));
    }
}
