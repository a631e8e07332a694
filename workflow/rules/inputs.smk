NOISE_DOWNLOADS = {
    noise_file(curve): curve_name(curve)
    for curve in {c for scenario in (settings.named | settings.swept).values() for c in scenario.detector.noise_curves}
    if noise_url(curve)
}


# `update` keeps an earlier download in place until a new one has been checked. The time-out and the tries
# are resources, not parameters, so that changing them does not fetch anything again.
rule download_events:
    """Fetch the cumulative event list. Run with `--forcerun download_events` to fetch it again."""
    output:
        data=update("results/downloads/events-{download,[0-9a-f]+}.dat"),
        record=update("results/downloads/events-{download,[0-9a-f]+}.dat.json"),
    log:
        "logs/download_events/{download}.log",
    benchmark:
        "benchmarks/download_events/{download}.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=30,
        timeout_ms=round(1000 * settings.download.timeout),
        tries=settings.download.retries + 1,
    params:
        url=lambda _: settings.download.events_url,
    script:
        "../scripts/download_events.py"


rule download_noise_curve:
    """Fetch a named noise curve, and check its numbers against the bundled copy."""
    output:
        data=update("results/downloads/noise-{download,[0-9a-f]+}.txt"),
        record=update("results/downloads/noise-{download,[0-9a-f]+}.txt.json"),
    log:
        "logs/download_noise_curve/{download}.log",
    benchmark:
        "benchmarks/download_noise_curve/{download}.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=30,
        timeout_ms=round(1000 * settings.download.timeout),
        tries=settings.download.retries + 1,
    params:
        curve=lambda _, output: NOISE_DOWNLOADS[output.data],
        url=lambda _, output: noise_url(NOISE_DOWNLOADS[output.data]),
    script:
        "../scripts/download_noise_curve.py"


rule cross_spectrum:
    """Fetch the LVK's cross-correlation spectra of O1 to O3, and combine them."""
    output:
        data=update("results/downloads/C_O1_O2_O3.dat"),
        record=update("results/downloads/C_O1_O2_O3.dat.json"),
    log:
        "logs/cross_spectrum.log",
    benchmark:
        "benchmarks/cross_spectrum.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=30,
        timeout_ms=round(1000 * settings.download.timeout),
        tries=settings.download.retries + 1,
    params:
        url=lambda _: settings.download.cross_spectrum_url,
    script:
        "../scripts/download_cross_spectrum.py"
