using PanelScript.Kernels;

namespace PanelScript.Tests;

public sealed class KernelCacheTests : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("panelscript-test-").FullName;
    private int _compilations;

    private string Folder => Path.Combine(_root, "kernels");

    [Fact]
    public void Each_source_is_compiled_once()
    {
        Assert.Equal(["a", "b", "a"], [Get("a"), Get("b"), Get("a")]);
        Assert.Equal(2, _compilations);
    }

    [Theory, InlineData(0), InlineData(10), InlineData(34)]
    public void A_damaged_entry_is_rebuilt(int bytesLeft)
    {
        Get("source");
        var entry = Directory.GetFiles(Folder).Single();
        File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..bytesLeft]);
        Assert.Equal(["source", "source"], [Get("source"), Get("source")]);
        Assert.Equal(2, _compilations);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_costs_only_time()
    {
        File.WriteAllText(Folder, "a file is in the way");
        Assert.Equal(["a", "a"], [Get("a"), Get("a")]);
        Assert.Equal(2, _compilations);
    }

    [Fact]
    public void A_folder_open_to_others_is_not_used()
    {
        if (OperatingSystem.IsWindows())
            return;
        Get("a");
        File.SetUnixFileMode(Folder, File.GetUnixFileMode(Folder) | UnixFileMode.OtherWrite);
        Get("a");
        Assert.Equal(2, _compilations);
    }

    [Fact]
    public void Writers_can_share_a_folder()
    {
        Parallel.For(0, 32, _ => Assert.Equal("a", Get("a")));
        Assert.Single(Directory.GetFiles(Folder));
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private string Get(string source) => System.Text.Encoding.UTF8.GetString(new KernelCache(Folder).GetOrAdd(source, text =>
            {
                Interlocked.Increment(ref _compilations);
                return System.Text.Encoding.UTF8.GetBytes(text);
            }));
}
