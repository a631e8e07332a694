from gwbdist.config.detector import NETWORKS
from gwbdist.studies.detectors import FORECAST_DETECTORS, FORECAST_NETWORKS, SNR_DETECTORS, SNR_NETWORKS, curves_of

BEYOND_FILES = ["results/{stem}.csv", "results/{stem}.json", "figures/{stem}.pdf", "figures/{stem}.png"]
# The module that draws each kind of table.
PLOTS = {
    **{
        name: f"gwbdist.studies.{name}_plot"
        for name in ("components", "forecast", "residual", "literature", "snr_model")
    },
    **{name: f"gwbdist.benchmarks.{name}_plot" for name in ("popstock", "fastropop")},
}


# For another scenario, ask for the file: figures/forecast_paper.pdf.
rule components:
    """Each gwtc3 component's share of the energy spectrum, beside the LVK's forecast."""
    input:
        expand(BEYOND_FILES, stem="components_gwtc3"),


rule forecast:
    """What subtraction leaves against the SNR threshold, and as a spectrum, for real networks."""
    input:
        expand(BEYOND_FILES, stem=["forecast_gwtc4", "residual_gwtc4", "forecast_gwtc3"]),


rule search:
    """What a cross-correlation search measures in each built-in network, and whether its Gaussian error is right."""
    input:
        "results/search_gwtc4.csv",


rule snr_model:
    """The model's SNR distribution beside the catalogue's."""
    input:
        expand(BEYOND_FILES, stem=["snr_model_gwtc4", "snr_model_gwtc3"]),


rule literature:
    """Our numbers beside published ones."""
    input:
        expand(BEYOND_FILES, stem="literature"),


rule components_table:
    input:
        unpack(lambda w: stored(w.scenario)),
        code=code("components.py"),
    output:
        table="results/components_{scenario}.csv",
        notes="results/components_{scenario}.json",
    log:
        "logs/components_table/{scenario}.log",
    benchmark:
        "benchmarks/components_table/{scenario}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=5,
    params:
        scenario=lambda w: keys(w.scenario, "refinement"),
    script:
        "../scripts/components.py"


rule forecast_table:
    input:
        unpack(lambda w: stored(w.scenario)),
        curves=[str(bundled_curve(name)) for name in curves_of([*FORECAST_DETECTORS, *FORECAST_NETWORKS])],
        code=code("forecast.py"),
    output:
        table="results/forecast_{scenario}.csv",
        notes="results/forecast_{scenario}.json",
    log:
        "logs/forecast_table/{scenario}.log",
    benchmark:
        "benchmarks/forecast_table/{scenario}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=30,
    params:
        scenario=lambda w: keys_for(w.scenario, ["subtracted"], "observation"),
    script:
        "../scripts/forecast.py"


rule residual_table:
    input:
        unpack(lambda w: stored(w.scenario)),
        curves=[str(bundled_curve(name)) for name in curves_of(FORECAST_NETWORKS)],
        code=code("residual.py"),
    output:
        table="results/residual_{scenario}.csv",
        notes="results/residual_{scenario}.json",
    log:
        "logs/residual_table/{scenario}.log",
    benchmark:
        "benchmarks/residual_table/{scenario}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=10,
    params:
        scenario=lambda w: keys_for(w.scenario, ["subtracted"], "observation"),
    script:
        "../scripts/residual.py"


rule search_table:
    input:
        unpack(lambda w: stored(w.scenario)),
        curves=[str(bundled_curve(name)) for name in curves_of(NETWORKS)],
        code=code("search.py"),
    output:
        table="results/search_{scenario}.csv",
        notes="results/search_{scenario}.json",
    log:
        "logs/search_table/{scenario}.log",
    benchmark:
        "benchmarks/search_table/{scenario}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=30,
    params:
        scenario=lambda w: keys_for(w.scenario, ["subtracted"]),
    script:
        "../scripts/search.py"


rule snr_model_table:
    input:
        unpack(lambda w: stored(w.scenario)),
        events=lambda _: events_file(),
        curves=[str(bundled_curve(name)) for name in curves_of([*SNR_DETECTORS, *SNR_NETWORKS])],
        code=code("snr_model.py"),
    output:
        table="results/snr_model_{scenario}.csv",
        notes="results/snr_model_{scenario}.json",
    log:
        "logs/snr_model_table/{scenario}.log",
    benchmark:
        "benchmarks/snr_model_table/{scenario}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=10,
    params:
        scenario=lambda w: keys_for(w.scenario, ["plain", "noise"]),
        threshold=settings.events.snr_threshold,
        table=settings.events.table,
        through_o3=settings.events.file is None and settings.source == "download",
    script:
        "../scripts/snr_model.py"


# It takes the built-in scenarios as they are, whatever the config changes in them.
rule literature_table:
    input:
        curves=[str(bundled_curve(name)) for name in curves_of(FORECAST_NETWORKS)],
        code=code("literature.py"),
    output:
        table="results/literature.csv",
        notes="results/literature.json",
    log:
        "logs/literature_table.log",
    benchmark:
        "benchmarks/literature_table.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=5,
    script:
        "../scripts/literature.py"


rule beyond_figure:
    input:
        table="results/{plot}{suffix}.csv",
        notes="results/{plot}{suffix}.json",
        code=lambda w: code("plot.py", PLOTS[w.plot]),
    output:
        pdf="figures/{plot}{suffix}.pdf",
        png="figures/{plot}{suffix}.png",
    log:
        "logs/figures/{plot}{suffix}.log",
    benchmark:
        "benchmarks/figures/{plot}{suffix}.tsv"
    wildcard_constraints:
        plot="|".join(PLOTS),
        suffix=f"(?:_{NAME_PATTERN})?",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot=lambda w: PLOTS[w.plot],
    script:
        "../scripts/plot.py"
