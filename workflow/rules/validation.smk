VALIDATION = "results/validation"
VALIDATION_SEED = 0
# Each part of the validation, with the module that draws it.
VALIDATION_PARTS = {
    "references": "gwbdist.validation.references_plot",
    "brute_force_paper": "gwbdist.validation.brute_force_plot",
    "brute_force_corrected": "gwbdist.validation.brute_force_plot",
    "time_domain": "gwbdist.validation.time_domain_plot",
    "windows": "gwbdist.validation.shares_plot",
    "networks": "gwbdist.validation.shares_plot",
    "pulsars": "gwbdist.validation.shares_plot",
    "search": "gwbdist.validation.search_plot",
}
PHINNEY_SCENARIOS = ["toy", "paper", "gwtc3"]


rule validation:
    """Check the library against simulations and other people's code. Needs lalsuite: run `envs/setup ci`."""
    input:
        checks=expand(f"{VALIDATION}/{{part}}_checks.csv", part=VALIDATION_PARTS),
        figures=expand("figures/validation/{part}.{kind}", part=VALIDATION_PARTS, kind=["pdf", "png"]),
        code=code("validation.py"),
    output:
        f"{VALIDATION}/passed.json",
    log:
        "logs/validation/verdict.log",
    benchmark:
        "benchmarks/validation/verdict.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=200,
        runtime=5,
    script:
        "../scripts/validation.py"


rule validate_brute_force:
    """P(h) against binaries drawn one by one and added with random phases."""
    input:
        unpack(lambda w: stored(w.scenario, "lensing", "noise")),
        code=code("validate_brute_force.py"),
    output:
        curves=f"{VALIDATION}/brute_force_{{scenario}}.csv",
        checks=f"{VALIDATION}/brute_force_{{scenario}}_checks.csv",
    log:
        "logs/validation/brute_force_{scenario}.log",
    benchmark:
        "benchmarks/validation/brute_force_{scenario}.tsv"
    wildcard_constraints:
        scenario="paper|corrected",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=15,
    params:
        scenario=lambda w: keys_for(w.scenario, ["lensed", "subtracted"], "population", "cosmology"),
        seed=VALIDATION_SEED,
    script:
        "../scripts/validate_brute_force.py"


rule validate_time_domain:
    """P(h) against the FFT of chirps added in the time domain."""
    input:
        unpack(lambda _: stored("paper")),
        code=code("validate_time_domain.py"),
    output:
        curves=f"{VALIDATION}/time_domain.csv",
        checks=f"{VALIDATION}/time_domain_checks.csv",
    log:
        "logs/validation/time_domain.log",
    benchmark:
        "benchmarks/validation/time_domain.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("paper"),
        runtime=15,
    params:
        scenario=keys_for("paper", ["plain"], "population", "cosmology"),
        seed=VALIDATION_SEED,
    script:
        "../scripts/validate_time_domain.py"


rule validate_simulation:
    """Real windows, a network's cut, a pulsar's bins and a search, against sources that are simulated one by one."""
    input:
        code=code("validate_simulation.py"),
    output:
        curves=f"{VALIDATION}/{{part}}.csv",
        checks=f"{VALIDATION}/{{part}}_checks.csv",
    log:
        "logs/validation/{part}.log",
    benchmark:
        "benchmarks/validation/{part}.tsv"
    wildcard_constraints:
        part="windows|networks|pulsars|search",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        seed=VALIDATION_SEED,
    script:
        "../scripts/validate_simulation.py"


rule waveform_table:
    """Make the bundled table of IMRPhenomXAS again, from lalsuite. Copy it to data/waveforms/ to adopt it."""
    input:
        code=code("waveform_table.py"),
    output:
        "results/waveforms/IMRPhenomXAS.npz",
    log:
        "logs/waveform_table.log",
    benchmark:
        "benchmarks/waveform_table.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        approximant="IMRPhenomXAS",
    script:
        "../scripts/waveform_table.py"


rule validate_references:
    """The library against lalsuite, mpmath and Phinney's formula. It goes first, as it may lack a package."""
    input:
        **{key: file for name in PHINNEY_SCENARIOS for key, file in stored(name, prefix=f"{name}_").items()},
        code=code("validate_references.py"),
    output:
        curves=f"{VALIDATION}/references.csv",
        checks=f"{VALIDATION}/references_checks.csv",
    log:
        "logs/validation/references.log",
    benchmark:
        "benchmarks/validation/references.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=max(map(memory, PHINNEY_SCENARIOS)),
        runtime=10,
    params:
        **{f"{name}_scenario": keys(name, "refinement") for name in PHINNEY_SCENARIOS},
        names=PHINNEY_SCENARIOS,
    script:
        "../scripts/validate_references.py"


rule validation_figure:
    """The figure of one part of the validation, whether its checks passed or not."""
    input:
        curves=f"{VALIDATION}/{{part}}.csv",
        checks=f"{VALIDATION}/{{part}}_checks.csv",
        code=lambda w: code("validation_plot.py", VALIDATION_PARTS[w.part]),
    output:
        multiext("figures/validation/{part}", ".pdf", ".png"),
    log:
        "logs/validation/figure_{part}.log",
    benchmark:
        "benchmarks/validation/figure_{part}.tsv"
    wildcard_constraints:
        part="|".join(VALIDATION_PARTS),
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot=lambda w: VALIDATION_PARTS[w.part],
    script:
        "../scripts/validation_plot.py"
