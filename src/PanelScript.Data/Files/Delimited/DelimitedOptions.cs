using System.Text;

namespace PanelScript.Data;

internal enum QuoteStripping
{
    Enclosing,
    All,
    None,
}

/// <summary>What the user says about a delimited file. Whatever is null is detected. Rows and columns count from 1.</summary>
internal sealed record DelimitedOptions
{
    public Encoding? Encoding { get; init; }

    /// <summary>Each of these separates fields.</summary>
    public IReadOnlyList<string>? Delimiters { get; init; }

    /// <summary>A run of delimiters counts as one.</summary>
    public bool CollapseDelimiters { get; init; }

    /// <summary>The row that holds the names, or 0 for none.</summary>
    public int? HeaderRow { get; init; }

    public NameCase Case { get; init; }

    public (int First, int Last) RowRange { get; init; } = (1, int.MaxValue);

    public (int First, int Last) ColumnRange { get; init; } = (1, int.MaxValue);

    public Predicate<int> IsStringColumn { get; init; } = _ => false;

    public Predicate<int> IsNumericColumn { get; init; } = _ => false;

    /// <summary>The type for fractions. If null: float, or double where float would lose digits that the file has.</summary>
    public StorageType? RealType { get; init; }

    public char? DecimalSeparator { get; init; }

    public char? GroupSeparator { get; init; }

    /// <summary>Whether a delimiter between double quotes is part of the value.</summary>
    public bool BindQuotes { get; init; } = true;

    public QuoteStripping StripQuotes { get; init; }

    public bool KeepEmptyRows { get; init; }

    public CancellationToken Cancel { get; init; }
}
