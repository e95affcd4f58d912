namespace PanelScript.Tests;

/// <summary>Mishaps that a real cluster gives only by chance, staged with stand-ins for Slurm's commands.</summary>
public sealed class UnreliableClusterTests : IDisposable
{
    private const string Simulate = "simulate b=r(b), reps(12) seed(1) nodots saving(out/s) resume";

    // Each task has a file in queue/ while it runs. The files before-sbatch and before-task are a test's hooks.
    private readonly Sandbox _sandbox = new Sandbox()
        .With(
            "bin/sbatch",
            """
            #!/bin/bash
            cd $HERE; echo "$*" >> calls; job=$(wc -l < calls); answer="echo $job"
            while [[ $1 == -* ]]; do case $1 in --array=*) array=${1#*=};; --quiet|-vQ) answer=;; esac; shift; done
            . ./before-sbatch; set -- sh "$@"
            [[ $array == *-* ]] && array=$(seq ${array/-/ })
            for task in ${array//,/ }; do
                line="queue/$job $task RUNNING $(basename ${@: -1})"; touch "$line"
                (. ./before-task; SLURM_ARRAY_TASK_ID=$task "$@" & echo $! > "$line"; wait $!; rm "$line") >/dev/null 2>&1 &
            done
            eval "$answer"
            """
        )
        .With("bin/squeue", "#!/bin/bash\nls $HERE/queue; cat $HERE/ended")
        .With("bin/scancel", "#!/bin/bash\nfor job; do kill $(cat $HERE/queue/$job\\ *); done; true")
        .With("bin/scontrol", "#!/bin/bash")
        .With(
            "one.do",
            """
            program one, rclass
                return scalar b = runiform()
                local task : environment SLURM_ARRAY_TASK_ID
                if "`task'" == "" exit
                while "`task'" == "1" & fileexists("hold") {
                    sleep 20
                }
                local marks : environment MARKS
                if "`marks'" == "" exit
                forvalues call = 1/4 {
                    capture mkdir "`marks'/`call'"
                    if !_rc & `call' < 4 exit
                }
                sleep 100000
            end
            """
        );

    public void Dispose() => _sandbox.Dispose();

    [LinuxFact]
    public void Resume_picks_up_the_finished_and_the_running_tasks_of_a_submitter_that_was_killed()
    {
        var output = Run(
            """
            touch hold; $PS -e 'run one' -e "$SIMULATE slurm(jobs(2)): one" &
            await 'ls pan*/task-0.dta pan*/jobs.json'; kill -9 $!; wait $!
            go > log & await 'grep resuming log'; rm hold; wait $!; cat log
            """
        );
        Assert.Matches("resuming with [67] of 12", output);
        Assert.EndsWith("same results; 1 calls; 0 folders", output);
    }

    [LinuxFact]
    public void A_job_that_was_queued_although_sbatch_timed_out_is_followed() =>
        Assert.EndsWith(
            "same results; 1 calls; 0 folders",
            Run("""echo 'answer="echo Socket timed out on send/recv operation >&2; exit 1"' > before-sbatch; go""")
        );

    [LinuxFact]
    public void A_controller_that_times_out_is_asked_again() =>
        Assert.EndsWith(
            "same results; 2 calls; 0 folders",
            Run("echo '[ $job = 1 ] && echo Unable to contact slurm controller >&2 && exit 1' > before-sbatch; go")
        );

    [LinuxFact] // Each attempt repeats the pilot, does two of the other 11 replications, and is stopped in the next.
    public void A_task_that_is_pre_empted_again_and_again_finishes() =>
        Assert.EndsWith(
            "same results; 6 calls; 0 folders",
            Run(
                """
                cat > before-task <<'END'
                export MARKS=$HERE/marks$job; mkdir $MARKS
                (until [ -d $MARKS/4 -o ! -f "$line" ]; do sleep .05; done; kill $(cat "$line")) &
                END
                go 'jobs(1)'
                """
            )
        );

    [LinuxFact]
    public void A_file_that_shows_late_is_waited_for() =>
        Assert.EndsWith(
            "same results; 1 calls; 0 folders",
            Run(
                """
                cat > before-task <<'END'
                cp -r ${@: -1} node; SLURM_ARRAY_TASK_ID=0 "${@:1:$#-1}" node; echo "1 0 COMPLETED" > ended; rm "$line"
                sleep 2; mv node/task-0.dta ${@: -1}; exit
                END
                go 'jobs(1)'
                """
            )
        );

    [LinuxFact]
    public void Quiet_and_another_cluster_leave_no_job_untracked()
    {
        var output = Run(
            """
            echo '[ -n "$SBATCH_CLUSTERS" ] && exit 1' > before-sbatch
            SBATCH_CLUSTERS=other go 'jobs(1) options("--quiet -vQ")'; go 'jobs(1) options("--cluster=other")'
            """
        );
        Assert.Contains("SBATCH_CLUSTERS is set aside", output);
        Assert.Contains("--cluster=other cannot be passed", output);
        Assert.EndsWith("same results; 1 calls; 0 folders", output);
    }

    [LinuxFact]
    public void The_tasks_results_stay_when_the_saved_file_cannot_be_written_and_resume_gathers_them()
    {
        var output = Run("echo 'mv out away' > before-sbatch; go; mv away out; go");
        Assert.Matches(@"results are in \S+recovered-.*tasks' results are in \S+panelscript-slurm-", output);
        Assert.EndsWith("same results; 1 calls; 0 folders", output);
    }

    private string Run(string script) =>
        _sandbox.Run(
            $$"""
            mkdir out queue; touch before-sbatch before-task ended; SIMULATE='{{Simulate}}'
            go() { $PS -e 'run one' -e "$SIMULATE slurm(${1:-jobs(2)}): one"; }
            {{script}}
            $PS -e 'run one' -e "${SIMULATE/out\/s/here}: one" -e 'rename b local_b' -e 'merge 1:1 _n using out/s, assert(match)' \
                -e 'assert b == local_b' >/dev/null && printf 'same results; '
            await '[ -z "$(ls queue)" ]'; echo $(wc -l < calls) 'calls;' $(ls | grep -c panelscript-slurm) folders
            """
        );
}
