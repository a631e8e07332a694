# For each row of the ledger, by topic. Every field is required.
#   title     a neutral name, which asserts nothing
#   place     where the paper says it; paragraphs are counted from a heading or a numbered equation
#   says      what the paper says there, closely and in our own words
#   target    `printed` if the number in the test is the paper's, and `ours` if we chose it to stand for its words
#   evidence  where our value comes from; `record.EVIDENCE` lists the kinds
#   claim     the row's own id, or that of the row with which it counts as one claim
#   physics   the functions that hold the physics, as module:name within the package
#   figure    the figure that shows or uses it
#   formulas  its equations in LaTeX, separated by `\\`
catalogue:
  snr_events:
    title: The number of loud events
    place: §V, fourth paragraph
    says: Keeping the confirmed events of O1 to O3 with an SNR of 12 or more leaves 40.
    target: printed
    evidence: data
    claim: snr_events
    physics: ['inputs.catalog.fit:fit_sample']
    figure: fig08
    formulas: 'N(\rho \ge 12) = 40'
  snr_exponent:
    title: The fit to the histogram of SNRs
    place: Fig. 8, caption
    says: A power law, fitted with each bin weighted by its count, has the exponent −4.083. There are as many bins as can be had with none empty.
    target: printed
    evidence: selected
    claim: snr_exponent
    physics: ['inputs.catalog.powerlaw:fullest_histogram', 'inputs.catalog.powerlaw:log_line']
    figure: fig08
    formulas: 'dN/d\rho \propto \rho^{\alpha} \\ \chi^2 = \sum_i n_i\, (\ln n_i - \alpha \ln\rho_i - c)^2'
  snr_half_width:
    title: The uncertainty of the fit to the SNRs
    place: Fig. 8, caption
    says: The 95% limits on the exponent lie 0.936 to either side.
    target: printed
    evidence: selected
    claim: snr_exponent
    physics: ['inputs.catalog.powerlaw:log_line']
    figure: fig08
    formulas: '\alpha = -4.083 \pm 0.936'
  snr_unbinned:
    title: Agreement of the events with the exponent −4
    place: Abstract, and §V, fourth paragraph
    says: The abstract calls the tail verified by the SNRs of the catalogue. §V finds that their histogram agrees well with the exponent −4.
    target: printed
    evidence: data
    claim: snr_unbinned
    physics: ['inputs.catalog.powerlaw:unbinned']
    figure: fig08
    formulas: '\alpha = -1 - \frac{n}{\sum_i \ln(\rho_i/12)}'
  snr_goodness_of_fit:
    title: A test of the fit to −4
    place: §V, fourth paragraph
    says: The histogram agrees well with the predicted law. The paper gives no p-value.
    target: ours
    evidence: data
    claim: snr_goodness_of_fit
    physics: ['inputs.catalog.powerlaw:euclidean_ks']
    figure: fig08
    formulas: 'D = \max_\rho |F_n(\rho) - 1 + (12/\rho)^3|'
  snr_complete:
    title: Completeness of the sample
    place: §V, fourth paragraph
    says: The cut at an SNR of 12 is made so that the sample is complete.
    target: ours
    evidence: none
    claim: snr_complete
    physics: []
    figure: fig08
    formulas: 'p_\text{det}(\rho \ge 12) = 1'
