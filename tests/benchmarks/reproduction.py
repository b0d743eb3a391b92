"""The whole workflow, in units of the time that Snakemake takes to start with nothing in it."""

from tools import VISCOUNT, more_liquids, saved, timed


def cold_and_idle(_, folder):
    (folder / "Snakefile").write_text("rule all:\n    input: []\n")
    empty = (
        VISCOUNT.with_name("snakemake"),
        "--snakefile",
        folder / "Snakefile",
        "--directory",
        folder,
        "--cores",
        "2",
    )
    timed(*empty)
    unit, _ = timed(*empty, repeats=3)
    print(f"  unit: {unit:.2f} s")
    for name, repeats in (("cold", 1), ("nothing to do", 3)):
        seconds, megabytes = timed(
            VISCOUNT, "reproduce", "--directory", folder / "run", "--cores", "2", repeats=repeats
        )
        print(f"  {name}: {seconds:.1f} s, {seconds / unit:.1f} units; largest process {megabytes:.0f} MB", flush=True)


def with_data(table, folder):
    base = None
    for times in (1, 10):
        data, run = saved(more_liquids(table, times), folder / "data.csv"), folder / f"run-{times}"
        seconds, megabytes = timed(VISCOUNT, "reproduce", "--directory", run, "--data", data, "--cores", "2")
        base, figures = base or seconds, len(list(run.glob("results/site/figures/**/*.svg")))
        print(
            f"  {times * table.liquid.nunique()} liquids: {seconds:.0f} s, ratio {seconds / base:.1f}; "
            f"largest process {megabytes:.0f} MB; {figures} figures",
            flush=True,
        )
