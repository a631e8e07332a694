from gwbdist.paths import PACKAGE
from gwbdist.paper.report.captions import CAPTIONS, CORRECTED
from gwbdist.paper.report.provenance import commit


report: "../report/workflow.rst"


rule provenance:
    """The checksums of the inputs, the package versions, the commit and the format version of the results."""
    input:
        files=lambda _: used_inputs(),
        code=code("provenance.py"),
    output:
        "results/provenance.json",
    log:
        "logs/provenance.log",
    benchmark:
        "benchmarks/provenance.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        commit=commit(),
    script:
        "../scripts/provenance.py"


for figure in REPORTED:
    labels = {"figure": CAPTIONS[figure].title}

    rule:
        name:
            f"page_{figure}"
        input:
            image=report(
                shown(figure)["image"],
                caption="../report/caption.rst",
                category="Figures",
                subcategory="Pictures",
                labels=labels,
            ),
            table=report(shown(figure)["table"], category="Figures", subcategory="Tables", labels=labels),
            sources=shown(figure)["sources"],
            code=code("figure_page.py"),
        output:
            report(
                f"results/report/{figure}.html",
                caption="../report/caption.rst",
                category="Figures",
                subcategory="Each with its caption, table, code and parameters",
                labels=labels,
            ),
        log:
            f"logs/report/{figure}.log",
        benchmark:
            f"benchmarks/report/{figure}.tsv"
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            title=CAPTIONS[figure].title,
            caption=CAPTIONS[figure].text,
            parameters=lambda _, figure=figure: parameters_of(figure),
        script:
            "../scripts/figure_page.py"


rule audit_pages:
    input:
        audit="results/audit.json",
        table=report("results/audit.csv", category="Audit", labels={"page": "The ledger as CSV"}),
        provenance="results/provenance.json",
        code=code("audit_pages.py"),
    output:
        ledger=report("results/report/ledger.html", category="Audit", labels={"page": "Every claim, and the slips"}),
        provenance=report(
            "results/report/provenance.html", category="Provenance", labels={"page": "Inputs, packages and commit"}
        ),
    log:
        "logs/report/audit_pages.log",
    benchmark:
        "benchmarks/report/audit_pages.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../scripts/audit_pages.py"


rule report_pages:
    input:
        rules.audit_pages.output,
        expand("results/report/{figure}.html", figure=REPORTED),


rule report:
    """One HTML file that opens offline, with the findings, the figures, every claim and the provenance."""
    input:
        pages=rules.report_pages.input,
        audit="results/audit.json",
        ledger="results/audit.csv",
        provenance="results/provenance.json",
        images=[shown(figure)["image"] for figure in REPORTED],
        tables=[shown(figure)["table"] for figure in REPORTED],
        corrected_images=expand("figures/scenarios/corrected/{figure}.png", figure=CORRECTED),
        corrected_tables=[table_of("corrected", figure)["table"] for figure in CORRECTED],
        pictures=["results/audit/findings.csv", "results/audit/findings.json"],
        sensitivity=["results/audit/sensitivity.csv", "results/audit/sensitivity.json"],
        explorer=["results/audit/explorer.csv", "results/audit/explorer.json"],
        templates=sorted(map(str, [*PACKAGE.glob("paper/report/templates/*"), *PACKAGE.glob("paper/audit/*.yaml")])),
        code=code(
            "report.py",
            *(f"gwbdist.paper.figures.{name}" for name in FIGURES),
            *(f"gwbdist.paper.audit.claims.{topic}" for topic in TOPICS),
        ),
    output:
        "results/report.html",
    log:
        "logs/report.log",
    benchmark:
        "benchmarks/report.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        figures=REPORTED,
        corrected=list(CORRECTED),
    script:
        "../scripts/report.py"
