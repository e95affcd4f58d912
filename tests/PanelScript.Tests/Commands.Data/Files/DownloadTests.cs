using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PanelScript.Tests;

/// <summary>Each test has a server of its own on loopback, which serves the script's folder data/.</summary>
public sealed class DownloadTests : IDisposable
{
    private readonly Script _script = new Script().Run("set obs 3\ngenerate x = _n\nsave data/three\nclear");
    private readonly TcpListener _server = new(IPAddress.Loopback, 0);

    public DownloadTests()
    {
        _server.Start();
        _ = Task.Run(Serve);
    }

    private string Site => $"http://{_server.LocalEndpoint}";

    public void Dispose()
    {
        _server.Dispose();
        _script.Dispose();
    }

    [Theory]
    [InlineData("use SITE/three", 3)]
    [InlineData("use x if x > 1 using \"SITE/three.dta\"", 2)]
    [InlineData("use data/three\nappend using SITE/three", 6)]
    [InlineData("webuse set SITE/\nwebuse three, clear", 3)]
    [InlineData("import delimited SITE/empluk.csv", 1031)]
    [InlineData("copy SITE/three.dta .\nuse three", 3)]
    public void A_file_is_read_from_its_address(string commands, int rows) =>
        Assert.Equal(rows, _script.Run(commands.Replace("SITE", Site)).Number("_N"));

    [Theory]
    [InlineData("use SITE/absent", 601, "answered 404")]
    [InlineData("import delimited SITE/page.csv", 610, "is a web page")]
    [InlineData("copy SITE/cut.csv kept.csv", 677, "could not be downloaded")]
    [InlineData("copy data/three.dta SITE/three.dta", 633, "cannot be copied to a URL")]
    public void A_failure_names_its_cause_and_leaves_nothing(string command, int code, string cause)
    {
        File.WriteAllText(Path.Combine(_script.Folder, "data/page.csv"), "\n<!DOCTYPE html>\n<p>1,2");
        File.WriteAllText(Path.Combine(_script.Folder, "data/cut.csv"), "a,b\n1,2\n");
        Assert.Contains(cause, _script.Output(command.Replace("SITE", Site)));
        Assert.Equal(code, _script.Code);
        Assert.Empty(Directory.GetFiles(_script.Folder));
    }

    [Fact]
    public void Downloaded_data_need_a_name_to_be_saved()
    {
        _script.Run($"use {Site}/three").Output("save, replace");
        Assert.NotEqual(0, _script.Code);
    }

    private async Task Serve()
    {
        while (true)
        {
            using var client = await _server.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            var name = (await reader.ReadLineAsync())!.Split(' ')[1];
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }
            var path = Path.Combine(_script.Folder, "data" + name);
            var (status, body) = File.Exists(path) ? ("200 OK", await File.ReadAllBytesAsync(path)) : ("404 Not Found", []);
            var promised = body.Length + (name == "/cut.csv" ? 10 : 0);
            byte[] reply = [.. Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nContent-Length: {promised}\r\n\r\n"), .. body];
            await reader.BaseStream.WriteAsync(reply);
        }
    }
}
