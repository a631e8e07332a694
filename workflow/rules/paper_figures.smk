rule snr_fit:
    """The power-law fits to the SNRs of O1 to O3."""
    input:
        events=lambda _: events_file(),
        code=code("snr_fit.py"),
    output:
        fit="results/snr_fit.json",
        table="results/catalog/histogram.csv",
    log:
        "logs/snr_fit.log",
    benchmark:
        "benchmarks/snr_fit.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        threshold=settings.events.snr_threshold,
        table=settings.events.table,
        through_o3=settings.events.file is None and settings.source == "download",
    script:
        "../scripts/snr_fit.py"


rule figures:
    """The paper's ten figures."""
    input:
        expand("figures/{figure}.{kind}", figure=FIGURES, kind=["pdf", "png"]),
        expand("results/figures/{figure}.csv", figure=FIGURES),
        "results/snr_fit.json",


for figure, entry in FIGURES.items():

    rule:
        name:
            figure
        input:
            **table_of(entry.scenario, figure),
            code=code("plot.py", f"gwbdist.paper.figures.{figure}.plot"),
        output:
            pdf=f"figures/{figure}.pdf",
            png=f"figures/{figure}.png",
            table=f"results/figures/{figure}.csv",
        log:
            f"logs/figures/{figure}.log",
        benchmark:
            f"benchmarks/figures/{figure}.tsv"
        priority: int(entry.stage == "mode_distribution")  # long jobs go first, and short ones fill the end
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            plot=f"gwbdist.paper.figures.{figure}.plot",
        script:
            "../scripts/plot.py"


rule scenario_figure:
    """One of the ten figures for any scenario."""
    input:
        unpack(lambda w: table_of(w.scenario, w.figure)),
        code=lambda w: code("plot.py", f"gwbdist.paper.figures.{w.figure}.plot"),
    output:
        pdf="figures/scenarios/{scenario}/{figure}.pdf",
        png="figures/scenarios/{scenario}/{figure}.png",
    log:
        "logs/figures/{scenario}/{figure}.log",
    benchmark:
        "benchmarks/figures/{scenario}/{figure}.tsv"
    wildcard_constraints:
        figure="|".join(FIGURES),
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot=lambda w: f"gwbdist.paper.figures.{w.figure}.plot",
        title=lambda w: (
            "The same for every scenario" if FIGURES[w.figure].stage == "snr_fit" else f"Scenario {w.scenario}"
        ),
    script:
        "../scripts/plot.py"


for scenario_name in settings.named:

    rule:
        name:
            f"figures_{scenario_name}"
        input:
            expand(
                "figures/scenarios/{scenario}/{figure}.{kind}",
                scenario=scenario_name,
                figure=FIGURES,
                kind=["pdf", "png"],
            ),
