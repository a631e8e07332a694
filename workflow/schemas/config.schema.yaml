# Made by `./reproduce docs`; edits here are lost.
$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: The top level of the config.
type: [object, 'null']
properties:
  source:
    description: Use the events and the noise curve in `data/`, or fetch them from GWOSC and the DCC.
    enum: [bundled, download]
    type: string
    default: bundled
  events:
    additionalProperties: false
    description: The events of Fig. 8.
    type: [object, 'null']
    properties:
      file:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: An event list of your own, used whole, whatever `source` says.
      table:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: Which table of `file`, if it holds several.
      snr_threshold:
        description: The least SNR in the fit. The bundled table is complete only from 12.
        maximum: 10000.0
        minimum: 0.1
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
        default: 12.0
    patternProperties:
      \.: {}
  latest:
    additionalProperties: false
    description: The `latest` target.
    type: [object, 'null']
    properties:
      file:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A saved cumulative list. Without one, it is downloaded.
      table:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: Which table of `file`, if it holds several.
    patternProperties:
      \.: {}
  verify:
    additionalProperties: false
    description: The `verify` target.
    type: [object, 'null']
    properties:
      reference:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A saved `results/numbers.json`, in place of `data/reference.json`.
    patternProperties:
      \.: {}
  download:
    additionalProperties: false
    description: Where and how inputs are fetched.
    type: [object, 'null']
    properties:
      events_url: {description: 'A GWOSC list, v1 or v2.', type: string, default: 'https://gwosc.org/eventapi/csv/GWTC/'}
      noise_curve_url:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A mirror of the `paper` scenario's noise curve, in place of the DCC.
      cross_spectrum_url: {description: 'The folder that holds the LVK''s cross-correlation spectra, for the target `cross_spectrum`.',
        type: string, default: 'https://dcc.ligo.org/public/0169/G2001287/005/'}
      free_spectrum_url: {description: 'A zip archive of ceffyl''s folders, for `fit` without `fit.data`: NANOGrav''s 15 years,
          in version 2.0.0.', type: string, default: 'https://zenodo.org/records/21844115/files/ceffyl_data.zip?download=1'}
      timeout:
        description: How long a server may stay silent.
        maximum: 600
        minimum: 0.1
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
        default: 30.0
      retries:
        description: Further tries after a passing failure.
        maximum: 10
        minimum: 0
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [integer, string]
        default: 3
    patternProperties:
      \.: {}
  scenarios:
    additionalProperties:
      additionalProperties: false
      description: The keys of a scenario.
      type: [object, 'null']
      properties:
        population:
          anyOf:
          - &id002
            additionalProperties: false
            description: The simplified model of §IV A.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              progenitor_mass_range:
                description: The masses of the stars; in `fixed_separation`, of the black holes themselves.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              mass_slope:
                description: The exponent of their mass function.
                maximum: 10
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              formation_width:
                description: σ of Eq. A.2.
                maximum: 5
                minimum: 0.5
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              formation_jacobian: {description: 'φ(t*) = φ(z*) |dz/dt|. If false, H0 φ(z*): a hypothesis of the audit, which
                  is not a normalised density.', type: boolean}
              model: {const: fixed_separation, type: string}
              separation:
                description: The separation of every binary at birth.
                maximum: 10
                minimum: 0.0001
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
            patternProperties:
              \.: {}
          - &id003
            additionalProperties: false
            description: The model of Appendix A.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              progenitor_mass_range:
                description: The masses of the stars; in `fixed_separation`, of the black holes themselves.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              mass_slope:
                description: The exponent of their mass function.
                maximum: 10
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              formation_width:
                description: σ of Eq. A.2.
                maximum: 5
                minimum: 0.5
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              formation_jacobian: {description: 'φ(t*) = φ(z*) |dz/dt|. If false, H0 φ(z*): a hypothesis of the audit, which
                  is not a normalised density.', type: boolean}
              model: {const: stellar_remnants, type: string}
              separation_range:
                description: The limits of Öpik's law.
                items:
                  maximum: 1000000.0
                  minimum: 0.001
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              host_mass_range:
                description: Halo masses (200c) of the host galaxies.
                items:
                  maximum: 1.0e+16
                  minimum: 1000000.0
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              host_weighting:
                description: Whether every halo is an equally likely host, or likely in proportion to its mass.
                enum: [number, mass]
                type: string
              stellar_fraction:
                description: A galaxy's stellar mass over its halo's mass.
                maximum: 1
                minimum: 1.0e-05
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              remnant_floor:
                description: 'The least remnant mass: Eq. A.3 turns negative at high metallicity.'
                maximum: 10
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              solar_metallicity:
                description: 'The Sun''s Z in Eq. A.3: 1 reads Z in solar units, 0.02 as a mass fraction.'
                maximum: 1
                minimum: 0.001
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
            patternProperties:
              \.: {}
          - &id004
            additionalProperties: false
            description: Black holes with Power Law + Peak masses, under the parameter names of gwpopulation.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: power_law_peak, type: string}
              alpha:
                description: The heavier mass follows m1^−alpha.
                maximum: 15
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              beta:
                description: The mass ratio follows q^beta.
                maximum: 15
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mmin:
                description: The least mass.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mmax:
                description: Where the power law ends.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              delta_m:
                description: The width of the taper above `mmin`.
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              lam:
                description: The peak's share, before the taper.
                maximum: 1
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mpp:
                description: The peak's centre.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              sigpp:
                description: The peak's standard deviation.
                maximum: 100
                minimum: 0.01
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              history: &id001
                additionalProperties: false
                description: The merger rate against redshift.
                type: [object, 'null']
                properties:
                  gamma:
                    description: The slope at low redshift.
                    maximum: 10
                    minimum: -10
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  kappa:
                    description: The slope at high redshift is gamma − kappa. With both zero, the rate is constant.
                    maximum: 20
                    minimum: 0
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  z_peak:
                    description: Where the slope turns.
                    maximum: 30
                    minimum: 0
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  z_max:
                    description: Nothing happens earlier.
                    maximum: 100
                    minimum: 0.01
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  min_delay:
                    anyOf:
                    - maximum: 10000.0
                      minimum: 0.1
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    - {type: 'null'}
                    description: If given, binaries form with this shape and merge after at least this delay. If not, they
                      merge with it.
                  delay_slope:
                    description: The exponent of the density of delays, if there is a `min_delay`.
                    maximum: 2
                    minimum: -4
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                patternProperties:
                  \.: {}
            patternProperties:
              \.: {}
          - &id005
            additionalProperties: false
            description: Black holes with GWTC-4.0's Broken Power Law + 2 Peaks masses. The defaults are its estimates.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: broken_power_law_two_peaks, type: string}
              alpha_1:
                description: Below the break, the heavier mass follows m1^−alpha_1.
                maximum: 15
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              alpha_2:
                description: Above the break, it follows m1^−alpha_2.
                maximum: 15
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              break_mass:
                description: Where the slope changes.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mmax:
                description: The greatest mass.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              lam_0:
                description: The power law's share, before the taper.
                maximum: 1
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              lam_1:
                description: The first peak's share. The second peak has the rest.
                maximum: 1
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mpp_1:
                description: The first peak's centre.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              sigpp_1:
                description: The first peak's standard deviation.
                maximum: 100
                minimum: 0.01
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mpp_2:
                description: The second peak's centre.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              sigpp_2:
                description: The second peak's standard deviation.
                maximum: 100
                minimum: 0.01
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mlow_1:
                description: The least m1.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              delta_m_1:
                description: The width of the taper above `mlow_1`.
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              mlow_2:
                description: The least m2.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              delta_m_2:
                description: The width of the taper above `mlow_2`.
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              beta:
                description: The mass ratio follows q^beta.
                maximum: 15
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              history: *id001
            patternProperties:
              \.: {}
          - &id006
            additionalProperties: false
            description: Two neutron stars, with independent, uniform masses.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: neutron_stars, type: string}
              neutron_star_mass_range:
                description: The limits of a neutron star's uniform mass.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              history: *id001
            patternProperties:
              \.: {}
          - &id007
            additionalProperties: false
            description: A neutron star of uniform mass, and a black hole from a power law.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: neutron_star_black_hole, type: string}
              neutron_star_mass_range:
                description: The limits of the neutron star's uniform mass.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              black_hole_mass_range:
                description: The limits of the black hole's mass.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              black_hole_slope:
                description: The exponent of its density; −1 is uniform in ln m.
                maximum: 10
                minimum: -10
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              history: *id001
            patternProperties:
              \.: {}
          - &id008
            additionalProperties: false
            description: Supermassive binaries, whose rate per unit ln(chirp mass) follows Mc^−alpha exp(−Mc/cutoff_mass).
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                description: The merger rate density, of all chirp masses in the range.
                maximum: 1000000000000.0
                minimum: 1.0e-20
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: supermassive, type: string}
              alpha:
                description: The slope of the Schechter function; 0 is uniform in ln Mc.
                maximum: 5
                minimum: -5
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              cutoff_mass:
                description: The chirp mass of its exponential cut-off.
                maximum: 1000000000000.0
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              chirp_mass_range:
                description: The limits of the chirp mass.
                items:
                  maximum: 1000000000000.0
                  minimum: 0.1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                maxItems: 2
                minItems: 2
                type: array
              mass_ratio:
                description: m2/m1 of every binary. It matters only near the merger.
                maximum: 1
                minimum: 0.01
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              history:
                additionalProperties: false
                description: The merger rate against redshift.
                type: [object, 'null']
                properties:
                  gamma:
                    description: The exponent of 1+z.
                    maximum: 10
                    minimum: -10
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  kappa:
                    description: Above `z_peak` the exponent is gamma − kappa.
                    maximum: 20
                    minimum: 0
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  z_peak:
                    description: Where the slope turns.
                    maximum: 30
                    minimum: 0
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  z_max:
                    description: Nothing happens earlier.
                    maximum: 100
                    minimum: 0.01
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  min_delay:
                    anyOf:
                    - maximum: 10000.0
                      minimum: 0.1
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    - {type: 'null'}
                    description: If given, binaries form with this shape and merge after at least this delay. If not, they
                      merge with it.
                  delay_slope:
                    description: The exponent of the density of delays, if there is a `min_delay`.
                    maximum: 2
                    minimum: -4
                    pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                    type: [number, string]
                  z_fade:
                    anyOf:
                    - maximum: 100
                      minimum: 0.1
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    - {type: 'null'}
                    description: The rate is multiplied by exp(−z/z_fade); `null` leaves that out.
                patternProperties:
                  \.: {}
              hardening:
                anyOf:
                - additionalProperties: false
                  description: 'Stars or gas shrink wide orbits: df/dt is multiplied by 1 + (frequency/f)^index, with f in
                    the source frame.'
                  type: [object, 'null']
                  properties:
                    frequency:
                      description: The wave frequency below which the environment takes more energy than the waves.
                      maximum: 0.01
                      minimum: 1.0e-12
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    index:
                      description: 10/3 is for the scattering of stars, with d(1/a)/dt constant.
                      maximum: 10
                      minimum: 0.1
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                  patternProperties:
                    \.: {}
                - {type: 'null'}
                description: Without it, orbits shrink by gravitational waves alone.
            patternProperties:
              \.: {}
          - &id009
            additionalProperties: false
            description: A table of mergers, with two masses in M☉, and optionally a redshift or a distance, and a weight.
            type: [object, 'null']
            properties:
              normalisation:
                description: Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources`
                  is given.
                enum: [light_cone, local, total_sources]
                type: string
              rate:
                anyOf:
                - maximum: 1000000000000.0
                  minimum: 1.0e-20
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'The merger rate density. It has no default: give it, `total_sources`, `time_span` or `weights:
                  absolute`.'
              total_sources:
                anyOf:
                - maximum: 1.0e+30
                  minimum: 1
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                - {type: 'null'}
                description: 'N0, for `normalisation: total_sources`.'
              rate_redshift:
                description: 'The redshift at which `rate` holds, for `normalisation: local`.'
                maximum: 100
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              model: {const: samples, type: string}
              file: {description: 'The path of the table. From Python, a pandas DataFrame or an astropy Table will do.', minLength: 1,
                type: string}
              table:
                anyOf:
                - {minLength: 1, type: string}
                - {type: 'null'}
                description: 'Which table, in a file with several: a sheet, an HDF5 group or dataset, a FITS extension or
                  a JSON key.'
              columns:
                additionalProperties: false
                description: Other titles for its columns.
                type: [object, 'null']
                properties:
                  m1:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: One mass.
                  m2:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: The other mass.
                  chirp_mass:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: The chirp mass, in the place of m1.
                  total_mass:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: The total mass, in the place of m1.
                  mass_ratio:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: m2/m1, in the place of m2.
                  eta:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {type: 'null'}
                    description: The symmetric mass ratio, in the place of m2.
                  z:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {const: false, type: boolean}
                    - {type: 'null'}
                    description: The redshift of the merger; `false` if the table has none, or its column z is something else.
                  distance:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {const: false, type: boolean}
                    - {type: 'null'}
                    description: The luminosity distance, in the place of z; `false` to ignore it.
                  comoving_distance:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {const: false, type: boolean}
                    - {type: 'null'}
                    description: The comoving distance, in the place of z; `false` to ignore it.
                  weight:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {const: false, type: boolean}
                    - {type: 'null'}
                    description: The weight; `false` for equal weights, whatever the table holds.
                  merges:
                    anyOf:
                    - {pattern: '[A-Za-z0-9]', type: string}
                    - {const: false, type: boolean}
                    - {type: 'null'}
                    description: A flag that is 1 or true in the rows that merge; `false` to ignore it.
                patternProperties:
                  \.: {}
              frame:
                anyOf:
                - enum: [source, detector]
                  type: string
                - {type: 'null'}
                description: The frame of the masses; those in the detector's are divided by 1+z. By default the titles decide.
              distance_unit:
                anyOf:
                - enum: [pc, kpc, Mpc, Gpc]
                  type: string
                - {type: 'null'}
                description: The unit of the distances. By default it is the table's own, or else Mpc.
              rows:
                description: Whether to drop the rows that the table shows to be no mergers, such as COSMIC's time steps.
                enum: [mergers, all]
                type: string
              time_span:
                anyOf:
                - maximum: 31557600000000.0
                  minimum: 0.001
                  type: [number, string]
                - {type: 'null'}
                description: 'For a mock catalogue with redshifts: the observer''s time, such as `1 yr`, whose mergers the
                  rows are.'
              weights:
                description: Whether `rate` and `normalisation` set the total, or the weights do. Without z, those are in
                  Gpc⁻³ yr⁻¹.
                enum: [relative, absolute]
                type: string
              weight_measure:
                description: 'With z, what a weight counts: mergers per observer year over the whole sky, or mergers per comoving
                  Gpc³.'
                enum: [observer_rate, comoving_density]
                type: string
              history:
                anyOf:
                - additionalProperties: false
                  description: 'The shape of Madau & Dickinson (2014): (1+z)^gamma / (1 + ((1+z)/(1+z_peak))^kappa).'
                  type: [object, 'null']
                  properties:
                    gamma:
                      description: The slope at low redshift.
                      maximum: 10
                      minimum: -10
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    kappa:
                      description: The slope at high redshift is gamma − kappa. With both zero, the rate is constant.
                      maximum: 20
                      minimum: 0
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    z_peak:
                      description: Where the slope turns.
                      maximum: 30
                      minimum: 0
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    z_max:
                      description: Nothing happens earlier.
                      maximum: 100
                      minimum: 0.01
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                    min_delay:
                      anyOf:
                      - maximum: 10000.0
                        minimum: 0.1
                        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                        type: [number, string]
                      - {type: 'null'}
                      description: If given, binaries form with this shape and merge after at least this delay. If not, they
                        merge with it.
                    delay_slope:
                      description: The exponent of the density of delays, if there is a `min_delay`.
                      maximum: 2
                      minimum: -4
                      pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                      type: [number, string]
                  patternProperties:
                    \.: {}
                - {type: 'null'}
                description: The merger rate against redshift, for a table without z; by default that of Madau & Dickinson.
            patternProperties:
              \.: {}
          - additionalProperties: false
            description: Populations that add.
            type: [object, 'null']
            properties:
              model: {const: mixture, type: string}
              components:
                additionalProperties:
                  anyOf:
                  - *id002
                  - *id003
                  - *id004
                  - *id005
                  - *id006
                  - *id007
                  - *id008
                  - *id009
                description: Each population under a name of your choice. `null` removes one that the base scenario has.
                type: object
            patternProperties:
              \.: {}
          description: The sources.
        cosmology:
          additionalProperties: false
          description: A flat ΛCDM cosmology. In Python, astropy's may stand for the group.
          type: [object, 'null']
          properties:
            name:
              description: The parameter set, as astropy and colossus have it.
              enum: [Planck18, Planck15, WMAP9]
              type: string
            hubble_constant:
              anyOf:
              - maximum: 150
                minimum: 30
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              - {type: 'null'}
              description: Replaces the set's H0.
            matter_density:
              anyOf:
              - maximum: 0.9
                minimum: 0.1
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              - {type: 'null'}
              description: Replaces the set's Ωm.
            cmb_temperature:
              anyOf:
              - maximum: 10
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              - {type: 'null'}
              description: Replaces the set's; 0 leaves out radiation and neutrinos.
            neutrino_species:
              anyOf:
              - maximum: 10
                minimum: 0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              - {type: 'null'}
              description: Replaces the set's N_eff. The neutrinos are then massless, unless their masses are given.
            neutrino_masses:
              anyOf:
              - items:
                  maximum: 10
                  minimum: 0
                  pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                  type: [number, string]
                type: array
              - {type: 'null'}
              description: One for each whole species.
            radius:
              description: r0, the comoving radius of the volume V0 that holds the N0 sources. The default grows to hold all
                of them.
              maximum: 30
              minimum: 1
              pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
              type: [number, string]
          patternProperties:
            \.: {}
        waveform: {description: 'The paper''s template, IMRPhenomXAS, or, with lalsuite installed, any approximant without
            precession.', type: string}
        antenna:
          description: Eq. III.5 as printed, the same with a uniform polarisation angle (as networks always have), or a pulsar's.
          enum: [printed, polarised, pulsar]
          type: string
        lensing:
          additionalProperties: false
          description: Lensing by isothermal spheres (Appendix D).
          type: [object, 'null']
          properties:
            width:
              description: σ from Eq. D.19 as printed, from the same with the exponent 1/2, or solved from ⟨μ⟩ = 1.
              enum: [printed, square_root, solved]
              type: string
            lens_mass_range:
              description: Halo masses (200c) of the lenses.
              items:
                maximum: 1.0e+17
                minimum: 100000.0
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              maxItems: 2
              minItems: 2
              type: array
          patternProperties:
            \.: {}
        detector:
          additionalProperties: false
          description: The detector whose SNR decides which sources are bright.
          type: [object, 'null']
          properties:
            noise_curve: {description: 'A+, aLIGO, ET-D, CE (of 2016), CE40, LIGO-O3, LIGO-O4, Virgo-O3, Virgo-O4, or the
                path of a file.', type: string}
            column:
              anyOf:
              - {type: integer}
              - {type: string}
              - {type: 'null'}
              description: 'Which column of the file to use: its title, or its number from 1.'
            kind:
              anyOf:
              - enum: [asd, psd, characteristic_strain]
                type: string
              - {type: 'null'}
              description: What the file holds. It is judged from its header and its values, and refused if they contradict
                this.
            table:
              anyOf:
              - {type: string}
              - {type: 'null'}
              description: Which table to use, in a file that has several.
            band:
              description: The frequencies over which the SNR is integrated. The default narrows to the curve; ET's networks
                start at 1.
              items:
                maximum: 100000.0
                minimum: 1.0e-05
                pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                type: [number, string]
              maxItems: 2
              minItems: 2
              type: array
            network:
              anyOf:
              - {type: string}
              - items: &id010
                  additionalProperties: false
                  description: 'One entry of `detector.network`: a known site, or a place with two arms.'
                  type: [object, string, 'null']
                  properties:
                    site:
                      anyOf:
                      - {type: string}
                      - {type: 'null'}
                      description: H1, L1, V1, K1, or E1, E2 and E3 for the triangle.
                    latitude:
                      anyOf:
                      - maximum: 90
                        minimum: -90
                        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                        type: [number, string]
                      - {type: 'null'}
                      description: In the place of `site`, with `longitude` and `arms`.
                    longitude:
                      anyOf:
                      - maximum: 360
                        minimum: -360
                        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                        type: [number, string]
                      - {type: 'null'}
                      description: East of Greenwich.
                    arms:
                      anyOf:
                      - maxItems: 2
                        minItems: 2
                        prefixItems:
                        - maximum: 360
                          minimum: -360
                          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                          type: [number, string]
                        - maximum: 360
                          minimum: -360
                          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
                          type: [number, string]
                        type: array
                      - {type: 'null'}
                      description: The directions of the two arms, in degrees east of north.
                    noise_curve:
                      anyOf:
                      - {type: string}
                      - {type: 'null'}
                      description: As `detector.noise_curve`, which is its default. It is the curve of an L-shaped interferometer.
                    column:
                      anyOf:
                      - {type: integer}
                      - {type: string}
                      - {type: 'null'}
                      description: As `detector.column`.
                    kind:
                      anyOf:
                      - enum: [asd, psd, characteristic_strain]
                        type: string
                      - {type: 'null'}
                      description: As `detector.kind`.
                    table:
                      anyOf:
                      - {type: string}
                      - {type: 'null'}
                      description: As `detector.table`.
                  patternProperties:
                    \.: {}
                type: array
              - {type: 'null'}
              description: HL, HLV, HLV-O3, HLV-O4, ET, ET+2CE, ET+2CE40, or a list of interferometers. The mode is that of
                the first.
          patternProperties:
            \.: {}
        subtraction:
          additionalProperties: false
          description: Which sources count as bright.
          type: [object, 'null']
          properties:
            rule:
              description: Eq. IV.24, or each source's own SNR, with its template, orientation and magnification.
              enum: [newtonian, own_snr]
              type: string
            snr_threshold:
              description: The threshold in the figures, the audit and sweeps. Methods and commands take theirs as an argument
                instead.
              maximum: 10000.0
              minimum: 0.1
              pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
              type: [number, string]
            high_frequency_threshold:
              description: ρ in the 2000 Hz panel of Fig. 5.
              maximum: 10000.0
              minimum: 0.1
              pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
              type: [number, string]
          patternProperties:
            \.: {}
        observation:
          additionalProperties: false
          description: The observation that the figures show.
          type: [object, 'null']
          properties:
            duration:
              description: T, as seconds or as text such as `1 yr`. Figure 6 always shows a minute and an hour.
              maximum: 31557600000000.0
              minimum: 0.001
              type: [number, string]
            strain_unit:
              description: h_c, the unit of the axes x = h/h_c and s = q h_c. It changes no result.
              maximum: 1.0e-10
              minimum: 1.0e-35
              pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
              type: [number, string]
            window:
              description: 'As `scipy.signal.get_window` takes it (`hann`, `[tukey, 0.5]`), or `bin`, an ideal band. Without:
                Eq. III.17.'
              type: [string, number, array, 'null']
          patternProperties:
            \.: {}
        refinement:
          description: Multiplies the density of every grid, to check convergence. Memory grows as its cube.
          maximum: 3
          minimum: 1
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [integer, string]
        base: {type: string, description: The scenario to start from.}
      patternProperties:
        \.: {}
    description: Changes to built-in scenarios, and new ones, which start from the scenario named by their key `base`.
    type: [object, 'null']
    propertyNames: {pattern: '^[A-Za-z0-9][A-Za-z0-9_-]{0,63}(\.|$)'}
    patternProperties:
      \.: {}
  sweep:
    additionalProperties: false
    description: 'The `sweep` target: one scenario for each combination of values.'
    type: [object, 'null']
    properties:
      base: {description: The scenario to start from., type: string, default: paper}
      parameters:
        additionalProperties:
          type: [array, object]
        description: 'Lists of values by dotted scenario key, as in `population.rate: [500, 1000]`.'
        type: object
      frequency:
        description: Where the distribution is summarised.
        maximum: 1000000.0
        minimum: 0.001
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
        default: 50.0
    patternProperties:
      \.: {}
  posterior:
    additionalProperties: false
    description: 'The `posterior` target: the median and the 90% band of Ω_gw over draws of a population''s parameters.'
    type: [object, 'null']
    properties:
      file:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A table of draws, or a result of bilby or gwpopulation.
      table:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: Which of the file's tables holds the draws; by default the one called `posterior`, or the only one.
      scenario: {description: 'It supplies the waveform, the cosmology, other components, and each parameter that has no column.',
        type: string, default: corrected}
      frequency_range:
        description: Where the band is drawn.
        items:
          maximum: 1000000.0
          minimum: 1.0e-10
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        maxItems: 2
        minItems: 2
        type: array
        default: [1.0, 10000.0]
      frequency:
        description: Where it is summarised.
        maximum: 1000000.0
        minimum: 1.0e-10
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
        default: 25.0
      sensitivity:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A curve of frequencies and Ω_gw to overlay.
      sensitivity_column:
        anyOf:
        - {type: integer}
        - {type: string}
        - {type: 'null'}
        description: Its column, by title or counted from 1, if it has several.
    patternProperties:
      \.: {}
  fit:
    additionalProperties: false
    description: 'The `fit` target: the posterior of some of a scenario''s keys, given a measured spectrum.'
    type: [object, 'null']
    properties:
      data:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A free spectrum, a cross-correlation spectrum, or `simulated`. Without one, NANOGrav's is downloaded.
      scenario: {description: 'It supplies every key that is not varied, and its band says which kind of spectrum `data` is.',
        type: string, default: pta}
      priors:
        additionalProperties: {type: string}
        description: 'By dotted key, as in `population.alpha: uniform -1 1`. The default varies the rate and the cutoff of
          `pta`.'
        type: object
      bins:
        anyOf:
        - maximum: 1000
          minimum: 1
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [integer, string]
        - {type: 'null'}
        description: 'How many of a free spectrum''s lowest bins to use: by default all, or 14 of a download or a simulation.'
      name:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: 'Which spectrum, if `data` holds several: a folder in an archive, a chain''s prefix, or a table.'
      duration:
        anyOf:
        - maximum: 31557600000000.0
          minimum: 0.001
          type: [number, string]
        - {type: 'null'}
        description: T of a free spectrum, if its frequencies do not give it; or of a simulated observation.
      frequencies:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: A list of a chain's frequencies in Hz, if they are not k/T.
      prior_edge:
        anyOf:
        - {type: number}
        - {type: string}
        - {type: 'null'}
        description: The lower end of the array's prior on log10(ρ/s); `auto` finds it, and `null` leaves the densities alone.
        default: auto
      burn:
        anyOf:
        - maximum: 0.99
          minimum: 0
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        - {type: 'null'}
        description: The share of the array's chain to leave out at its start.
      convention:
        description: Convert a bin's power to ρ at its centre, as ceffyl and holodeck do, or sum each source's own timing
          power.
        enum: [centre, summed]
        type: string
        default: centre
      mean_only: {description: 'Fit a free spectrum with the mean spectrum alone, as a control.', type: boolean, default: false}
      seed:
        description: The same seed gives the same draws, on any number of cores.
        maximum: 4294967295
        minimum: 0
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [integer, string]
        default: 0
      walkers:
        anyOf:
        - maximum: 10000
          minimum: 8
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [integer, string]
        - {type: 'null'}
        description: The size of the sampler's ensemble; by default 16 for each key, and at least 32.
      max_steps:
        description: The sampler stops here, and warns, if it has not converged before.
        maximum: 1000000.0
        minimum: 10
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [integer, string]
        default: 5000
    patternProperties:
      \.: {}
  cosmology:
    additionalProperties: false
    description: Scenario keys of this group, for every scenario.
    type: [object, 'null']
    properties:
      name:
        description: The parameter set, as astropy and colossus have it.
        enum: [Planck18, Planck15, WMAP9]
        type: string
      hubble_constant:
        anyOf:
        - maximum: 150
          minimum: 30
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        - {type: 'null'}
        description: Replaces the set's H0.
      matter_density:
        anyOf:
        - maximum: 0.9
          minimum: 0.1
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        - {type: 'null'}
        description: Replaces the set's Ωm.
      cmb_temperature:
        anyOf:
        - maximum: 10
          minimum: 0
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        - {type: 'null'}
        description: Replaces the set's; 0 leaves out radiation and neutrinos.
      neutrino_species:
        anyOf:
        - maximum: 10
          minimum: 0
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        - {type: 'null'}
        description: Replaces the set's N_eff. The neutrinos are then massless, unless their masses are given.
      neutrino_masses:
        anyOf:
        - items:
            maximum: 10
            minimum: 0
            pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
            type: [number, string]
          type: array
        - {type: 'null'}
        description: One for each whole species.
      radius:
        description: r0, the comoving radius of the volume V0 that holds the N0 sources. The default grows to hold all of
          them.
        maximum: 30
        minimum: 1
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
    patternProperties:
      \.: {}
  detector:
    additionalProperties: false
    description: Scenario keys of this group, for every scenario but `pta`.
    type: [object, 'null']
    properties:
      noise_curve: {description: 'A+, aLIGO, ET-D, CE (of 2016), CE40, LIGO-O3, LIGO-O4, Virgo-O3, Virgo-O4, or the path of
          a file.', type: string}
      column:
        anyOf:
        - {type: integer}
        - {type: string}
        - {type: 'null'}
        description: 'Which column of the file to use: its title, or its number from 1.'
      kind:
        anyOf:
        - enum: [asd, psd, characteristic_strain]
          type: string
        - {type: 'null'}
        description: What the file holds. It is judged from its header and its values, and refused if they contradict this.
      table:
        anyOf:
        - {type: string}
        - {type: 'null'}
        description: Which table to use, in a file that has several.
      band:
        description: The frequencies over which the SNR is integrated. The default narrows to the curve; ET's networks start
          at 1.
        items:
          maximum: 100000.0
          minimum: 1.0e-05
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        maxItems: 2
        minItems: 2
        type: array
      network:
        anyOf:
        - {type: string}
        - items: *id010
          type: array
        - {type: 'null'}
        description: HL, HLV, HLV-O3, HLV-O4, ET, ET+2CE, ET+2CE40, or a list of interferometers. The mode is that of the
          first.
    patternProperties:
      \.: {}
  lensing:
    additionalProperties: false
    description: Scenario keys of this group, for every scenario.
    type: [object, 'null']
    properties:
      width:
        description: σ from Eq. D.19 as printed, from the same with the exponent 1/2, or solved from ⟨μ⟩ = 1.
        enum: [printed, square_root, solved]
        type: string
      lens_mass_range:
        description: Halo masses (200c) of the lenses.
        items:
          maximum: 1.0e+17
          minimum: 100000.0
          pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
          type: [number, string]
        maxItems: 2
        minItems: 2
        type: array
    patternProperties:
      \.: {}
  observation:
    additionalProperties: false
    description: Scenario keys of this group, for every scenario.
    type: [object, 'null']
    properties:
      duration:
        description: T, as seconds or as text such as `1 yr`. Figure 6 always shows a minute and an hour.
        maximum: 31557600000000.0
        minimum: 0.001
        type: [number, string]
      strain_unit:
        description: h_c, the unit of the axes x = h/h_c and s = q h_c. It changes no result.
        maximum: 1.0e-10
        minimum: 1.0e-35
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
      window:
        description: 'As `scipy.signal.get_window` takes it (`hann`, `[tukey, 0.5]`), or `bin`, an ideal band. Without: Eq.
          III.17.'
        type: [string, number, array, 'null']
    patternProperties:
      \.: {}
  subtraction:
    additionalProperties: false
    description: Scenario keys of this group, for every scenario.
    type: [object, 'null']
    properties:
      rule:
        description: Eq. IV.24, or each source's own SNR, with its template, orientation and magnification.
        enum: [newtonian, own_snr]
        type: string
      snr_threshold:
        description: The threshold in the figures, the audit and sweeps. Methods and commands take theirs as an argument instead.
        maximum: 10000.0
        minimum: 0.1
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
      high_frequency_threshold:
        description: ρ in the 2000 Hz panel of Fig. 5.
        maximum: 10000.0
        minimum: 0.1
        pattern: ^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$
        type: [number, string]
    patternProperties:
      \.: {}
patternProperties:
  \.: {}