sources:
  lifetime:
    title: The lifetime of a binary
    place: §III A, second line of Eq. III.8
    says: For a period of one year and a chirp mass of 1 M☉, the lifetime is about 3.226e17 years.
    target: printed
    evidence: algebra
    claim: lifetime
    physics: ['waveforms.waveform:time_to_coalescence']
    figure: fig01
    formulas: '\tau_0 = \frac{5 c^5}{256} \frac{(T_*/2\pi)^{8/3}}{(G M_c)^{5/3}}'
  isco_frequency:
    title: The frequency at the ISCO
    place: §III A, last footnote before Eq. III.9
    says: The wave frequency at the innermost stable orbit is 2200 Hz, divided by the total mass in M☉.
    target: printed
    evidence: algebra
    claim: isco_frequency
    physics: []
    figure: fig04
    formulas: 'f_\text{ISCO} = 2200\,\text{Hz} \times \frac{M_\odot}{m_1 + m_2}'
  angular_efficiency:
    title: The angular efficiency of an interferometer
    place: §II A, just after Eq. II.6
    says: The two squared antenna patterns, averaged over the sky, add up to 2/5.
    target: printed
    evidence: algebra
    claim: angular_efficiency
    physics: ['detectors.antenna:antenna_patterns']
    figure: fig04
    formulas: 'F = \langle F_+^2 \rangle + \langle F_\times^2 \rangle = \frac{2}{5} \\ F_+ = \frac{1 + \cos^2\theta}{2} \cos 2\varphi \\ F_\times = \cos\theta\, \sin 2\varphi'
  antenna_mean_square:
    title: The mean square of the orientation factor
    place: §IV A, Eq. IV.9
    says: Averaged over sky and inclination, the squared factor is 2/5 of F, which makes 4/25.
    target: printed
    evidence: algebra
    claim: antenna_mean_square
    physics: ['detectors.antenna:antenna_patterns', 'detectors.antenna:antenna_factor']
    figure: corrections
    formulas: '\langle |Q|^2 \rangle = \frac{2}{5} F = \frac{4}{25} \\ Q = F_+ \frac{1 + \cos^2\iota}{2} + i F_\times \cos\iota'
  formation_peak:
    title: The peak of binary formation
    place: Appendix A, just after Eq. A.2
    says: With σ = √6, the distribution of formation redshifts is highest at 2.
    target: printed
    evidence: algebra
    claim: formation_peak
    physics: ['populations.models.formation:formation_density']
    figure: fig01
    formulas: '\phi(z_*) \propto (1 + z_*)\, e^{-z_*^2/2\sigma^2}'
  toy_total_sources:
    title: The number of sources in the simplified model
    place: §IV A, just after Eq. IV.2
    says: Matching the observed merger rate gives about 4.15e18 sources.
    target: printed
    evidence: model
    claim: toy_total_sources
    physics: ['populations.models.fixed_separation:FixedSeparationPopulation', 'populations.models.formation:formation_density', 'populations.grid:PopulationGrid.total_sources']
    figure: source_numbers
    formulas: 'R_\text{merger} = \frac{N_0}{V_0} \int d^3 r \int d\xi\, \phi(r, \xi)\, \delta(t_* + \tau_0 - t_\text{ret})'
  toy_strain_unit:
    title: The unit of amplitude in the simplified model
    place: §IV A, third paragraph after Eq. IV.7
    says: The unit h_c = 3.69e-23 Hz^-1/2 is chosen to match the rms amplitude at 1 Hz.
    target: printed
    evidence: model
    claim: toy_total_sources
    physics: ['populations.models.fixed_separation:FixedSeparationPopulation', 'counts.rates:SourceRates.distribution']
    figure: fig03
    formulas: 'h_c^2 = \langle |\tilde{h}_f|^2 \rangle \\ f = 1\,\text{Hz} \\ \langle |\tilde{h}_f|^2 \rangle = N_0\, \text{E}[\,|\tilde{h}(f)|^2\, \Pi_T/T\,]'
  total_sources:
    title: The number of sources in the full model
    place: §IV B, just after Eq. IV.20; N0 is defined in the last paragraph of §II C
    says: A merger rate of 1000 Gpc⁻³ yr⁻¹ gives 7.33e17 sources through Eq. III.19. N0 counts the sources that had formed by their retarded time, merged ones included.
    target: printed
    evidence: model
    claim: total_sources
    physics: ['populations.models.stellar_remnants:StellarRemnantPopulation', 'populations.grid:PopulationGrid.light_cone_rate', 'populations.grid:PopulationGrid.total_sources']
    figure: source_numbers
    formulas: 'R_\text{merger} = \frac{N_0}{V_0} \int d^3 r \int d\xi\, \phi(r, \xi)\, \delta(t_* + \tau_0 - t_\text{ret})'
  total_sources_order:
    title: The order of magnitude of the number of sources
    place: §V, fifth paragraph
    says: The merger rate of O3 implies about 1e18 sources.
    target: printed
    evidence: model
    claim: total_sources
    physics: ['populations.grid:PopulationGrid.light_cone_rate', 'populations.grid:PopulationGrid.total_sources']
    figure: source_numbers
    formulas: 'R_\text{merger} = \frac{N_0}{V_0} \int d^3 r \int d\xi\, \phi(r, \xi)\, \delta(t_* + \tau_0 - t_\text{ret})'
  active_sources:
    title: Active sources per galaxy
    place: §V, fifth paragraph
    says: N0, shared among some 1e12 galaxies, gives each about 1e6 active sources.
    target: ours
    evidence: model
    claim: active_sources
    physics: ['populations.models.stellar_remnants:StellarRemnantPopulation', 'populations.grid:PopulationGrid.total_sources']
    figure: source_numbers
    formulas: 'N_\text{active} \sim N_0/10^{12} \sim 10^6'
  strain_unit:
    title: The unit of amplitude in the full model
    place: §IV B, just after Eq. IV.20
    says: The unit h_c is the expected amplitude of a source at 1 Hz, 5.274e-31 yr^1/2.
    target: printed
    evidence: model
    claim: strain_unit
    physics: ['counts.selection:sources_at', 'counts.rates:SourceRates.distribution']
    figure: fig05
    formulas: 'h_c = \text{E}[\,|\tilde{h}(1\,\text{Hz})|\,] \\ h_0 = \sqrt{\frac{5}{24}}\, \frac{c\, [G (1 + z) M_c/c^3]^{5/6}}{\pi^{2/3} d_L f^{7/6}}'
  present_rate:
    title: The merger rate today
    place: §III C, around Eq. III.19, and §IV B after Eq. IV.20
    says: N0 is fixed by the observed present-day merger rate, 1000 Gpc⁻³ yr⁻¹, for which Eq. III.19 is the expression.
    target: printed
    evidence: model
    claim: present_rate
    physics: ['populations.grid:PopulationGrid.light_cone_rate', 'populations.models.stellar_remnants:StellarRemnantPopulation']
    figure: corrections
    formulas: 'R_\text{merger} = \frac{N_0}{V_0} \int d^3 r \int d\xi\, \phi(r, \xi)\, \delta(t_* + \tau_0 - t_\text{ret})'
