using PanelScript.Cli;

namespace PanelScript.Tests;

public sealed class EditorTests
{
    [NeedsFact("nvim")]
    public void Neovim_gets_findings_as_the_text_changes_and_completion_and_help()
    {
        using var sandbox = new Sandbox()
            .With("my job.do", "sysuse keane\nxtunbal employ L.employ, intpionts(12)")
            .With("client.lua", File.ReadAllText(Repository.PathOf("tests/PanelScript.Tests/Cli/neovim-client.lua")));
        Assert.Equal(
            """
            2:25-34 option intpionts() not allowed; did you mean intpoints?
            xtunbal y L.y, ic(heckman
            xtunbal - Dynamic random-effects model for an unbalanced panel
            exit code 0
            """,
            sandbox.Run("HOME=$HERE nvim --headless --clean -n 'my job.do' -c 'luafile client.lua' </dev/null")
        );
    }

    [NeedsFact("node")]
    public void The_VS_Code_extension_sends_whole_commands()
    {
        using var sandbox = new Sandbox();
        var (client, extension) = ("tests/PanelScript.Tests/Cli/vscode-client.js", "grammar/vscode");
        Assert.Equal(
            """
            starts panelscript --lsp
            opens panelscript in /study
            sends «regress y x ///|  z»
            sends «use a»
            sends «#delimit ;|list x;»
            sends «do "/study/\$job.do"»
            """,
            sandbox.Run($"node '{Repository.PathOf(client)}' '{Repository.PathOf(extension)}'")
        );
    }

    [Theory]
    [InlineData("display 1\r\n  bogus x\r\n", "Error 1:2-1:9")]
    [InlineData("regress y robst, ///\n   level(90) robst", "Error 1:13-1:18")]
    [InlineData("capture bogus x", "Warning 0:0-0:15")]
    [InlineData("display 1\nforeach v in a {\ndisplay 2", "Error 1:0-1:16")]
    [InlineData("\uFEFFdisplay 1", "")]
    [InlineData("", "")]
    public void A_finding_marks_the_option_at_fault_or_else_the_line(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Concat(
                from finding in new OpenDocument("untitled:Untitled-1", text).Check()
                let range = finding.Range
                select $"{finding.Severity} {range.Start.Line}:{range.Start.Character}-{range.End.Line}:{range.End.Character}"
            )
        );

    [Fact]
    public void A_file_is_checked_in_its_own_folder_and_not_run()
    {
        using var script = new Script();
        File.WriteAllText(Path.Combine(script.Folder, "mine.ado"), "program mine\nend\n");
        File.WriteAllText(Path.Combine(script.Folder, "other.do"), "bogus x\n");
        var uri = new Uri(Path.Combine(script.Folder, "job.do")).AbsoluteUri;
        Assert.Empty(new OpenDocument(uri, "mine\ndo other\nerase other.do").Check());
        Assert.True(File.Exists(Path.Combine(script.Folder, "other.do")));
    }

    [Fact]
    public void A_position_beyond_the_text_means_its_end() =>
        Assert.Equal("xtunbal", Assert.Single(new OpenDocument("untitled:1", "xtunb").Complete(new(9, 99))).Label);

    [LinuxFact]
    public void Input_that_breaks_the_protocol_gets_a_cause_and_no_stack_trace()
    {
        const string Hover = """{"jsonrpc":"2.0","id":1,"method":"textDocument/hover","params":{}}""";
        using var sandbox = new Sandbox().With("request", $"Content-Length: {Hover.Length + 1}\r\n\r\n{Hover}");
        var printed = sandbox.Run(
            "{ cat request; await 'grep error out'; printf 'Content-Length: 3\\r\\n\\r\\n{x}'; } | $PS --lsp >out; cat out"
        );
        Assert.StartsWith("panelscript: the input does not follow the Language Server Protocol", printed);
        Assert.Contains("\"error\"", printed);
        Assert.DoesNotContain("   at ", printed);
    }

    /// <summary>A plain run must not pay for the kernel or the server. Linux lists the files that a process has mapped.</summary>
    [LinuxFact]
    public void A_plain_run_loads_neither_the_kernel_nor_the_server()
    {
        using var sandbox = new Sandbox();
        var loaded = sandbox.Run(
            "mkfifo in; $PS <in >out & exec 3>in; echo 'display 6 * 7' >&3; await 'grep 42 out'; cat /proc/$!/maps"
        );
        Assert.Contains("PanelScript.Interpreter.dll", loaded);
        Assert.DoesNotMatch("NetMQ|StreamJsonRpc|PrettyPrompt", loaded);
    }
}
