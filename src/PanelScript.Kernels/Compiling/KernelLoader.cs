using System.Collections.Concurrent;
using System.Runtime.Loader;

namespace PanelScript.Kernels;

/// <summary>Makes a density of generated source: from memory, else from the disk cache, else through Roslyn.</summary>
internal static class KernelLoader
{
    // Loaded code belongs to the process and holds no state, so all workspaces share it, and the JIT's work on it.
    private static readonly ConcurrentDictionary<string, Lazy<Density>> Loaded = new();

    public static Density Load(string source) =>
        Loaded
            .GetOrAdd(source, _ => new(() =>
                {
                    using var image = new MemoryStream(KernelCache.OfUser.GetOrAdd(source, KernelCompiler.Compile));

                    // Every kernel's assembly has the same name, so each needs a context of its own.
                    var type = new AssemblyLoadContext("formula")
                        .LoadFromStream(image)
                        .GetType(Emission.TypeName, throwOnError: true)!;
                    return (Density)Activator.CreateInstance(typeof(Density<>).MakeGenericType(type))!;
                }))
            .Value;
}
