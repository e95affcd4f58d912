namespace PanelScript.Estimation;

/// <summary>
/// Stock and Yogo's (2005) critical values for Cragg and Donald's F, as gretl 2022c prints them. A larger F rejects, at the 5%
/// level, that the instruments are weak. Each table has a row for each number of endogenous regressors, and runs to 30 excluded
/// instruments.
/// </summary>
internal static class StockYogo
{
    private const int MostInstruments = 30;

    // csharpier-ignore-start
    private static readonly double[][] Sizes =
    [
        [
            16.38, 19.93, 22.30, 24.58, 26.87, 29.18, 31.50, 33.84, 36.19, 38.54, 40.90, 43.27, 45.64, 48.01, 50.39,
            52.77, 55.15, 57.53, 59.92, 62.30, 64.69, 67.07, 69.46, 71.85, 74.24, 76.62, 79.01, 81.40, 83.79, 86.17,
        ],
        [
            7.03, 13.43, 16.87, 19.45, 21.68, 23.72, 25.64, 27.51, 29.32, 31.11, 32.88, 34.62, 36.36, 38.08,
            39.80, 41.51, 43.22, 44.92, 46.62, 48.31, 50.01, 51.70, 53.39, 55.07, 56.76, 58.45, 60.13, 61.82, 63.51,
        ],
    ];

    private static readonly double[][] LimlSizes =
    [
        [
            16.38, 8.68, 6.46, 5.44, 4.84, 4.45, 4.18, 3.97, 3.81, 3.68, 3.58, 3.50, 3.42, 3.36, 3.31,
            3.27, 3.24, 3.20, 3.18, 3.21, 3.39, 3.57, 3.68, 3.75, 3.79, 3.82, 3.85, 3.86, 3.87, 3.88,
        ],
    ];

    private static readonly double[][] Biases =
    [
        [
            9.08, 10.27, 10.83, 11.12, 11.29, 11.39, 11.46, 11.49, 11.51, 11.52, 11.52, 11.52, 11.51,
            11.50, 11.49, 11.48, 11.46, 11.45, 11.44, 11.42, 11.41, 11.40, 11.38, 11.37, 11.36, 11.34, 11.33, 11.32,
        ],
        [
            7.56, 8.78, 9.48, 9.92, 10.22, 10.43, 10.58, 10.69, 10.78, 10.84, 10.89, 10.93,
            10.96, 10.99, 11.00, 11.02, 11.03, 11.04, 11.05, 11.05, 11.05, 11.06, 11.06, 11.06, 11.05, 11.05, 11.05,
        ],
        [
            6.61, 7.77, 8.50, 9.01, 9.37, 9.64, 9.85, 10.01, 10.14, 10.25, 10.33,
            10.41, 10.47, 10.52, 10.56, 10.60, 10.63, 10.65, 10.68, 10.70, 10.71, 10.73, 10.74, 10.75, 10.76, 10.77,
        ],
    ];
    // csharpier-ignore-end

    /// <summary>Weak means that a 5% Wald test may reject a true value over 10% of the time. Null outside the table.</summary>
    public static double? Size(int endogenous, int excluded, bool isLiml) =>
        Find(isLiml ? LimlSizes : Sizes, endogenous, excluded);

    /// <summary>Weak means that 2SLS may have more than 10% of the bias of least squares.</summary>
    public static double? Bias(int endogenous, int excluded) => Find(Biases, endogenous, excluded);

    private static double? Find(double[][] table, int endogenous, int excluded) =>
        table.ElementAtOrDefault(endogenous - 1) is { } row
        && excluded <= MostInstruments
        && MostInstruments - excluded < row.Length
            ? row[^(MostInstruments - excluded + 1)]
            : null;
}
