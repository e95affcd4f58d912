namespace PanelScript.Estimation;

/// <summary>
/// Up to four neighbouring cells of the conditional Hessian that take the same moment: those of a direction with the ones from
/// <paramref name="First"/> on. They are summed together, since each alone would wait for its last addition.
/// </summary>
internal readonly record struct CurvatureRun(int Direction, int First, int Count, int Moment)
{
    public const int MostCells = 4;

    /// <summary>Runs that cover each cell of the lower triangle that can be other than 0.</summary>
    public static CurvatureRun[] Covering(GroupLayout layout)
    {
        var (directions, runs) = (layout.Directions, new List<CurvatureRun>());
        int MomentOf(int a, int b) =>
            directions[a].Equation == directions[b].Equation ? layout.MomentOf(directions[a], directions[b]) : -1;
        for (var a = 0; a < directions.Length; a++)
        {
            for (int first = 0, count; first <= a; first += count)
            {
                var moment = MomentOf(a, first);
                count = 1;
                while (count < MostCells && first + count <= a && MomentOf(a, first + count) == moment)
                    count++;
                if (moment >= 0)
                    runs.Add(new(a, first, count, moment));
            }
        }
        return [.. runs];
    }
}
