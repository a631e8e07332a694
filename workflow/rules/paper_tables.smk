# dN/df, G(s;f), P(x;f), the energy spectrum and the magnification density: the tables behind the figures.
for stage in ("source_density", "generating_function", "mode_distribution", "omega_gw", "magnification"):

    rule:
        name:
            stage
        input:
            unpack(lambda w: stored(w.scenario, *FIGURES[w.figure].needs)),
            code=lambda w: code("curves.py", f"gwbdist.paper.figures.{w.figure}.table"),
        output:
            table=f"{STORE}/{{figure}}.csv",
            notes=f"{STORE}/{{figure}}.json",
        log:
            f"logs/{stage}/{{scenario}}/{{figure}}.log",
        benchmark:
            f"benchmarks/{stage}/{{scenario}}/{{figure}}.tsv"
        wildcard_constraints:
            figure=figures_of(stage),
        priority: int(stage == "mode_distribution")
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=lambda w: memory(w.scenario),
            runtime=10,
        params:
            scenario=lambda w: keys_for(w.scenario, FIGURES[w.figure].needs, "observation", "antenna"),
        script:
            "../scripts/curves.py"
