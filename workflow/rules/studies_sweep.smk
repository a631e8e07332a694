from gwbdist.config.workflow import SWEEP_PREFIX

BATCHES = batches(list(settings.sweep_points))


rule sweep_point:
    input:
        noise=lambda w: noise_files(w.scenario),
        waveform=lambda w: waveform_files(w.scenario),
        samples=lambda w: input_files(settings.scenario(w.scenario).population),
        code=code("sweep_point.py"),
    output:
        "results/sweep/{scenario}.json",
    log:
        "logs/sweep_point/{scenario}.log",
    benchmark:
        "benchmarks/sweep_point/{scenario}.tsv"
    wildcard_constraints:
        scenario=f"(?!{SWEEP_PREFIX})" * bool(BATCHES) + NAME_PATTERN,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=10,
    params:
        scenario=lambda w: keys(w.scenario),
        frequency=settings.sweep.frequency,
    script:
        "../scripts/sweep_point.py"


# A large sweep is computed in at most a hundred jobs. They write the same files as `sweep_point` would.
for number, batch in enumerate(BATCHES):

    rule:
        name:
            f"sweep_batch_{number}"
        input:
            files=lambda _, batch=batch: sweep_inputs(batch),
            code=code("sweep_batch.py"),
        output:
            [f"results/sweep/{point}.json" for point in batch],
        log:
            f"logs/sweep_batch/{number}.log",
        benchmark:
            f"benchmarks/sweep_batch/{number}.tsv"
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=max(map(memory, batch)),
            runtime=10 + len(batch),
        params:
            scenario=lambda _: keys(settings.sweep.base),
            points=[settings.sweep_points[point] for point in batch],
            curves=lambda _, batch=batch: sweep_curves(batch),
            frequency=settings.sweep.frequency,
        script:
            "../scripts/sweep_batch.py"


rule sweep:
    """The headline numbers at every point of the config's `sweep`, in one table and one plot."""
    input:
        points=expand("results/sweep/{point}.json", point=settings.sweep_points),
        code=code("sweep.py"),
    output:
        table="results/sweep.csv",
        figure=multiext("figures/sweep", ".pdf", ".png"),
    log:
        "logs/sweep.log",
    benchmark:
        "benchmarks/sweep.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        points=lambda _: settings.sweep_points,
    script:
        "../scripts/sweep.py"
