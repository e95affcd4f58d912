namespace PanelScript.Interpreter;

/// <summary>What <c>set</c> changes.</summary>
internal sealed record Settings
{
    public int Processors { get; set; } = Math.Clamp(GrantedProcessors ?? int.MaxValue, 1, Environment.ProcessorCount);

    /// <summary>The default confidence level, in percent.</summary>
    public double Level { get; set; } = 95;

    public int LineSize { get; set; } = 80;

    public int MaxIterations { get; set; } = 300;

    /// <summary>The Stata release that the last version command named.</summary>
    public double Version { get; set; } = SystemValues.StataVersion;

    public bool AbbreviatesVariables { get; set; } = true;

    /// <summary>set trace.</summary>
    public bool Traces { get; set; }

    /// <summary>How many programs deep the trace goes.</summary>
    public int TraceDepth { get; set; } = 32_000;

    /// <summary>set rmsg.</summary>
    public bool ShowsTimes { get; set; }

    /// <summary>The type of a new numeric variable for which none is given.</summary>
    public StorageType DefaultType { get; set; } = StorageType.Float;

    /// <summary>Folders searched for .ado files, in order.</summary>
    public IReadOnlyList<string> AdoPath { get; set; } = ["."];

    /// <summary>The CPUs that a cluster's scheduler granted this process; null outside a job.</summary>
    public static int? GrantedProcessors => Count("SLURM_CPUS_PER_TASK") ?? Count("SLURM_CPUS_ON_NODE");

    private static int? Count(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out var value) ? value : null;
}
