using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace PanelScript.Data;

/// <summary>What a rename over a file would lose, and .NET does not show. It is read on Linux only.</summary>
internal sealed record FileIdentity(string Path, uint Owner, uint Group, uint Names, bool IsRegular)
{
    private static readonly string[] AccessLists = ["system.posix_acl_access", "system.nfs4_acl"];

    /// <summary>Null if there is no such file, or the system does not say.</summary>
    public static FileIdentity? Of(string path)
    {
        const int WorkingFolder = -100,
            BasicFields = 0x7FF,
            KindMask = 0xF000,
            RegularKind = 0x8000;
        try
        {
            return OperatingSystem.IsLinux() && Statx(WorkingFolder, Native(path), 0, BasicFields, out var status) == 0
                ? new(path, status.Owner, status.Group, status.Names, (status.Mode & KindMask) == RegularKind)
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null; // a C library from before 2018
        }
    }

    /// <summary>Gives a new file this one's owner, group and access lists. False if it cannot take this one's place.</summary>
    [UnsupportedOSPlatform("windows")]
    public bool TryPassTo(SafeFileHandle file)
    {
        var (descriptor, list) = ((int)file.DangerousGetHandle(), new byte[1 << 16]);
        return Names == 1
            && ChangeOwner(descriptor, Owner, Group) == 0
            && Array.TrueForAll(AccessLists, name =>
                GetAttribute(Native(Path), Native(name), list, list.Length) is var length
                && (length <= 0 || SetAttribute(descriptor, Native(name), list, length, 0) == 0)
            );
    }

    private static byte[] Native(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int fields, out Status status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint owner, uint group);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint GetAttribute(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc", EntryPoint = "fsetxattr")]
    private static extern int SetAttribute(int descriptor, byte[] name, byte[] value, nint size, int flags);

    /// <summary>struct statx, which unlike struct stat is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(16)]
        public uint Names;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;
    }
}