spectrum:
  source_density_slope:
    title: Sources per unit frequency
    place: §III C, first paragraph, and §IV A after Eq. IV.4
    says: For slowly shrinking circular orbits, the number of sources per hertz goes as f^-11/3.
    target: printed
    evidence: built in
    claim: source_density_slope
    physics: ['counts.spectrum:sources_per_frequency', 'waveforms.waveform:time_to_coalescence']
    figure: fig01
    formulas: 'dN/df \propto f^{-11/3} \\ \frac{dN}{df} = N_0\, \text{E}[\,\delta(f - f_o)\,]'
  variance_slope:
    title: The slope of the power
    place: §IV A, fourth paragraph after Eq. IV.7
    says: The coefficient a goes as f^-7/3.
    target: printed
    evidence: built in
    claim: variance_slope
    physics: ['waveforms.waveform:newtonian_amplitude']
    figure: fig02
    formulas: 'a(f) \propto f^{-7/3} \\ a = \frac{\text{E}[A^2]}{4 h_c^2} \\ h_0 = \sqrt{\frac{5}{24}}\, \frac{c\, [G (1 + z) M_c/c^3]^{5/6}}{\pi^{2/3} d_L f^{7/6}}'
  tail_slope:
    title: The slope of the tail's coefficient
    place: §IV A, fourth paragraph after Eq. IV.7
    says: The coefficient b goes as f^-7/2.
    target: printed
    evidence: built in
    claim: variance_slope
    physics: ['waveforms.waveform:newtonian_amplitude']
    figure: fig03
    formulas: 'b(f) \propto f^{-7/2} \\ b = \frac{1}{9} \int d^2 n \int d\xi\, \phi(0, n, \xi)\, A_f^3(0, n, \xi)'
  omega_slope:
    title: The slope of the energy spectrum
    place: §IV A, just after Eq. IV.14
    says: At low frequencies, Ω_gw goes as f^2/3.
    target: printed
    evidence: built in
    claim: variance_slope
    physics: ['counts.spectrum:omega_gw']
    figure: fig04
    formulas: '\Omega_\text{gw} \propto f^{2/3} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
  plateau_shared:
    title: The plateau of G below 500 Hz
    place: §IV A, fourth paragraph after Eq. IV.7
    says: At large s, G levels off at the same value for all the frequencies of Fig. 2 but 500 Hz.
    target: ours
    evidence: model
    claim: plateau_shared
    physics: ['counts.selection:sources_at']
    figure: fig02
    formulas: '-N_0 G(s \to \infty; f) \propto T \\ N_0 G(q) = \int [J_0(q A) - 1]\, dN'
  plateau_500_hz:
    title: The plateau of G at 500 Hz
    place: §IV A, fourth paragraph after Eq. IV.7
    says: At 500 Hz the level is lower, because far fewer sources contribute.
    target: ours
    evidence: model
    claim: plateau_shared
    physics: ['counts.selection:sources_at']
    figure: fig02
    formulas: '|G(\infty; 500\,\text{Hz})| < |G(\infty; 1\,\text{Hz})|'
  first_maximum:
    title: The first maximum of the spectrum
    place: §IV B, second paragraph after Eq. IV.20
    says: The spectrum has a local maximum at roughly 100 Hz.
    target: printed
    evidence: model
    claim: first_maximum
    physics: ['counts.spectrum:omega_gw', 'waveforms.waveform:power_gain']
    figure: fig04
    formulas: 'd\Omega_\text{gw}/df = 0 \\ f \sim 10^2\,\text{Hz} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
  second_maximum:
    title: The second maximum of the spectrum
    place: §IV B, second paragraph after Eq. IV.20
    says: The spectrum has another local maximum at roughly 1000 Hz.
    target: printed
    evidence: model
    claim: second_maximum
    physics: ['counts.spectrum:omega_gw', 'waveforms.waveform:power_gain', 'populations.models.stellar_remnants:remnant_mass']
    figure: fig04
    formulas: 'd\Omega_\text{gw}/df = 0 \\ f \sim 10^3\,\text{Hz} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
  first_maximum_sources:
    title: What makes the first maximum
    place: §IV B, second paragraph after Eq. IV.20
    says: The first maximum belongs to mergers of two black holes.
    target: ours
    evidence: model
    claim: first_maximum
    physics: ['counts.spectrum:omega_gw', 'populations.models.stellar_remnants:remnant_mass']
    figure: fig04
    formulas: '\Omega_\text{BBH} > \Omega_\text{gw}/2'
  second_maximum_sources:
    title: What makes the second maximum
    place: §IV B, second paragraph after Eq. IV.20
    says: The second maximum belongs to mergers of two neutron stars.
    target: ours
    evidence: model
    claim: second_maximum
    physics: ['counts.spectrum:omega_gw', 'populations.models.stellar_remnants:remnant_mass']
    figure: fig04
    formulas: '\Omega_\text{BNS} > \Omega_\text{gw}/2'
  second_maximum_inspiral:
    title: The waveform at the second maximum
    place: §III A, Eq. III.10, and §IV B, first paragraph
    says: One template serves all binaries, whatever their kind. The paper does not say that it suits neutron stars.
    target: ours
    evidence: model
    claim: second_maximum_inspiral
    physics: ['waveforms.waveform:power_gain']
    figure: fig04
    formulas: '(1 + z) f < \frac{c^3}{6^{3/2} \pi G M}'
  omega_break:
    title: The end of the power law in the spectrum
    place: §IV B, second paragraph after Eq. IV.20
    says: From about 100 Hz on, the spectrum deviates significantly from f^2/3.
    target: ours
    evidence: model
    claim: omega_break
    physics: ['counts.spectrum:omega_gw', 'waveforms.waveform:power_gain']
    figure: fig04
    formulas: '\Omega_\text{gw}(f) < \Omega_\text{gw}(f_0)\,(f/f_0)^{2/3} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
  omega_below_limit:
    title: The model against the upper limit of O3
    place: §IV B, second paragraph after Eq. IV.20
    says: Fig. 4 marks the upper limit of 3.4e-9 at 25 Hz. The text does not say on which side of it the model lies.
    target: ours
    evidence: model
    claim: omega_below_limit
    physics: ['counts.spectrum:omega_gw']
    figure: fig04
    formulas: '\Omega_\text{gw}(25\,\text{Hz}) \le 3.4 \times 10^{-9} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
  o3_limit:
    title: The upper limit of O3
    place: §I, first paragraph
    says: The third observing run limits Ω_gw at 25 Hz to 3.4e-9.
    target: printed
    evidence: none
    claim: o3_limit
    physics: []
    figure: fig04
    formulas: '\Omega_\text{gw}(25\,\text{Hz}) \le 3.4 \times 10^{-9}'
  phinney:
    title: Agreement with Phinney's formula
    place: Appendix C, second paragraph
    says: Eq. IV.14 can be rewritten as Phinney's expression for the spectrum.
    target: ours
    evidence: model
    claim: phinney
    physics: ['counts.spectrum:omega_gw', 'validation.phinney:phinney_omega']
    figure: fig04
    formulas: '\Omega_\text{gw} = \frac{1}{\rho_c c^2} \int \frac{dn}{1 + z} \frac{dE_s}{d \ln f_s} \\ \Omega_\text{gw} = \frac{16 \pi^2 N_0 f^3}{5 r_0^3 H_0^2} \int \frac{r^2\, dr}{1 + z} \int dM_c\, \phi(t_*)\, \phi(M_c)\, h_0^2(f)'
