import time

from gwbdist.config.dependencies import RESULTS, keys_behind
from gwbdist.config.fields import NAME_PATTERN
from gwbdist.config.populations import input_files
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.paper.figures import FIGURES
from gwbdist.jobs.code import code_files, module_file
from gwbdist.jobs.interpreter import PYTHON, quote_interpreter
from gwbdist.jobs.job import ERRORS
from gwbdist.jobs.locks import claim
from gwbdist.jobs.settings import load_config
from gwbdist.jobs.targets import ASKED, check_targets
from gwbdist.inputs.atomic import write_bytes
from gwbdist.inputs.manifest import BUNDLED_EVENTS, bundled_curve, bundled_waveform, curve_name, curve_url
from gwbdist.paths import DATA, PACKAGE, ROOT

try:
    # A module is handed its config: the file in the working folder is that of the workflow around it.
    settings = load_config(config, workflow.modifier.is_main_snakefile(), tell=workflow.is_main_process)
except InputError as error:
    stop(error)

quote_interpreter()

BEGAN = time.time()
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
STORE = "results/scenarios/{scenario}"


wildcard_constraints:
    scenario=NAME_PATTERN,
    variant="plain|lensed|subtracted",


onstart:
    write_bytes(ERRORS, b"")
    claim(Path(".snakemake"), workflow.persistence.all_inputfiles(), workflow.persistence.all_outputfiles())


onerror:
    if ERRORS.exists():
        print(ERRORS.read_text(encoding="utf-8"), end="", file=sys.stderr)


def code(script, *modules):
    """A script, the library files that it or the named modules import, and the pinned versions: a rule's code."""
    files = code_files(ROOT / "workflow" / "scripts" / script, *map(module_file, modules))
    return [*files, str(ROOT / "envs" / "requirements.txt")]


def keys(name, *groups, always=("refinement", "waveform")):
    """Some of a scenario's keys, or all of them, as a rule's parameter. A rule reruns only when its own keys change."""
    chosen = {key: True for key in (*groups, *always) if "." not in key}
    for group, key in (key.split(".") for key in groups if "." in key):
        if chosen.get(group) is not True:
            chosen[group] = {*chosen.get(group, ()), key}
    return settings.scenario(name).model_dump(mode="json", include=chosen if groups else None)


def keys_for(name, needs, *groups):
    """The keys that go with these stored results, less those that a job gets through the stored grid."""
    # Counts serve every duration, but only one of years decides which frequencies are shown, and whether slow
    # binaries may be subtracted.
    if settings.scenario(name).observation.duration > YEAR:
        groups += ("observation.duration",)
    return keys(name, "refinement", *groups, *sorted(set().union(*map(keys_behind, needs)) - keys_behind("population")))


def download_of(url):
    """Each address has a file of its own, so that one download is never taken for another."""
    return hashlib.sha256(url.encode()).hexdigest()[:12]


def noise_url(curve):
    """Where a named curve is fetched from; None if it is read from disk."""
    if settings.source != "download" or not curve_name(curve):
        return None
    is_papers = curve_name(curve) == curve_name(settings.scenario("paper").detector.noise_curve)
    return (is_papers and settings.download.noise_curve_url) or curve_url(curve)


def noise_file(curve):
    if url := noise_url(curve):
        return f"results/downloads/noise-{download_of(curve_name(curve) + url)}.txt"
    return str(bundled_curve(curve) or os.path.expanduser(curve))


def noise_files(name):
    """The file of each of a scenario's noise curves."""
    return [noise_file(curve) for curve in settings.scenario(name).detector.noise_curves]


def waveform_files(name):
    """The bundled table of a scenario's waveform, if it has one."""
    return [str(table) for table in [bundled_waveform(settings.scenario(name).waveform)] if table]


def downloaded_events():
    return f"results/downloads/events-{download_of(settings.download.events_url)}.dat"


def events_file():
    return settings.events.file or (downloaded_events() if settings.source == "download" else str(BUNDLED_EVENTS))


def stored(name, *needs, prefix=""):
    """A scenario's population grid and the named results, as the inputs that `load_background` reads."""
    folder = STORE.format(scenario=name)
    files = {"population": f"{folder}/population.npz", "waveform": waveform_files(name)}
    for need in needs:
        if need == "noise":
            files[need] = noise_files(name)
        elif need != "population":
            files[need] = f"{folder}/lensing.npz" if need == "lensing" else f"{folder}/counts_{need}.npz"
    return {prefix + need: file for need, file in files.items()}


def figures_of(stage):
    """A wildcard pattern for the figures whose table this stage computes."""
    return "|".join(name for name, figure in FIGURES.items() if figure.stage == stage)


def table_of(scenario, figure):
    """The table of a figure, and the notes for its labels."""
    if FIGURES[figure].stage == "snr_fit":
        return {"table": "results/catalog/histogram.csv", "notes": "results/snr_fit.json"}
    stem = f"{STORE.format(scenario=scenario)}/{figure}"
    return {"table": f"{stem}.csv", "notes": f"{stem}.json"}


def memory(name):
    """MB for a job that holds a scenario's grid."""
    return 1000 * settings.scenario(name).refinement ** 3


def batches(points, most=100):
    """The points of a sweep in `most` even runs; none if each can have a job of its own."""
    size = -(-len(points) // most)
    return [points[k : k + size] for k in range(0, len(points), size)] if size > 1 else []


def sweep_curves(points):
    """The file of each noise curve that these points use."""
    curves = {curve for point in points for curve in settings.scenario(point).detector.noise_curves}
    return {curve: noise_file(curve) for curve in sorted(curves)}


def sweep_inputs(points):
    """All the files that these points read."""
    samples = {file for point in points for file in input_files(settings.scenario(point).population)}
    waveforms = {settings.scenario(point).waveform: point for point in points}.values()
    return sorted(
        {*sweep_curves(points).values(), *samples, *(f for point in waveforms for f in waveform_files(point))}
    )


def site_sources(_):
    """The manual's pages and pictures, the examples that it shows, and the code whose docstrings it expands."""
    files = [*ROOT.glob("docs/**/*.*"), *ROOT.glob("examples/*.py"), *PACKAGE.rglob("*.py")]
    return sorted(str(file) for file in files if file.suffix != ".pyc")


def posterior_files(_):
    """The files that the target `posterior` reads."""
    config = settings.posterior
    if config.file is None:
        stop(InputError("posterior.file: the target `posterior` needs a table of draws, or a result of bilby"))
    populations = input_files(settings.scenario(config.scenario).population)
    return [config.file, *filter(None, [config.sensitivity]), *populations]
