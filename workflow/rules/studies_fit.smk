from gwbdist.jobs.fit_inputs import plain_inputs, stamps

FREE_SPECTRA = f"results/downloads/free-spectra-{download_of(settings.download.free_spectrum_url)}.zip"
FIT = settings.fit.or_downloaded(FREE_SPECTRA)


rule fit:
    """The posterior of the keys in `fit.priors`, given the spectrum in `fit.data`, and its plots."""
    input:
        data=plain_inputs(FIT),
        population=input_files(settings.scenario(FIT.scenario).population),
        code=code("fit.py"),
    output:
        draws="results/fit/draws.csv",
        notes="results/fit/summary.json",
        spectrum=multiext("figures/fit_spectrum", ".pdf", ".png"),
        corner=multiext("figures/fit_corner", ".pdf", ".png"),
    log:
        "logs/fit.log",
    benchmark:
        "benchmarks/fit.tsv"
    conda:
        ENVIRONMENT
    threads: 8
    resources:
        mem_mb=lambda _, threads: memory(FIT.scenario) + 300 * threads,
        runtime=240,
    params:
        fit=lambda _: FIT.model_dump(mode="json"),
        stamps=lambda _: stamps(FIT),
        scenario=keys(FIT.scenario),
    script:
        "../scripts/fit.py"


rule download_free_spectra:
    """Fetch NANOGrav's free spectra. Run with `--forcerun download_free_spectra` to fetch them again."""
    output:
        data=update(FREE_SPECTRA),
        record=update(f"{FREE_SPECTRA}.json"),
    log:
        "logs/download_free_spectra.log",
    benchmark:
        "benchmarks/download_free_spectra.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=30,
        timeout_ms=round(1000 * settings.download.timeout),
        tries=settings.download.retries + 1,
    params:
        url=lambda _: settings.download.free_spectrum_url,
    script:
        "../scripts/download_free_spectra.py"


rule fit_coverage:
    """Check on simulated universes that the fit's intervals hold the truth as often as they claim."""
    input:
        table="results/fit/coverage.csv",
        notes="results/fit/coverage.json",
        code=code("plot.py", "gwbdist.studies.fit_coverage_plot"),
    output:
        pdf="figures/fit_coverage.pdf",
        png="figures/fit_coverage.png",
    log:
        "logs/figures/fit_coverage.log",
    benchmark:
        "benchmarks/figures/fit_coverage.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot="gwbdist.studies.fit_coverage_plot",
    script:
        "../scripts/plot.py"


rule fit_coverage_table:
    input:
        code=code("fit_coverage.py"),
    output:
        table="results/fit/coverage.csv",
        notes="results/fit/coverage.json",
    log:
        "logs/fit_coverage_table.log",
    benchmark:
        "benchmarks/fit_coverage_table.tsv"
    conda:
        ENVIRONMENT
    threads: 4
    resources:
        mem_mb=2000,
        runtime=30,
    script:
        "../scripts/fit_coverage.py"
