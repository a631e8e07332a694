MANUAL = ["audit.md", "gallery.md", "config.md", "config.schema.yaml", "api.md", "headline.md"]
GALLERY = [*REPORTED, "sensitivity", "findings"]


rule manual:
    input:
        audit="results/audit.json",
        corrections="results/audit/corrections.csv",
        sensitivity="results/audit/sensitivity.csv",
        search="results/audit/sensitivity.json",
        code=code("manual.py", *(f"gwbdist.paper.figures.{name}" for name in FIGURES)),
    output:
        expand("results/docs/{page}", page=MANUAL),
    log:
        "logs/manual.log",
    benchmark:
        "benchmarks/manual.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../scripts/manual.py"


# The committed copies are not declared as outputs: Snakemake would take them for up to date in a fresh clone.
for target, summary in {
    "docs": "Renew the generated pages in docs/, their gallery and the README's summary.",
    "check_docs": "Fail if the generated pages in docs/ or the README's summary are stale.",
}.items():

    rule:
        name:
            target
        input:
            **{figure: shown(figure)["image"] for figure in GALLERY},
            pages=rules.manual.output,
        log:
            f"logs/{target}.log",
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            gallery=GALLERY,
        message:
            summary
        script:
            "../scripts/docs.py"


rule pictures:
    """Run the code of the manual's pages, and renew the pictures that they show."""
    input:
        pages=sorted(map(str, ROOT.glob("docs/guide/*.md"))),
    log:
        "logs/pictures.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        mem_mb=2000,
        runtime=30,
    script:
        "../scripts/manual_pictures.py"


use rule popstock_environment as site_environment with:
    input:
        requirements=str(ROOT / "envs" / "requirements-site.txt"),
    output:
        directory("results/site_environment"),
    log:
        "logs/site_environment.log",
    benchmark:
        "benchmarks/site_environment.tsv"


rule site:
    """The manual as a site that opens offline, with the report. The first time, it installs Sphinx from the network."""
    input:
        environment=rules.site_environment.output[0],
        report="results/report.html",
        pages=site_sources,
    output:
        directory("results/site"),
    log:
        "logs/site.log",
    benchmark:
        "benchmarks/site.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/manual_site.py"
