scenarios:
  mine:
    base: corrected
    population: {model: samples, file: pairs.csv, rate: 20}
    waveform: IMRPhenomXAS
    detector: {network: HLV}
    observation: {duration: 1 min, window: hann}
  lighter:
    base: gwtc4
    population: {components: {bbh: {rate: 15}}}
