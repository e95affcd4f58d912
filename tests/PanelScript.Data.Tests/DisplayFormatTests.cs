namespace PanelScript.Data.Tests;

public class DisplayFormatTests
{
    [Theory] // As Stata's coefficient tables and summaries show numbers.
    [InlineData("%9.0g", 0.43182071234, " .4318207")]
    [InlineData("%9.0g", -0.12045512, "-.1204551")]
    [InlineData("%9.0g", 1.0103081, " 1.010308")]
    [InlineData("%9.0g", 6165.256756, " 6165.257")]
    [InlineData("%9.0g", 1234567, "  1234567")]
    [InlineData("%9.0g", 12345678, " 1.23e+07")]
    [InlineData("%9.0g", 9999999.7, " 1.00e+07")]
    [InlineData("%9.0g", 0.99999999, "        1")]
    [InlineData("%9.0g", 0.0000123456, " .0000123")]
    [InlineData("%9.0g", -0.00000123456, "-1.23e-06")]
    [InlineData("%10.0g", 123456789, " 1.235e+08")]
    [InlineData("%8.0gc", 4099, "   4,099")]
    public void General_formats_show_as_many_digits_as_fit(string format, double x, string expected) =>
        Assert.Equal(expected, DisplayFormat.Parse(format).Format(x));

    [Theory] // As C's printf gives them.
    [InlineData("%8.2f", -0.456, "   -0.46")]
    [InlineData("%-8.1f", 2.25, "2.2     ")]
    [InlineData("%3.0f", 3.5, "  4")]
    [InlineData("%05.0f", -42, "-0042")]
    [InlineData("%12.2fc", 1234567.891, "1,234,567.89")]
    [InlineData("%9,2fc", 1234.5, " 1.234,50")]
    [InlineData("%10.3e", 12345.678, " 1.235e+04")]
    [InlineData("%21.15g", 1 / 3.0, "     .333333333333333")]
    [InlineData("%20.17f", 0.31320017867847072, " 0.31320017867847072")]
    [InlineData("%21x", 5, "+1.4000000000000X+002")]
    public void Fixed_and_exponential_formats_round_exactly(string format, double x, string expected) =>
        Assert.Equal(expected, DisplayFormat.Parse(format).Format(x));

    [Theory] // Dates from Python's datetime, counted from 1 January 1960.
    [InlineData("%td", 20423, "01dec2015")]
    [InlineData("%td", -2282, "02oct1953")]
    [InlineData("%tdCCYY-NN-DD", 59, "1960-02-29")]
    [InlineData("%tdDayname,_Month_dd", 0, "Friday, January 1")]
    [InlineData("%dD_m_Y", 0, "01 Jan 60")]
    [InlineData("%tw", 51, "1960w52")]
    [InlineData("%tm", 600, "2010m1")]
    [InlineData("%tq", -18, "1955q3")]
    [InlineData("%th", 3, "1961h2")]
    [InlineData("%ty", 1987, "1987")]
    [InlineData("%tc", 1479597200000, "19nov2006 23:13:20")]
    [InlineData("%tC", 1479597223000, "19nov2006 23:13:20")]
    [InlineData("%tchh:MM:SS.sss_am", -1, "11:59:59.999 pm")]
    public void Dates_follow_their_detail_codes(string format, double x, string expected) =>
        Assert.Equal(expected, DisplayFormat.Parse(format).Text(x));

    [Theory]
    [InlineData("9.0g")]
    [InlineData("%9g")]
    [InlineData("%9.2s")]
    [InlineData("%tx")]
    [InlineData("%99999999999.0f")]
    public void Malformed_formats_are_error_120(string format) =>
        Assert.Equal(120, Assert.Throws<DataException>(() => DisplayFormat.Parse(format)).Code);
}