distribution:
  tail_exponent:
    title: The exponent of the tail
    place: Abstract, and §II E at Eq. II.37
    says: At large amplitudes the density falls with the exponent −4, whatever the sources and the frequency.
    target: printed
    evidence: model
    claim: tail_exponent
    physics: ['counts.selection:sources_at', 'statistics.term:Term']
    figure: fig05
    formulas: 'P(h; f) \propto h^{-4} \\ P(h) = h \int_0^\infty q J_0(q h)\, e^{N_0 G(q)}\, dq \\ N_0 G(q) = \int [J_0(q A) - 1]\, dN'
  tail_coefficient:
    title: The height of the tail
    place: §II E, Eq. II.37, and Appendix B, Eq. B.9
    says: The tail is 9 N0 b/x⁴, where b comes from the sources at zero distance.
    target: ours
    evidence: model
    claim: tail_exponent
    physics: ['waveforms.waveform:newtonian_amplitude', 'statistics.term:Term']
    figure: fig03
    formulas: 'P(x; f) \to \frac{9 N_0 b}{x^4} \\ b = \frac{1}{9} \int d^2 n \int d\xi\, \phi(0, n, \xi)\, A_f^3(0, n, \xi)'
  tail_exponent_lensed:
    title: The exponent of the tail, with lensing
    place: §IV B, last paragraph
    says: Lensing can brighten a source greatly, but leaves the exponent −4 as it is.
    target: printed
    evidence: model
    claim: tail_exponent_lensed
    physics: ['counts.lensing:Magnification', 'statistics.term:Term']
    figure: fig05
    formulas: 'P(h; f) \propto h^{-4} \\ \tilde{h} \to \sqrt{\mu}\,\tilde{h}'
  tail_coefficient_lensed:
    title: The height of the tail, with lensing
    place: §IV B, last paragraph
    says: With and without lensing, the density tends to 9 N0 b/x⁴.
    target: ours
    evidence: model
    claim: tail_exponent_lensed
    physics: ['counts.lensing:Magnification', 'statistics.term:Term']
    figure: fig05
    formulas: 'P(x; f) \to \frac{9 N_0 b}{x^4} \\ \tilde{h} \to \sqrt{\mu}\,\tilde{h} \\ b = \frac{1}{9} \int d^2 n \int d\xi\, \phi(0, n, \xi)\, A_f^3(0, n, \xi)'
  bessel_form:
    title: The closed form with Bessel functions
    place: §II E, Eqs. II.32 to II.34
    says: Keeping the first power of b, the integral for the density can be done with two modified Bessel functions.
    target: ours
    evidence: algebra
    claim: bessel_form
    physics: ['statistics.asymptotics:rayleigh_with_tail_as_printed']
    figure: fig03
    formulas: 'x \int_0^\infty s J_0(s x)\, e^{-N_0 a s^2} (1 + N_0 b s^3)\, ds \\ = \frac{x\, e^{-2 y}}{2 N_0 a} + \frac{\sqrt{\pi} N_0 b\, x^5 e^{-y}}{64 (N_0 a)^{9/2}} [(1 - \frac{3}{2 y} + \frac{3}{8 y^2}) I_0(y) + (\frac{1}{y} - 1) I_1(y)] \\ y = \frac{x^2}{8 N_0 a}'
  asymptotic_accuracy:
    title: A Rayleigh density plus the power law
    place: §IV A, fifth paragraph after Eq. IV.7
    says: Since N0 is so large, a Rayleigh distribution plus the tail of Eq. II.37 approximates the density excellently at the frequencies of Fig. 3.
    target: ours
    evidence: model
    claim: asymptotic_accuracy
    physics: ['statistics.asymptotics:rayleigh', 'statistics.term:Term']
    figure: fig03
    formulas: 'P(x) \approx \frac{x\, e^{-x^2/4 N_0 a}}{2 N_0 a} + \frac{9 N_0 b}{x^4}'
  cubic_accuracy:
    title: The cubic approximation to G
    place: Appendix B, last paragraph
    says: The expansion of G holds at small s, and replaces G there in the Hankel transform.
    target: ours
    evidence: model
    claim: cubic_accuracy
    physics: ['statistics.asymptotics:cubic_generating_function']
    figure: fig09
    formulas: 'G(s; f) \approx -a s^2 + b |s|^3'
  rayleigh_body:
    title: The Gaussian body of the distribution
    place: §IV B, last paragraph
    says: Below the amplitude at which the power law dominates, the density is within a percent of Rayleigh.
    target: printed
    evidence: model
    claim: rayleigh_body
    physics: ['statistics.gaussianity:rayleigh_departure', 'statistics.term:Term']
    figure: gaussianity_map
    formulas: 'P(h) \approx \frac{2 h}{\langle h^2 \rangle} e^{-h^2/\langle h^2 \rangle}'
  rayleigh_threshold:
    title: The number of sources that a Gaussian body needs
    place: §IV B, last paragraph
    says: The deviations exceed a percent when N0 is about 1e15 or less.
    target: printed
    evidence: none
    claim: rayleigh_threshold
    physics: ['statistics.gaussianity:rayleigh_departure']
    figure: gaussianity_map
    formulas: '|P/P_\text{Rayleigh} - 1| > 0.01 \\ N_0 \lesssim 10^{15}'
