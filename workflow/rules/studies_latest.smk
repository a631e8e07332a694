# The time is a parameter, so that every run asks the server. The figures' own download is left as it is.
rule latest_events:
    input:
        earlier=lambda _: downloaded_events(),
    output:
        data=update("results/latest/events.dat"),
        record=update("results/latest/events.dat.json"),
    log:
        "logs/latest_events.log",
    benchmark:
        "benchmarks/latest_events.tsv"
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
        began=BEGAN,
    script:
        "../scripts/latest_events.py"


rule latest:
    """Repeat the SNR test on today's catalogue: the file `latest.file`, or else a new download."""
    input:
        events=lambda _: settings.latest.file or rules.latest_events.output.data,
        record=[] if settings.latest.file else rules.latest_events.output.record,
        paper=str(BUNDLED_EVENTS),
        code=code("latest.py"),
    output:
        summary="results/latest/summary.json",
        cumulative="results/latest/cumulative.csv",
        thresholds="results/latest/thresholds.csv",
        changes="results/latest/changes.csv",
        figure=multiext("figures/latest", ".pdf", ".png"),
    log:
        "logs/latest.log",
    benchmark:
        "benchmarks/latest.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        threshold=settings.events.snr_threshold,
        table=settings.latest.table,
    script:
        "../scripts/latest.py"
