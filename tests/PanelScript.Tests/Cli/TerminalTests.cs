namespace PanelScript.Tests;

/// <summary>Drives the built program in a real terminal.</summary>
public sealed class TerminalTests
{
    [NeedsFact("tmux")]
    public void A_user_completes_enters_blocks_interrupts_and_finds_the_history_again()
    {
        using var tmux = new Tmux();
        tmux.Send("sysuse keane", "Enter").ExpectPromptAfter("Keane and Wolpin");
        tmux.Send("summariz").Expect(". summariz").Send("Tab").Expect(". summarize");
        tmux.Send(" enr").Expect("summarize enr").Send("Tab").Expect("summarize enroll");
        tmux.Send("Enter").ExpectPromptAfter("12,723");
        Assert.Matches("\u001b\\[[0-9;]*msysuse", tmux.Screen("-e"));

        tmux.Send("forvalues i = 41/42 {", "Enter").Expect("41/42 {").Send("display `i' * 2", "Enter", "}", "Enter");
        tmux.ExpectPromptAfter("82\n84");
        tmux.Send("while 1 {", "Enter", "}", "Enter").Expect("working for").Send("C-c").ExpectPromptAfter("--Break--");
        tmux.Send("display _N + 1", "Enter").ExpectPromptAfter("12724");
        Assert.DoesNotContain("working for", tmux.Screen());
        tmux.Send("C-d").Expect("ended with 0");

        tmux.Restart("NO_COLOR=1").Send("Up").Expect("display _N + 1");
        Assert.DoesNotMatch("\u001b\\[[0-9;]*mdisplay", tmux.Screen("-e"));
        tmux.Send("C-u", "C-r").Expect("summarize enroll").Send("kea", "Enter").Expect(". sysuse keane");
        tmux.Send("Enter").ExpectPromptAfter("Keane and Wolpin");
    }

    [NeedsFact("tmux")]
    public void Lines_that_are_sent_run_even_before_the_prompt_is_up()
    {
        using var tmux = new Tmux(waits: false);
        tmux.Send("di 100 + 1", "Enter").Send("di 100 + 2", "Enter").Send("nonsense", "Enter", "di 100 + 3", "Enter");
        tmux.ExpectPromptAfter("\n103\n").Expect("\n101\n").Expect("\n102\n");

        tmux.Paste("#delimit ;\ndi 200\n+ 1;\n#delimit cr\nif 0 {\n\tdi 0\n} else {\n\tdi 200 ///\n + 2\n}\n", marked: false);
        tmux.ExpectPromptAfter("\n202\n").Expect("\n201\n");

        // More than a terminal's buffer holds, so it arrives in pieces.
        var lines = string.Concat(Enumerable.Range(1, 100).Select(i => $"scalar total = total + {i} // {new string('x', 40)}\n"));
        tmux.Paste($"scalar total = 0\n{lines}di total\n", marked: false).ExpectPromptAfter("\n5050\n");
        tmux.Paste($"{lines}di total\n", marked: true).ExpectPromptAfter("\n10100\n");
    }

    [NeedsFact("tmux")]
    public void A_paste_runs_if_it_ends_its_line_and_stops_at_its_first_error()
    {
        using var tmux = new Tmux();
        tmux.Paste("di 10 + 1\n", marked: true).Paste("di 10 + 2\n", marked: true).ExpectPromptAfter("\n12\n").Expect("\n11\n");
        tmux.Paste("scalar a = 111\nnonsense\nscalar a = 0", marked: true).Expect("scalar a = 0");
        Assert.DoesNotContain("r(199)", tmux.Screen());
        tmux.Send("Enter").ExpectPromptAfter("r(199)").Send("di a * 3", "Enter").ExpectPromptAfter("333");
    }

    [NeedsFact("tmux")]
    public void In_a_panel_of_few_lines_the_results_stay_in_view()
    {
        using var tmux = new Tmux(height: 12);
        tmux.Send("sysuse keane", "Enter", "summarize educ black", "Enter").ExpectPromptAfter("Variable |");
        tmux.Send("summarize enr").Expect("enroll").Expect("Variable |");
    }

    /// <summary>Reference: the first and last lines of scripts/data/wagepan.csv.</summary>
    [NeedsFact("tmux")]
    public void Browse_scrolls_cls_clears_and_a_wide_list_is_folded_on_the_screen_but_not_in_the_log()
    {
        using var tmux = new Tmux(width: 60);
        tmux.Send("sysuse wagepan", "Enter", "browse nr year lwage", "Enter").Expect("rows 1-47 of 4360");
        tmux.Expect(" 1.   13  1980").Send("End").Expect("4360.  12548  1987").Send("Right").Expect("variables 2-3 of 3");
        tmux.Send("q").ExpectPromptAfter(". browse nr");
        tmux.Send("browse", "Enter").Expect("rows 1-47").Send("di 40 + 2", "Enter").ExpectPromptAfter("\n42\n");

        tmux.Send("cls", "Enter").Until(screen => screen.Trim() == ".", "an empty screen");
        tmux.Send("log using out.log", "Enter", "list in 1", "Enter", "log close", "Enter", "di 6 * 9", "Enter");
        var shown = tmux.ExpectPromptAfter("\n54\n").Screen("-S", "-200", "-J");
        var listed = shown.Split('\n').Where(line => line.Contains("1. |")).ToList();
        Assert.True(listed.Count > 1);
        Assert.All(listed, line => Assert.InRange(line.TrimEnd().Length, 1, 60));
        Assert.Single(tmux.ReadFile("out.log").Split('\n'), line => line.Contains("1. |"));
    }
}
