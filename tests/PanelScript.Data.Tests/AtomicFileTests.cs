namespace PanelScript.Data.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("panelscript-test-").FullName;

    private string Target => Path.Combine(_folder, "panel.dta");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_full_disk_leaves_the_old_file_whole_and_no_litter()
    {
        File.WriteAllText(Target, "old");
        var fault = Assert.Throws<DataException>(() => AtomicFile.Write(Target, replace: true, stream =>
            {
                stream.Write(new byte[200_000]);
                Assert.Equal("old", File.ReadAllText(Target)); // what a process killed now would leave
                throw new IOException("No space left on device");
            }));
        Assert.Equal(693, fault.Code);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
    }

    [Fact]
    public void An_interrupted_save_leaves_the_old_file_whole()
    {
        File.WriteAllText(Target, "old");
        Assert.Throws<OperationCanceledException>(() =>
            AtomicFile.Write(Target, replace: true, stream =>
                DtaWriter.Write(RandomData.Create(1), stream, cancel: new(canceled: true))
            )
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
    }

    [Fact]
    public void Nothing_is_overwritten_without_replace()
    {
        File.WriteAllText(Target, "old");
        Assert.Equal(
            602,
            Assert.Throws<DataException>(() => AtomicFile.Write(Target, replace: false, stream => stream.WriteByte(1))).Code
        );
        Assert.Equal("old", File.ReadAllText(Target));
    }

    [Fact]
    public void Replacing_keeps_links_and_permissions()
    {
        if (OperatingSystem.IsWindows())
            return; // links need privileges there
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(Target, "old");
        File.SetUnixFileMode(Target, Private);
        var link = File.CreateSymbolicLink(Path.Combine(_folder, "link.dta"), "panel.dta").FullName;

        AtomicFile.Write(link, replace: true, stream => stream.Write("new"u8));
        Assert.Equal(("new", Private), (File.ReadAllText(Target), File.GetUnixFileMode(Target)));
    }
}
