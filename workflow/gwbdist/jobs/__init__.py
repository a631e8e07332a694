"""What the Snakefile, its scripts and `gwbdist run` share. The rest of the library knows nothing of Snakemake."""
