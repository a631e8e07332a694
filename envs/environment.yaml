# For `snakemake --sdm conda`. The library comes from this repository, and Snakemake's own modules from the host.
channels:
  - conda-forge
dependencies:
  - python =3.11
  - astropy-base >=6.1
  - cloudpickle >=3
  - h5py >=3.11
  - jinja2 >=3.1
  - matplotlib-base >=3.9
  - mpmath
  - numpy >=2.0
  - openpyxl >=3.1
  - pandas >=2.2.2
  - pillow >=9.3
  - psutil >=5.9.4
  - pyarrow >=16
  - pydantic >=2.11
  - python-lal
  - python-lalsimulation
  - pyyaml >=6
  - requests >=2.32.2
  - scipy >=1.15
  - tqdm >=4.66
  - urllib3 >=2.2
  - pip
  - pip:
      - colossus==1.4.0
      - latex2mathml>=3.77
