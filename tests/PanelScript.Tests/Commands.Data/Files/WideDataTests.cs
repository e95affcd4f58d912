using PanelScript.Data;

namespace PanelScript.Tests;

/// <summary>A data set with too many columns to keep as doubles. Reference: the formulas that the values were made by.</summary>
public sealed class WideDataTests
{
    private const string Survey = """
        set obs 33000
        generate long id = _n
        local b cond(mod(id, 50) == 1, .z, mod(id, 228) - 127)
        local i cond(mod(id, 50) == 2, .a, id - 260)
        local l cond(mod(id, 50) == 3, ., -id * 50000)
        local f cond(mod(id, 50) == 4, .k, float(1e30 / id))
        foreach type in byte int long float {
            local v = substr("`type'", 1, 1)
            global `v' ``v''
            generate `type' `v'1 = ``v''
        }
        forvalues j = 2/25 {
            foreach v in b i l f {
                clonevar `v'`j' = `v'1
            }
        }
        program define verify
            foreach v in b i l f {
                assert `v'1 == ${`v'} & `v'25 == `v'1
            }
        end
        save survey
        """;

    [Fact]
    public void Narrow_columns_keep_every_value_through_the_data_commands()
    {
        using var script = new Script().Run($"{Survey}\ndisplay");
        Assert.Contains(script.Workspace.Data.Variables, variable => !variable.CanNarrow);
        script.Run("verify\nuse survey, clear\nlist in 1/2");
        Assert.DoesNotContain(script.Workspace.Data.Variables, variable => variable.CanNarrow);
        script.Run("gsort -f3 id\nverify\ndrop if b1 < 0\nappend using survey\nsort i2\nsummarize\nverify");
        script.Run("use survey, clear\nappend using survey\nsave twice\nuse twice\nassert _N == 66000\nverify");
        script.Run("summarize");
        Assert.InRange(script.Workspace.Data.Variables.Count(variable => variable.CanNarrow), 1, 2 * WideColumns.Room(66000));
    }

    [Fact]
    public void An_edit_outlasts_narrowing_and_leaves_a_preserved_copy_alone()
    {
        using var script = new Script().Run($"{Survey}\nuse survey\npreserve\nreplace b1 = 1000.5 in 7\nrecode i2 i25 (.a = 3)");
        script.Run("summarize\nassert b1[7] == 1000.5 & i25[2] == 3 & i2[2] == 3\nrestore\nverify");
        Assert.Equal(-120, script.Number("b1[7]"));
    }

    [Fact]
    public void Appending_in_a_loop_keeps_each_part_in_its_place()
    {
        using var script = new Script().Run(
            """
            forvalues j = 1/40 {
                clear
                set obs `j'
                generate byte part = `j'
                generate name = "n" * `j'
                generate only`j' = _n / 4
                save part`j'
            }
            clear
            forvalues j = 1/40 {
                append using part`j'
                if `j' == 20 replace only3 = 9 in 1
            }
            bysort part: assert _N == part & name == "n" * part
            by part: assert only40 == cond(part == 40, _n / 4, .) & only3 == cond(part == 3, _n / 4, cond(part == 1, 9, .))
            """
        );
        Assert.Equal(820, script.Number("_N"));
    }
}
