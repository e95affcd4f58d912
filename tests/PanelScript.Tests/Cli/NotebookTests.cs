using System.Text;
using System.Text.Json.Nodes;
using PanelScript.Cli;

namespace PanelScript.Tests;

/// <summary>The kernel's answers and its message format, without Jupyter.</summary>
public sealed class NotebookTests : IDisposable
{
    private readonly List<(string Type, JsonObject Content)> _shown = [];
    private readonly NotebookSession _notebook;

    public NotebookTests() => _notebook = new((type, content, _) => _shown.Add((type, content)), null);

    [Fact]
    public void A_failure_ends_the_cell_with_its_line_and_keeps_what_came_before()
    {
        var reply = Run("set obs 3\ndisplay 6 * 7\nsummarize nothing\ndisplay 0");
        Assert.Equal(["execute_input", "stream", "error"], _shown.Select(one => one.Type));
        Assert.EndsWith("42\n", (string?)_shown[1].Content["text"]);
        Assert.Equal(("error", "r(111)"), ((string?)reply["status"], (string?)reply["ename"]));
        Assert.Contains("at cell:3", (string?)reply["traceback"]![1]);

        Run("exit\nclear");
        Assert.Equal(3, (int?)Run("display _N")["execution_count"]);
        Assert.Equal("3\n", (string?)_shown[^1].Content["text"]);
    }

    [Fact]
    public void Text_tables_and_graphs_come_in_order_and_labels_stay_text()
    {
        Run("sysuse wagepan\nlabel variable educ \"<b>R&D\"\nquietly regress lwage educ\ngenerate s = \"<i>\"");
        _shown.Clear();
        Run("esttab, label\ndisplay 1\nscatter lwage educ in 1/9\nbrowse s\nesttab, tex\nquietly esttab\ncls");
        Assert.Equal(
            ["execute_input", "display_data", "stream", "display_data", "display_data", "stream", "clear_output"],
            _shown.Select(one => one.Type)
        );
        Assert.Contains("<td>&lt;b&gt;R&amp;D</td>", Data(1, "text/html"));
        Assert.Contains("<b>R&D", Data(1, "text/plain"));
        Assert.Equal("PNG"u8.ToArray(), Convert.FromBase64String(Data(3, "image/png"))[1..4]);
        Assert.Contains("<tr><th>200</th><td>&lt;i&gt;</td></tr>\n</tbody>", Data(4, "text/html"));
        Assert.Contains("the first 200 of 4,360 rows", Data(4, "text/html"));
    }

    [Fact]
    public void The_caret_is_counted_in_code_points()
    {
        var reply = Ask("complete_request", new() { ["code"] = "* 😀\nxtun y", ["cursor_pos"] = 8 });
        Assert.Equal(("xtunbal", 4, 8), ((string?)reply["matches"]![0], (int)reply["cursor_start"]!, (int)reply["cursor_end"]!));
    }

    /// <summary>Reference: printf '{"msg_type":"x"}{}{}{}' | openssl dgst -sha256 -hmac secret.</summary>
    [Theory]
    [InlineData("26d0a3c8b5422579aa6a8453b7ef5535ed8bcaae3d8448eb8b6775b776e662aa", "{}", true)]
    [InlineData("26d0a3c8b5422579aa6a8453b7ef5535ed8bcaae3d8448eb8b6775b776e662aa", "{\"code\":\"clear\"}", false)]
    [InlineData("", "{}", false)]
    public void Only_a_message_with_the_right_signature_is_read(string signature, string content, bool isRead)
    {
        string[] frames = ["client", "<IDS|MSG>", signature, "{\"msg_type\":\"x\"}", "{}", "{}", content];
        Assert.Equal(isRead, new Wire("secret").Read([.. frames.Select(Encoding.UTF8.GetBytes)]) is not null);
    }

    [LinuxTheory]
    [InlineData("", "not a Jupyter connection file")]
    [InlineData("{\"ip\": \"127.0.0.1\"}", "it needs ip, key and five ports")]
    [InlineData("{\"ip\": \"127.0.0.1\", \"transport\": \"ipc\", PORTS}", "its transport is ipc, not tcp")]
    public void A_bad_connection_file_is_named(string text, string problem)
    {
        const string Ports = """
            "key": "k", "shell_port": 1, "iopub_port": 1, "stdin_port": 1, "control_port": 1, "hb_port": 1
            """;
        using var sandbox = new Sandbox().With("c.json", text.Replace("PORTS", Ports));
        var printed = sandbox.Run("$PS --kernel c.json; echo $?");
        Assert.Matches($"^panelscript: the kernel cannot use c.json: .*{problem}.*\n1$", printed);
    }

    public void Dispose() => _notebook.Dispose();

    private string Data(int place, string type) => (string)_shown[place].Content["data"]![type]!;

    private JsonObject Run(string code) => Ask("execute_request", new() { ["code"] = code });

    private JsonObject Ask(string type, JsonObject content) => _notebook.Answer(new([], type, [], content))!;
}