subtraction:
  bright_coefficient:
    title: The number in the condition for a bright source
    place: §IV C, second line of Eq. IV.24
    says: The right side is about 3ρ² times 1e-7 M☉^5/3 Mpc⁻². Fig. 5 and §V name the detector as A+.
    target: printed
    evidence: algebra
    claim: h_max
    physics: ['detectors.detector:Detector._running_integral']
    figure: noise_curve
    formulas: '\frac{\pi^{4/3} c^3}{G^{5/3} I} \approx 10^{-7} M_\odot^{5/3}\,\text{Mpc}^{-2} \\ I = \int \frac{f^{-7/3}}{S_n}\, df'
  bright_prefactor:
    title: The factor 3 in the condition for a bright source
    place: §IV C, first line of Eq. IV.24
    says: With the Newtonian waveform, an SNR above ρ amounts to Eq. IV.24, whose right side begins with a 3.
    target: printed
    evidence: algebra
    claim: bright_prefactor
    physics: ['waveforms.waveform:newtonian_amplitude', 'detectors.antenna:antenna_factor']
    figure: fig05
    formulas: '\frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  template_effect:
    title: The waveform in the SNR
    place: §IV C, just before Eq. IV.23
    says: Using the full template in place of the Newtonian waveform would not change the SNR significantly.
    target: ours
    evidence: model
    claim: template_effect
    physics: ['counts.selection:log_snr', 'waveforms.waveform:power_gain']
    figure: fig05
    formulas: '\rho^2 = 4 \int \frac{|\tilde{h}(f)|^2}{S_n(f)}\, df'
  upper_limit_effect:
    title: The upper limit of the SNR integral
    place: §IV C, just after Eq. IV.23
    says: Lowering the upper limit from its greatest value in the model, about 1700 Hz, to its least has a small effect on the integral.
    target: ours
    evidence: model
    claim: upper_limit_effect
    physics: ['detectors.detector:Detector._running_integral']
    figure: fig05
    formulas: 'I = \int_{f_\text{min}}^{f_\text{max}} \frac{f^{-7/3}}{S_n(f)}\, df'
  h_max:
    title: The amplitude at the detection threshold
    place: §IV C, second paragraph after Eq. IV.25
    says: For one minute, the threshold amplitude is 244.3 h_c. Fig. 6 is at 50 Hz, and Fig. 5 and §V name the detector as A+.
    target: printed
    evidence: algebra
    claim: h_max
    physics: ['paper.figures.fig06_short_observations.table:threshold_edge', 'detectors.detector:Detector._running_integral']
    figure: noise_curve
    formulas: 'h_\text{max} = \frac{h_0(f)}{\sqrt{T}} = 244.3\, h_c \\ \rho = 12 \\ h_0 = \sqrt{\frac{5}{24}}\, \frac{c\, [G (1 + z) M_c/c^3]^{5/6}}{\pi^{2/3} d_L f^{7/6}} \\ \frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  exponential_tail:
    title: The tail after subtraction
    place: Abstract, and §IV C, second paragraph after Eq. IV.24
    says: Without the bright sources, a large amplitude needs many weak ones to add up, so its chance is exponentially small.
    target: ours
    evidence: model
    claim: exponential_tail
    physics: ['counts.selection:sources_at', 'statistics.term:Term']
    figure: fig06
    formulas: 'P_r(h) \lesssim e^{-h/h_\text{max}} \\ P(h) = h \int_0^\infty q J_0(q h)\, e^{N_0 G(q)}\, dq \\ N_0 G(q) = \int [J_0(q A) - 1]\, dN \\ \frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  exponential_tail_late:
    title: The tail, if late mergers stay in
    place: §IV C, just after Eq. IV.24
    says: A bright source is removed on condition that its time to coalescence is below T, so that it merges during a run of one year. Its whole contribution to G is then taken out.
    target: ours
    evidence: model
    claim: exponential_tail_late
    physics: ['paper.audit.late_mergers:late_share', 'waveforms.waveform:time_to_coalescence']
    figure: late_mergers
    formulas: 't(f) = \frac{5}{256} (\pi f)^{-8/3} (G M_c/c^3)^{-5/3} \\ \frac{b_\text{left}}{b} = \frac{\sum A^3 \min(t(f)/T, 1)}{\sum A^3}'
  exponential_tail_lensed:
    title: The tail, if the cut ignores lensing
    place: §IV C, just after Eq. IV.24, and Fig. 5, caption
    says: The condition for a bright source enters G as a step function. The residual is that of the sources with an SNR of 12 or less.
    target: ours
    evidence: model
    claim: exponential_tail_lensed
    physics: ['counts.lensing:Magnification', 'counts.selection:sources_at']
    figure: lensed_tail
    formulas: 'P_r(h) \lesssim e^{-h/h_\text{max}} \\ \tilde{h} \to \sqrt{\mu}\,\tilde{h} \\ \frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  cut_off_position:
    title: Where the power law ends
    place: §IV C, second paragraph after Eq. IV.25
    says: For one minute, the density leaves the power law close to h_max.
    target: ours
    evidence: model
    claim: cut_off_position
    physics: ['paper.figures.fig06_short_observations.table:threshold_edge', 'statistics.term:Term']
    figure: fig06
    formulas: 'P_r(h) = P(h)/2 \\ h \approx h_\text{max}'
  lambert_tail:
    title: Eq. IV.25 in Fig. 6, for one minute
    place: §IV C, second paragraph after Eq. IV.25
    says: Fig. 6 follows Eq. II.34 until that exceeds Eq. IV.25, from where Eq. IV.25 is taken as the accurate expression.
    target: ours
    evidence: model
    claim: lambert_tail
    physics: ['statistics.asymptotics:log_lambert_tail', 'paper.figures.fig06_short_observations.table:threshold_edge', 'statistics.term:Term']
    figure: cut_off_formula
    formulas: 'P_r \sim \frac{\sqrt{u\,(\pi^2/4 + \ln^2 u)}}{h_\text{max}}\, \exp(-u - \frac{3}{2} u\, |W_{-1}(w)|) \\ w = -\frac{2 h_\text{max}}{3} (N_0 C/u)^{2/3} \\ u = h/h_\text{max}'
  lambert_tail_hour:
    title: Eq. IV.25 in Fig. 6, for one hour
    place: §IV C, second paragraph after Eq. IV.25, and Fig. 6, caption
    says: The switch to Eq. IV.25 is described for Fig. 6 as a whole, which shows an hour as well as a minute.
    target: ours
    evidence: model
    claim: lambert_tail
    physics: ['statistics.asymptotics:log_lambert_tail', 'paper.figures.fig06_short_observations.table:threshold_edge', 'statistics.term:Term']
    figure: cut_off_formula
    formulas: 'P_r \sim \frac{\sqrt{u\,(\pi^2/4 + \ln^2 u)}}{h_\text{max}}\, \exp(-u - \frac{3}{2} u\, |W_{-1}(w)|) \\ w = -\frac{2 h_\text{max}}{3} (N_0 C/u)^{2/3} \\ u = h/h_\text{max}'
  lambert_exponent:
    title: The exponent of Eq. IV.25
    place: §IV C, Eq. IV.25, and the end of Appendix E
    says: Eq. IV.25 is the form of the residual density at arbitrarily large amplitudes.
    target: ours
    evidence: algebra
    claim: lambert_tail
    physics: ['statistics.asymptotics:log_lambert_tail', 'paper.audit.sharp_edge:_log_exact']
    figure: fig06
    formulas: 'P_r \sim \frac{\sqrt{u\,(\pi^2/4 + \ln^2 u)}}{h_\text{max}}\, \exp(-u - \frac{3}{2} u\, |W_{-1}(w)|) \\ w = -\frac{2 h_\text{max}}{3} (N_0 C/u)^{2/3} \\ u = h/h_\text{max}'
  lambert_prefactor:
    title: The prefactor of Eq. IV.25
    place: Appendix E, last equation
    says: The integral across the saddle gives the factors that stand outside the exponential in Eq. IV.25.
    target: ours
    evidence: algebra
    claim: lambert_tail
    physics: ['statistics.asymptotics:log_lambert_tail']
    figure: fig06
    formulas: 'P_r \sim \frac{\sqrt{u\,(\pi^2/4 + \ln^2 u)}}{h_\text{max}}\, \exp(-u - \frac{3}{2} u\, |W_{-1}(w)|) \\ w = -\frac{2 h_\text{max}}{3} (N_0 C/u)^{2/3} \\ u = h/h_\text{max}'
  residual_rayleigh_year:
    title: The residual of one year
    place: §IV C, fourth paragraph after Eq. IV.24, and §V, last paragraph
    says: After a year's bright sources are removed, the residual is essentially Rayleigh at the frequencies of Fig. 5.
    target: ours
    evidence: model
    claim: residual_rayleigh_year
    physics: ['counts.selection:sources_at', 'statistics.term:Term', 'statistics.asymptotics:rayleigh']
    figure: fig05
    formulas: 'P_r(h) \approx \frac{2 h}{\langle h^2 \rangle} e^{-h^2/\langle h^2 \rangle} \\ \frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  residual_rayleigh_year_late:
    title: The residual of one year, if late mergers stay in
    place: §IV C, first and fourth paragraphs after Eq. IV.24
    says: Bright sources are removed if they merge during the run, and the residual of a year is essentially Rayleigh.
    target: ours
    evidence: model
    claim: residual_rayleigh_year_late
    physics: ['paper.audit.late_mergers:late_share', 'statistics.asymptotics:rayleigh']
    figure: late_mergers
    formulas: 'P_r(h) \approx \frac{2 h}{\langle h^2 \rangle} e^{-h^2/\langle h^2 \rangle} \\ t(f) = \frac{5}{256} (\pi f)^{-8/3} (G M_c/c^3)^{-5/3} \\ \frac{b_\text{left}}{b} = \frac{\sum A^3 \min(t(f)/T, 1)}{\sum A^3}'
  residual_rayleigh_year_lensed:
    title: The residual of one year, if the cut ignores lensing
    place: §IV C, fourth paragraph after Eq. IV.24, and §V, last paragraph
    says: The sources below an SNR of 12 leave an essentially Gaussian residual in a year. Lensing is not mentioned there.
    target: ours
    evidence: model
    claim: residual_rayleigh_year_lensed
    physics: ['counts.lensing:Magnification', 'statistics.asymptotics:rayleigh']
    figure: lensed_tail
    formulas: 'P_r(h) \approx \frac{2 h}{\langle h^2 \rangle} e^{-h^2/\langle h^2 \rangle} \\ \frac{[(1 + z) M_c]^{5/3}}{d_L^2} \ge \frac{3 \pi^{4/3} c^3 \rho^2}{G^{5/3} I}'
  saddle_quadratic:
    title: The saddle for one year
    place: §IV C, fourth paragraph after Eq. IV.24
    says: At the critical point, the cubic and quartic terms of G are much smaller than the quadratic one, at all the frequencies of Fig. 5.
    target: ours
    evidence: model
    claim: saddle_quadratic
    physics: ['paper.figures.fig06_short_observations.table:threshold_edge']
    figure: fig05
    formulas: 'G = -a s^2 + b |s|^3 - d s^4 \\ s = \frac{i h_\text{max}}{2 N_0 a h_c} \\ |d s^2| \ll a'
  power_law_gone_hour:
    title: The power law after one hour
    place: §IV C, end of the second paragraph after Eq. IV.25, and §V, last paragraph
    says: An hour is already similar to the longer observations. Only times much shorter than a year keep part of the power law.
    target: ours
    evidence: model
    claim: power_law_gone_hour
    physics: ['counts.selection:sources_at', 'statistics.term:Term']
    figure: fig06
    formulas: 'P_r(h) \ll 9 N_0 b\, h_c^3/h^4'
  residual_rayleigh_hour:
    title: How Gaussian one hour is
    place: §IV C, end of the second paragraph after Eq. IV.25
    says: An hour is already similar to the longer observations. The paper sets no measure for that.
    target: ours
    evidence: model
    claim: residual_rayleigh_hour
    physics: ['statistics.asymptotics:rayleigh', 'statistics.term:Term']
    figure: fig06
    formulas: 'P_r(h) \approx \frac{2 h}{\langle h^2 \rangle} e^{-h^2/\langle h^2 \rangle}'
  variance_subtraction_time:
    title: The power after subtraction
    place: §IV C, last paragraph
    says: The coefficient a stays finite as T_sub approaches T, and is generally insensitive to T_sub.
    target: ours
    evidence: model
    claim: variance_subtraction_time
    physics: ['counts.selection:sources_at']
    figure: fig07
    formulas: 'a(T_\text{sub} = T) \approx a(T_\text{sub} = 0)'
  hankel_unstable:
    title: The stability of the Hankel transform
    place: §IV C, second paragraph after Eq. IV.25
    says: Evaluating the transform directly over all amplitudes proved numerically unstable.
    target: ours
    evidence: none
    claim: hankel_unstable
    physics: []
    figure: fig06
    formulas: 'P_r(h) = h \int_0^\infty q J_0(q h)\, e^{N_0 G(q)}\, dq'
