using System.Text.Json.Nodes;

namespace PanelScript.Tests;

/// <summary>The installed kernel, through Jupyter's own client.</summary>
public sealed class JupyterTests
{
    private const string Install = """
        export HOME=$HERE JUPYTER_DATA_DIR=$HERE/jupyter JUPYTER_RUNTIME_DIR=$HERE/run
        $PS --install-kernel >/dev/null

        """;

    /// <summary>Reference for the effect: the independent likelihood that ScriptTests names.</summary>
    [NeedsFact("jupyter-nbconvert")]
    public void The_notebook_that_we_ship_runs()
    {
        using var sandbox = new Sandbox().With("in.ipynb", File.ReadAllText(Repository.PathOf("scripts/employment.ipynb")));
        var printed = sandbox.Run(
            Install + "jupyter-nbconvert --execute --to notebook --output out in.ipynb >log 2>&1 && cat out.ipynb || cat log"
        );
        Assert.True(printed.StartsWith('{'), printed);
        var outputs = JsonNode.Parse(printed)!["cells"]!.AsArray().SelectMany(cell => cell!["outputs"]?.AsArray() ?? []).ToList();
        Assert.Contains("L.employ |   .32309", printed);
        Assert.Equal(
            ["text/html", "text/html", "image/png"],
            outputs.Select(output => output!["data"]?.AsObject().First().Key).OfType<string>()
        );
    }

    [NeedsFact("jupyter-nbconvert")]
    public void A_client_streams_interrupts_completes_and_cannot_get_in_without_the_key()
    {
        using var sandbox = new Sandbox();

        // The Python that has Jupyter may not be the first on the path.
        const string Python = "$(sed -n '1s/^#! *//p' \"$(command -v jupyter-nbconvert)\")";
        Assert.Equal(
            """
            listens on 127.0.0.1 only: 5 ports
            while running: started
            interrupted: error r(1)
            queued behind it: aborted
            data kept: 12723
            completed: employ
            help: True
            after a forged message: 12723
            heartbeat: ping
            exit code: 0
            """,
            sandbox.Run($"{Install}{Python} -W ignore '{Repository.PathOf("tests/PanelScript.Tests/Cli/jupyter-client.py")}'")
        );
    }
}
