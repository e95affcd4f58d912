using System.Text;

namespace PanelScript.Data;

internal enum QuoteStripping
{
    Enclosing,
    All,
    None,
}

/// <summary>How far double quotes hold a value together.</summary>
internal enum QuoteBinding
{
    AcrossLines,
    WithinLine,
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

    /// <summary>The names that the user gives the first columns, which suggests that the file has none.</summary>
    public IReadOnlyList<string> GivenNames { get; init; } = [];

    public NameCase Case { get; init; }

    public (int First, int Last) RowRange { get; init; } = (1, int.MaxValue);

    public (int First, int Last) ColumnRange { get; init; } = (1, int.MaxValue);

    public Predicate<int> IsStringColumn { get; init; } = _ => false;

    public Predicate<int> IsNumericColumn { get; init; } = _ => false;

    /// <summary>The type for fractions. If null: float, or double where float would lose digits that the file has.</summary>
    public StorageType? RealType { get; init; }

    public char? DecimalSeparator { get; init; }

    public char? GroupSeparator { get; init; }

    /// <summary>Null binds across lines too, and says so where that happens.</summary>
    public QuoteBinding? Binding { get; init; }

    /// <summary>Whether a delimiter between double quotes is part of the value.</summary>
    public bool BindQuotes => Binding != QuoteBinding.None;

    /// <summary>The most lines that one row's quoted values may span.</summary>
    public int MaxQuotedLines { get; init; } = int.MaxValue;

    public QuoteStripping StripQuotes { get; init; }

    public bool KeepEmptyRows { get; init; }

    public CancellationToken Cancel { get; init; }
}
