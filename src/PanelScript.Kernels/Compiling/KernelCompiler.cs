using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PanelScript.Kernels;

/// <summary>C# to an assembly. No other class here names Roslyn, so it is loaded only when this one runs.</summary>
internal static class KernelCompiler
{
    // The engine shows its internal types to an assembly of this name.
    private const string AssemblyName = "PanelScript.Generated";

    public static byte[] Compile(string source)
    {
        var core = typeof(object).Assembly.Location;
        string[] references =
        [
            core,
            Path.Combine(Path.GetDirectoryName(core)!, "System.Runtime.dll"),
            typeof(IDensity).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            AssemblyName,
            [CSharpSyntaxTree.ParseText(source)],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                allowUnsafe: true,
                deterministic: true
            )
        );
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        if (result.Success)
            return image.ToArray();
        var first = result.Diagnostics.First(found => found.Severity == DiagnosticSeverity.Error);
        throw new InvalidOperationException($"the formula could not be compiled ({first.Id})");
    }
}
