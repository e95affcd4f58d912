using System.Diagnostics;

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

    [Fact]
    public void A_link_in_a_linked_folder_leads_where_the_system_says()
    {
        if (OperatingSystem.IsWindows())
            return;
        Shell("mkdir -p store/project; ln -s store/project data; ln -s ../panel.dta data/link.dta; echo other > panel.dta");
        Assert.False(AtomicFile.Write(Path.Combine(_folder, "data/link.dta"), replace: false, stream => stream.Write("new"u8)));
        Assert.Equal("new other", Shell("cat data/link.dta; printf ' '; cat panel.dta"));
        Assert.Equal("new", File.ReadAllText(Links.FullPath("data/../panel.dta", _folder)));
    }

    [Fact]
    public async Task Hard_links_pipes_and_the_group_are_kept()
    {
        if (!OperatingSystem.IsLinux())
            return;

        // Root may give a file any group, and others one of their own.
        Shell("echo older > a; ln a b; mkfifo pipe; touch team");
        var group = Shell("chgrp 2000 team || chgrp $(id -G | sed 's/.* //') team; stat -c %g team");
        var reader = Task.Run(() => Shell("cat pipe"));
        foreach (var name in (string[])["a", "pipe", "team"])
            AtomicFile.Write(Path.Combine(_folder, name), replace: true, stream => stream.Write("new"u8));
        Assert.Equal("new", await reader);
        Assert.Equal($"new 2 fifo {group}", Shell("echo $(cat b) $(stat -c %h a) $(stat -c %F pipe) $(stat -c %g team)"));
        Assert.Equal(4, Directory.GetFileSystemEntries(_folder).Length);
    }

    [Fact]
    public void A_rename_that_is_held_up_is_tried_again_but_not_for_ever()
    {
        var (sharingViolation, waits) = (new IOException("in use", unchecked((int)0x80070020)), new List<int>());
        AtomicFile.Patiently(() => _ = waits.Count < 3 ? throw sharingViolation : 0, waits.Add);
        Assert.Equal(3, waits.Count);
        Assert.Throws<IOException>(() => AtomicFile.Patiently(() => throw sharingViolation, waits.Add));
        Assert.Throws<FileNotFoundException>(() =>
            AtomicFile.Patiently(() => throw new FileNotFoundException(), _ => Assert.Fail())
        );
    }

    private string Shell(string commands)
    {
        var start = new ProcessStartInfo("sh", ["-c", commands]) { WorkingDirectory = _folder, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd().Trim();
    }
}
