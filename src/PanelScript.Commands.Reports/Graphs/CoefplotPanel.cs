namespace PanelScript.Commands.Reports;

/// <summary>One panel of coefplot. A point's place is the number of its row.</summary>
internal sealed record CoefplotPanel(string? Title, List<EstimateSeries> Series)
{
    /// <summary>A panel for each row that has a point, in which the former panels are the rows.</summary>
    public static List<CoefplotPanel> Transposed(List<CoefplotPanel> panels, List<string> rows)
    {
        EstimateSeries Across(int row, IGrouping<int, (int Panel, EstimateSeries Series)> alike)
        {
            var first = alike.First().Series;
            var found = alike
                .Select(one => (one.Panel, one.Series, At: one.Series.Points.FindIndex(point => point.Place == row)))
                .Where(one => one.At >= 0)
                .ToList();
            if (found.Exists(one => one.Series.OtherLevels.Count != first.OtherLevels.Count))
                throw Errors.Invalid("bycoefs needs the same levels() in every panel");
            return first with
            {
                Points = found.ConvertAll(one => ((double)one.Panel, one.Series.Points[one.At].Value)),
                OtherLevels =
                [
                    .. first.OtherLevels.Select((_, level) => found.ConvertAll(one => one.Series.OtherLevels[level][one.At])),
                ],
            };
        }
        var series = panels
            .SelectMany((panel, p) => panel.Series.Select((one, k) => (Place: k, Member: (p, one))))
            .ToLookup(entry => entry.Place, entry => entry.Member);
        return
        [
            .. rows.Select((title, row) => new CoefplotPanel(title, [.. series.Select(alike => Across(row, alike))]))
                .Where(panel => panel.Series.Exists(one => one.Points.Count > 0)),
        ];
    }
}