lensing:
  einstein_angle:
    title: The Einstein angle
    place: Appendix D, Eq. D.5
    says: Combining the preceding relations gives an angle with the coefficient 2.1e-14, for masses in M☉.
    target: printed
    evidence: algebra
    claim: einstein_angle
    physics: ['counts.lensing:einstein_angle']
    figure: fig10
    formulas: '\theta_E = 2.1 \times 10^{-14}\, (E\, M/M_\odot)^{2/3}\, \frac{d_{ls}}{d_s}'
  strong_lensing_depth:
    title: The chance of strong lensing
    place: Appendix D, just before the paragraph of Eq. D.7
    says: The optical depth for a magnification above 2 is at most of order 0.01, even at z = 5.
    target: printed
    evidence: model
    claim: strong_lensing_depth
    physics: ['counts.lensing:optical_depth']
    figure: fig10
    formulas: '\tau(\mu > 2) = \pi g(z) \lesssim 10^{-2} \\ \tau = \int_0^{z_s} dz\, r^2 \frac{dr}{dz} \int dM\, n(M, z)\, \theta_E^2\, f(\mu)'
  optical_depth:
    title: The range of optical depths
    place: Appendix D, just after Eq. D.19
    says: The optical depths that matter have g of about 0.01 or less.
    target: printed
    evidence: model
    claim: strong_lensing_depth
    physics: ['counts.lensing:optical_depth']
    figure: fig10
    formulas: 'g(z) \lesssim 0.01 \\ \tau = \int_0^{z_s} dz\, r^2 \frac{dr}{dz} \int dM\, n(M, z)\, \theta_E^2\, f(\mu)'
  magnification_normalised:
    title: The normalisation of the magnification density
    place: Appendix D, just after Eq. D.21
    says: The density meets its condition of integrating to 1 exactly.
    target: printed
    evidence: algebra
    claim: magnification_normalised
    physics: ['counts.lensing:Magnification']
    figure: fig10
    formulas: '\int_0^\infty \phi(\mu | z)\, d\mu = 1 \\ \phi(\mu < 1) = \sqrt{\frac{2}{\pi}}\, \frac{\alpha}{\mu \sigma}\, e^{-\ln^2\mu/2\sigma^2} \\ \phi(1 \le \mu \le \mu_L) = \frac{1 - \alpha}{\lambda}\, e^{-(\mu - 1)/\lambda} \\ \phi(\mu > \mu_L) = (\alpha - 1)\, \frac{\partial\tau}{\partial\mu}'
  lensing_width:
    title: The width of the magnification density
    place: Appendix D, Eq. D.19 and the paragraph after it
    says: Expanding the error function gives a width that is within a few percent of the exact solution of Eq. D.18.
    target: ours
    evidence: algebra
    claim: lensing_width
    physics: ['counts.lensing:Magnification']
    figure: lensing_exponent
    formulas: '\sigma \approx B^{2/3} \\ B = \frac{e \sqrt{\pi g}}{2} [\frac{1 + e^2}{2 e} \sqrt{\pi g} + \pi g] \\ \sqrt{\pi/2}\, \sigma\, [1 - e^{\sigma^2/2}\, \text{erfc}(\sigma/\sqrt{2})] = B'
  mean_magnification_z1:
    title: The mean magnification at z = 1
    place: Appendix D, just after Eq. D.21
    says: At a redshift of 1, the mean magnification is 1.02.
    target: printed
    evidence: model
    claim: mean_magnification_z1
    physics: ['counts.lensing:Magnification', 'counts.lensing:optical_depth']
    figure: lensing_exponent
    formulas: '\langle \mu \rangle = \int \mu\, \phi(\mu | z = 1)\, d\mu \\ \phi(\mu < 1) = \sqrt{\frac{2}{\pi}}\, \frac{\alpha}{\mu \sigma}\, e^{-\ln^2\mu/2\sigma^2} \\ \phi(1 \le \mu \le \mu_L) = \frac{1 - \alpha}{\lambda}\, e^{-(\mu - 1)/\lambda} \\ \phi(\mu > \mu_L) = (\alpha - 1)\, \frac{\partial\tau}{\partial\mu}'
  mean_magnification_z10:
    title: The mean magnification at z = 10
    place: Appendix D, just after Eq. D.21
    says: In the worst case, at a redshift of 10, the mean magnification misses 1 by 6.3%.
    target: printed
    evidence: model
    claim: mean_magnification_z1
    physics: ['counts.lensing:Magnification', 'counts.lensing:optical_depth']
    figure: lensing_exponent
    formulas: '\langle \mu \rangle = \int \mu\, \phi(\mu | z = 10)\, d\mu \\ \phi(\mu < 1) = \sqrt{\frac{2}{\pi}}\, \frac{\alpha}{\mu \sigma}\, e^{-\ln^2\mu/2\sigma^2} \\ \phi(1 \le \mu \le \mu_L) = \frac{1 - \alpha}{\lambda}\, e^{-(\mu - 1)/\lambda} \\ \phi(\mu > \mu_L) = (\alpha - 1)\, \frac{\partial\tau}{\partial\mu}'
  lensing_shift:
    title: The shift by lensing
    place: §IV B, last paragraph
    says: Lensing moves the distributions to larger amplitudes, at the level of a percent.
    target: ours
    evidence: model
    claim: lensing_shift
    physics: ['counts.lensing:Magnification']
    figure: fig05
    formulas: 'h_\text{lensed}/h - 1 \sim 0.01'
  lensing_shift_unit_mean:
    title: The shift when the mean magnification is 1
    place: §IV B, last paragraph, and Appendix D, second of the four conditions
    says: The shift is put down to lensing, whose model is required to have a mean magnification of 1.
    target: ours
    evidence: model
    claim: lensing_shift_unit_mean
    physics: ['counts.lensing:Magnification']
    figure: lensing_exponent
    formulas: 'h_\text{lensed}/h - 1 \sim 0.01 \\ \langle \mu \rangle = 1'
