namespace PanelScript.Data;

/// <summary>The sizes in bytes and the codes that differ between releases of the .dta format.</summary>
internal readonly record struct DtaLayout(int Release)
{
    public const int StrLCode = 32768;

    /// <summary>All that 120 and 121 add to 118 and 119: a view of another frame's variable, with no cells of its own.</summary>
    public const int AliasCode = 65525;

    public const int FirstMissingByte = 101;
    public const int FirstMissingInt = 32_741;
    public const int FirstMissingLong = 2_147_483_621;
    public const int FirstMissingFloatBits = 0x7F000000;
    public const int MissingFloatStep = 0x800;

    /// <summary>In the order of their codes in every release since 111, ascending before 117 and descending from it.</summary>
    private static readonly StorageType[] NumericTypes =
    [
        StorageType.Byte,
        StorageType.Int,
        StorageType.Long,
        StorageType.Float,
        StorageType.Double,
    ];

    public bool IsKnown => Release is 104 or 105 or 108 or 110 or 111 or 113 or 114 or 115 or (>= 117 and <= 121);

    public bool IsTagged => Release >= 117;

    public bool HasExtendedMissing => Release >= 113;

    /// <summary>Also the size of an entry in the sort list.</summary>
    public int VariableCountSize => Release is 119 or 121 ? 4 : 2;

    public int RowCountSize => Release >= 118 ? 8 : 4;

    public int TypeCodeSize => IsTagged ? 2 : 1;

    public int NameSize =>
        Release >= 118 ? 129
        : Release >= 110 ? 33
        : 9;

    public int FormatSize =>
        Release >= 118 ? 57
        : Release >= 114 ? 49
        : Release >= 105 ? 12
        : 7;

    public int LabelSize =>
        Release >= 118 ? 321
        : Release >= 108 ? 81
        : 32;

    /// <summary>How many of the 8 bytes of a strL cell number the variable; the rest number the row.</summary>
    public int StrLVariableSize =>
        Release == 117 ? 4
        : Release is 118 or 120 ? 2
        : 3;

    /// <summary>Null for a code that this release does not have.</summary>
    public StorageType? TypeOf(int code) =>
        Release switch
        {
            <= 110 when "bilfd".IndexOf((char)code) is var index and >= 0 => NumericTypes[index],
            <= 110 => code > 127 ? StorageType.Str(code - 127) : null,
            <= 115 => code >= 251 ? NumericTypes[code - 251]
            : code is >= 1 and <= 244 ? StorageType.Str(code)
            : null,
            _ when code is >= 65526 and <= 65530 => NumericTypes[65530 - code],
            _ => code == StrLCode ? StorageType.StrL
            : code is >= 1 and <= StorageType.MaxStrWidth ? StorageType.Str(code)
            : null,
        };

    public int CodeOf(StorageType type) =>
        type.Kind switch
        {
            StorageKind.Str => type.Width,
            StorageKind.StrL => StrLCode,
            _ => IsTagged ? 65530 - Array.IndexOf(NumericTypes, type) : 251 + Array.IndexOf(NumericTypes, type),
        };
}
