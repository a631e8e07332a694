events:
  snr_threshold: 13
scenarios:
  mine:
    base: corrected
    cosmology: {name: Planck15}
    population: {model: samples, file: pairs.csv, rate: 20}
    detector: {noise_curve: ET-D, band: [5, 1000]}
    observation: {duration: 1 month}
  gwtc4:
    population: {progenitor_mass_range: [20, 100]}
sweep:
  base: mine
  parameters:
    population.rate: [10, 30]
