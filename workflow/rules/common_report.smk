import json

from gwbdist.paper.report.captions import CAPTIONS

# The module that computes each study, and the one that draws it.
STUDIES = {
    "corrections": ("variations", "variants"),
    "sensitivity": ("variations", "variants"),
    "gaussianity_map": ("gaussianity_map", "gaussianity_map"),
    "findings": ("pictures", "findings"),
    "explorer": ("explorer", None),
}
REPORTED = [*FIGURES, "corrections", "gaussianity_map"]


def study_files(study):
    return [f"results/audit/{study}.csv", f"figures/audit/{study}.pdf", f"figures/audit/{study}.png"]


def shown(name):
    """The picture, the table and the code of a figure in the report or the gallery."""
    if name in FIGURES:
        image, table = f"figures/{name}.png", f"results/figures/{name}.csv"
        modules = [f"gwbdist.paper.figures.{name}.{part}" for part in ("table", "plot")]
    else:
        table, _, image = study_files(name)
        modules = [f"gwbdist.paper.audit.{STUDIES[name][0]}", f"gwbdist.paper.audit.plots.{STUDIES[name][1]}"]
    return {"image": image, "table": table, "sources": [str(module_file(module)) for module in modules]}


def parameters_of(name):
    """As JSON that is safe inside a script element, which is where Snakemake's report puts a job's parameters."""
    entry = FIGURES.get(name)
    found = (
        settings.events.model_dump()
        if entry and entry.stage == "snr_fit"
        else keys(entry.scenario if entry else "paper")
    )
    return json.dumps(found).replace("<", r"\u003c")


def used_inputs():
    scenarios = [settings.scenario(name) for name in ("paper", "toy")]
    curves = [*noise_files("paper"), *waveform_files("paper"), str(bundled_curve("aLIGO"))]
    samples = [file for scenario in scenarios for file in input_files(scenario.population)]
    return list(dict.fromkeys([events_file(), *curves, *samples]))


def in_snakemake_report():
    """The default target's files, marked for `snakemake --report`."""
    files = {
        "results/audit.csv": ("Audit", {"page": "The ledger as CSV"}),
        "results/provenance.json": ("Provenance", {"page": "Inputs, packages and commit"}),
    }
    for name in REPORTED:
        files[shown(name)["image"]] = ("Figures", {"figure": CAPTIONS[name].title, "caption": CAPTIONS[name].text})
    return [report(file, category=category, labels=labels) for file, (category, labels) in files.items()]
