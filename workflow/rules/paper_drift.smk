from gwbdist.config.workflow import EventsConfig


rule numbers:
    input:
        audit="results/audit.json",
        tables=[shown(figure)["table"] for figure in REPORTED],
        code=code("sample_numbers.py"),
    output:
        "results/numbers.json",
    log:
        "logs/numbers.log",
    benchmark:
        "benchmarks/numbers.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../scripts/sample_numbers.py"


rule verify:
    """Compare the fresh numbers with the reference, and fail if any has drifted."""
    input:
        fresh="results/numbers.json",
        reference=lambda _: settings.verify.reference or str(DATA / "reference.json"),
        download=downloaded_events() if settings.source == "download" and settings.events == EventsConfig() else [],
    log:
        "logs/verify.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../scripts/verify.py"
