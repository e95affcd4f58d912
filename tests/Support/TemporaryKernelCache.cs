using System.Runtime.CompilerServices;
using PanelScript.Kernels;

namespace PanelScript.Tests;

/// <summary>Keeps every test, and any process that one starts, out of the user's own cache.</summary>
internal static class TemporaryKernelCache
{
    [ModuleInitializer]
    public static void Use()
    {
        var folder = Directory.CreateTempSubdirectory("panelscript-cache-");
        Environment.SetEnvironmentVariable(KernelCache.FolderVariable, folder.FullName);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
    }
}
