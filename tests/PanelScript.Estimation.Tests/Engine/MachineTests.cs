namespace PanelScript.Estimation.Tests;

public class MachineTests
{
    [Fact]
    public void Each_job_runs_once_even_within_another()
    {
        var (machine, runs) = (new Machine(Threads: 4), new int[50 * 20]);
        machine.ForEach(50, outer => machine.ForEach(20, inner => Interlocked.Increment(ref runs[(20 * outer) + inner])));
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void The_first_job_that_fails_is_reported_after_all_have_ended()
    {
        var running = 0;
        var failure = Assert.Throws<InvalidOperationException>(() =>
            new Machine(Threads: 4).ForEach(100, job =>
            {
                Interlocked.Increment(ref running);
                Thread.Sleep(job == 10 ? 30 : 1);
                Interlocked.Decrement(ref running);
                if (job >= 10)
                    throw new InvalidOperationException($"{job}");
            }));
        Assert.Equal(("10", 0), (failure.Message, running));
    }
}
