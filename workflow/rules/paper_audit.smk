from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paths import PACKAGE

ALL_COUNTS = ("plain", "lensed", "subtracted", "lensing", "noise")


rule audit:
    """The ledger of claims, the effect of each correction, and the map of the departure from Rayleigh."""
    input:
        "results/audit.csv",
        study_files("corrections"),
        study_files("gaussianity_map"),


rule sensitivity:
    """What each assumption that the paper leaves open does to the headline numbers."""
    input:
        study_files("sensitivity"),


# One job for all topics, since they share their imports and much of their source counts.
rule audit_topic:
    input:
        **stored("paper", *ALL_COUNTS),
        **stored("toy", "plain", prefix="toy_"),
        aligo=str(bundled_curve("aLIGO")),
        fit="results/snr_fit.json",
        code=code("audit_topic.py", *(f"gwbdist.paper.audit.claims.{topic}" for topic in TOPICS)),
    output:
        **{topic: f"results/audit/claims/{topic}.json" for topic in TOPICS},
    log:
        "logs/audit_topic.log",
    benchmark:
        "benchmarks/audit_topic.tsv"
    priority: 2
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("paper"),
        runtime=10,
    params:
        scenario=lambda _: keys("paper"),
        toy_scenario=lambda _: keys("toy"),
    script:
        "../scripts/audit_topic.py"


rule ledger:
    input:
        **{topic: f"results/audit/claims/{topic}.json" for topic in TOPICS},
        notes=str(PACKAGE / "paper/audit/notes.yaml"),
        code=code("ledger.py"),
    output:
        table="results/audit.csv",
        summary="results/audit.json",
        slips="results/audit/slips.csv",
        conclusions="results/audit/conclusions.csv",
        page="results/audit/verdicts.html",
    log:
        "logs/ledger.log",
    benchmark:
        "benchmarks/ledger.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        standard=settings.is_standard,
        scenarios=lambda _: {name: keys(name) for name in ("paper", "toy")},
    script:
        "../scripts/ledger.py"


rule audit_study:
    input:
        **stored("paper", *ALL_COUNTS),
        audit=lambda w: "results/audit.json" if w.study == "findings" else [],
        code=lambda w: code("audit_study.py", f"gwbdist.paper.audit.{STUDIES[w.study][0]}"),
    output:
        table="results/audit/{study}.csv",
        notes="results/audit/{study}.json",
    log:
        "logs/audit_study/{study}.log",
    benchmark:
        "benchmarks/audit_study/{study}.tsv"
    wildcard_constraints:
        study="|".join(STUDIES),
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("paper"),
        runtime=20,
    params:
        scenario=lambda _: keys("paper"),
        module=lambda w: STUDIES[w.study][0],
    script:
        "../scripts/audit_study.py"


rule audit_figure:
    input:
        table="results/audit/{study}.csv",
        notes="results/audit/{study}.json",
        code=lambda w: code("plot.py", f"gwbdist.paper.audit.plots.{STUDIES[w.study][1]}"),
    output:
        pdf="figures/audit/{study}.pdf",
        png="figures/audit/{study}.png",
    log:
        "logs/audit_figure/{study}.log",
    benchmark:
        "benchmarks/audit_figure/{study}.tsv"
    wildcard_constraints:
        study="|".join(study for study, (_, plot) in STUDIES.items() if plot),
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot=lambda w: f"gwbdist.paper.audit.plots.{STUDIES[w.study][1]}",
    script:
        "../scripts/plot.py"
