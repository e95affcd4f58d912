namespace PanelScript.Interpreter;

/// <summary>The layout of return list and ereturn list.</summary>
internal static class ResultListing
{
    public static void Write(StoredResults results, char resultClass, Workspace workspace)
    {
        Section("scalars", results.Scalars.Select(scalar => (scalar.Key, $"=  {Numbers.General(scalar.Value, 18)}")));
        Section("macros", results.Macros.Select(macro => (macro.Key, $": \"{Shortened(macro)}\"")));
        Section(
            "matrices",
            results.Matrices.Select(matrix => (matrix.Key, $":  {matrix.Value.RowCount} x {matrix.Value.ColumnCount}"))
        );
        if (results is EstimationResults && workspace.Data.Hidden(EstimationResults.SampleKey) is not null)
            Section("functions", [("sample", "")]);

        void Section(string title, IEnumerable<(string Name, string Value)> entries)
        {
            var lines = entries.Select(entry => $"{$"{resultClass}({entry.Name})",22} {entry.Value}".TrimEnd()).ToList();
            if (lines.Count > 0)
                workspace.Output.Line($"\n{title}:\n{string.Join('\n', lines)}");
        }
    }

    /// <summary>A random stream's state would fill the screen.</summary>
    private static string Shortened(KeyValuePair<string, string> macro) =>
        macro.Key == "rngstate" ? TextTable.Cut(macro.Value, 48) + ".." : macro.Value;
}