simulations:
  mode_distribution:
    title: The distribution of a mode
    place: Abstract, and §II B and C, Eqs. II.11, II.12 and II.21
    says: For a Poisson number of sources with random phases, the density of the amplitude is the Hankel transform of exp(N0 G).
    target: ours
    evidence: simulation
    claim: mode_distribution
    physics: ['statistics.term:Term', 'validation.chirps:chirp', 'paper.audit.stretches:neighbours']
    figure: fig06
    formulas: 'P(h) = h \int_0^\infty q J_0(q h)\, e^{N_0 G(q)}\, dq \\ N_0 G(q) = \int [J_0(q A) - 1]\, dN'
  modes_uncorrelated:
    title: The correlation of different frequencies
    place: §II, first paragraph
    says: Stationarity alone makes the strains at different frequencies uncorrelated.
    target: ours
    evidence: simulation
    claim: modes_uncorrelated
    physics: ['validation.chirps:chirp', 'paper.audit.stretches:neighbours']
    figure: neighbouring_modes
    formulas: '\langle \tilde{h}_f\, \tilde{h}_{f + 1/T}^* \rangle = 0'
  higher_point:
    title: The joint distribution of two modes
    place: §II C, just after Eq. II.13
    says: When the signal is stationary, distributions of several points add no information to that of one.
    target: ours
    evidence: simulation
    claim: higher_point
    physics: ['validation.chirps:chirp', 'paper.audit.stretches:neighbours']
    figure: neighbouring_modes
    formulas: '\text{our measure:}\; \text{corr}(|\tilde{h}_{f_1}|^2, |\tilde{h}_{f_2}|^2) = \frac{\kappa}{1 + \kappa}'
  omega_duration:
    title: The power and the duration
    place: §II D, last paragraph
    says: The power spectral density does not depend on the duration of the observation.
    target: ours
    evidence: simulation
    claim: omega_duration
    physics: ['validation.chirps:chirp']
    figure: fig04
    formulas: '\langle |\tilde{h}_f|^2 \rangle = \frac{F}{2} S_h(f)'
  cumulant_scaling:
    title: Higher moments and the duration
    place: §IV A, just after Eq. IV.7
    says: Relative to the variance, the moment of order k, which goes with the term s^k of the series, decays as T^(1−k/2).
    target: printed
    evidence: simulation
    claim: cumulant_scaling
    physics: ['validation.chirps:chirp']
    figure: gaussianity_map
    formulas: '\kappa_k \propto T^{1 - k/2}'
  tail_subtraction_time:
    title: Subtracting for part of the time
    place: §IV C, Eq. IV.26
    says: Removing the bright mergers of a time T_sub lowers b by the share T_sub/T.
    target: ours
    evidence: simulation
    claim: tail_subtraction_time
    physics: ['validation.chirps:chirp']
    figure: fig07
    formulas: '\frac{b(T_\text{sub})}{b(0)} = 1 - \frac{T_\text{sub}}{T}'
  any_sources:
    title: Other kinds of sources
    place: Abstract, last sentence, and §V, fifth paragraph
    says: The results carry over to any background of discrete sources that are each coherent.
    target: ours
    evidence: simulation
    claim: any_sources
    physics: ['validation.pulsar:realisations', 'statistics.term:Term']
    figure: fig02
    formulas: 'P(h) = h \int_0^\infty q J_0(q h)\, e^{N_0 G(q)}\, dq \\ N_0 G(q) = \int [J_0(q A) - 1]\, dN'
