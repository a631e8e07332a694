# For each error in an equation, by the id of its claim or slip: steps to check by hand, with LaTeX between dollars.
lifetime:
  - 'With $t_\odot = G M_\odot/c^3 = 4.9255 \times 10^{-6}$ s, the first line reads $\tau_0 = \frac{5}{256} (T_*/2\pi)^{8/3}\, t_\odot^{-5/3}$.'
  - 'For $T_* = 3.15576 \times 10^7$ s that is $1.0133 \times 10^{25}$ s, or $3.211 \times 10^{17}$ years.'
isco_frequency:
  - 'At $r = 6 G M/c^2$, Kepler''s law gives the orbital frequency $c^3/(2\pi\, 6^{3/2} G M)$, which is 2199 Hz for one solar mass.'
  - 'The wave has twice that frequency.'
antenna_mean_square:
  - 'The printed patterns average to $\langle F_+^2 \rangle = 7/30$ and $\langle F_\times^2 \rangle = 1/6$.'
  - 'Over the inclination, $(1 + \cos^2\iota)^2/4$ averages to $7/15$, and $\cos^2\iota$ to $1/3$.'
  - 'So $\langle |Q|^2 \rangle = \frac{49}{450} + \frac{1}{18} = \frac{37}{225}$.'
  - 'A random polarisation angle makes both patterns average to $1/5$, and only then is the result $\frac{1}{5} \cdot \frac{4}{5} = \frac{4}{25}$.'
present_rate: &light_cone
  - 'The delta function in Eq. III.19 picks the binaries that merge at the retarded time of their own distance $r$.'
  - 'The integral over all positions is therefore $\frac{1}{V_0} \int R(z(r))\, d^3 r$, an average over the light cone.'
  - 'That equals $R(0)$ only if the rate is constant. Much of $V_0$ lies at redshifts where few binaries have yet formed.'
slip_rate: *light_cone
bright_prefactor:
  - 'Insert Eq. III.2 into Eq. IV.22, with $M_z = (1 + z) M_c$. Then $\rho^2 = \frac{5}{6} Q^2 \frac{(G M_z)^{5/3} I}{\pi^{4/3} c^3 d_L^2}$.'
  - 'Solving for $M_z^{5/3}/d_L^2$ gives Eq. IV.24, with $6/(5 Q^2)$ in the place of 3.'
  - 'The two agree for $Q^2 = 2/5$, a face-on binary averaged over the sky. The average over all orientations, $37/225$, gives 7.3.'
exponential_tail_lensed:
  - 'Eq. IV.24 bounds the unlensed amplitude $A$, but the detector records $\sqrt{\mu} A$.'
  - 'By Eq. D.21, the chance of a magnification above $\mu$ falls as $\mu^{-2}$.'
  - 'One unsubtracted source so exceeds $h$ with a chance $\propto (A/h)^4$, however large $h$ is.'
  - 'The derivative of that is a density $\propto h^{-5}$, which outlasts any exponential.'
lambert_exponent:
  - 'The exponent of the integrand is $\zeta = i h q + N_0 G(q)$. Put $q = i y$, so that $\zeta = -h y + N_0 G$.'
  - 'There $J_0$ becomes $I_0 \ge 1$, so $N_0 G = \sum (I_0(y A) - 1)$ over the sources is positive.'
  - 'For large $y$ it grows as $e^{y h_\text{max}}$, and the saddle $d\zeta/dy = 0$ lies where $N_0 G = +h/h_\text{max}$.'
  - 'Hence $\zeta = +h/h_\text{max} - h y$. Eq. IV.25 has the second term right, and the first with a minus.'
slip_saddle_sign:
  - 'The derivative of $i h q + N_0 G$ vanishes where $i h = -N_0\, dG/dq$.'
  - 'With $dG/dq = -i h_\text{max} G$ from Eq. E.8, that is $h/h_\text{max} = +N_0 G$.'
lambert_prefactor:
  - 'In Eq. E.2 at $q = i y$, the factor $\frac{h}{2} q H_0^{(1)}(h q)$ tends to $\sqrt{h y/2\pi}\, e^{-h y}$.'
  - 'The Gaussian integral across the saddle gives $\sqrt{2\pi/(h\, h_\text{max})}$.'
  - 'Their product leaves the prefactor $\sqrt{y/h_\text{max}}$, or about $\sqrt{\ln x}/h_\text{max}$ with $x = h/h_\text{max}$.'
  - 'Eq. IV.25 has about $\sqrt{x}\, \ln x/h_\text{max}$, which is $\sqrt{x \ln x}$ times more.'
einstein_angle:
  - 'Eqs. D.2 and D.4 give $\theta_E = \frac{2\pi G M}{c^2 R} \frac{d_{ls}}{d_s}$.'
  - 'A halo of 200 times the critical density has $R^3 = G M/(100 H^2)$.'
  - 'So $\theta_E = 2\pi\, (10\, G M H/c^3)^{2/3}\, d_{ls}/d_s$.'
  - 'With $G M_\odot/c^3 = 4.93 \times 10^{-6}$ s and $H_0 = 2.19 \times 10^{-18}\,\text{s}^{-1}$, the coefficient is $1.42 \times 10^{-14}$.'
lensing_width:
  - 'The left side of Eq. D.18 is $\sqrt{\pi/2}\, \sigma\, [1 - e^{\sigma^2/2}\, \text{erfc}(\sigma/\sqrt{2})]$.'
  - 'For small $\sigma$, the square bracket tends to $\sigma \sqrt{2/\pi}$, so the left side tends to $\sigma^2$.'
  - 'The right side is $B$, the bracket of Eq. D.19. So $\sigma = B^{1/2}$, not $B^{2/3}$.'
  - 'As $B \ll 1$, the printed $\sigma$ is too small. Too few sources are dimmed, and $\langle \mu \rangle$ exceeds 1.'
lensing_shift_unit_mean:
  - 'The body of $P$ is a Rayleigh distribution, which $\langle h^2 \rangle = \sum A^2$ alone fixes.'
  - 'Lensing multiplies each $A^2$ by its own $\mu$, and so the sum by $\langle \mu \rangle$.'
  - 'Appendix D requires $\langle \mu \rangle = 1$ at every redshift. The body then cannot move.'
higher_point:
  - 'A chirp that crosses two modes adds the same amplitude $A$ to both, with unrelated phases. So the modes are uncorrelated, as §II says.'
  - 'For a Poisson sum, each power $|\tilde{h}_f|^2$ has the variance $(\sum A^2)^2 + \sum A^4$.'
  - 'The last term comes from single sources, which both modes share. It is therefore their covariance.'
  - 'The powers correlate as $\kappa/(1 + \kappa)$, with $\kappa = \sum A^4/(\sum A^2)^2$. That fades as $1/T$ if $\sum A^4$ is finite.'
slip_phase_redshift:
  - 'The observed wave is the emitted one stretched by $1 + z$, so it depends on the mass only through $(1 + z) M_c$.'
  - 'The last term of the phase is therefore $\frac{3}{4} [8\pi G (1 + z) M_c f/c^3]^{-5/3}$.'
slip_measure:
  - 'As $s \to \infty$, $-G$ must tend to the share of the sources that are active, so the measure must integrate to 1.'
  - 'But $\int d\Omega \int \sin\iota\, d\iota = 8\pi$. Eq. IV.5 divides by that, and these two equations do not.'
slip_orientation:
  - 'By Eq. III.9 the amplitude is $h_\text{eff}\, |Q|$, and only $Q$ depends on the angles. Eq. IV.6 keeps it.'
slip_remnant_mass:
  - 'For $Z = 1$, the second entry of the minimum is $m - (1.3\, m - 18.35) = 18.35 - 0.3\, m$.'
  - 'That is negative for $m > 61.2$.'
slip_face_on:
  - 'Eq. IV.9 gives $\langle |Q|^2 \rangle = \frac{2}{5} F$, and with Eq. II.29 that makes the $16\pi^2/5$ of Eq. IV.11.'
  - 'For $\iota = 0$ the average is $F$, and the factor would be $8\pi^2$.'
exponential_tail_late:
  - 'A source passes $f$ a time $t(f)$ before it merges. If it does so in the last $t(f)$ of the observation, it merges after it.'
  - 'The time of passage is uniform, so a share $t(f)/T$ of the sources stays, however near they are.'
  - 'Nearby sources make the tail $\propto h^{-4}$, so it remains, with that share of its coefficient.'
slip_jacobian:
  - 'By Eq. III.7, $t_* = t_\text{ret} + t_s - \tau_0$, and only the time to coalescence $t_s \propto f^{-8/3}$ depends on $f$.'
  - 'So $|dt_*/df| = 8 t_s/(3 f)$, which is what gives $f^{-11/3}$.'
slip_time_dilation:
  - 'Eq. III.14 holds the wave within $T$ of conformal time, which is the observer''s time.'
  - 'At the source, $dt = d\eta/(1 + z)$, so the interval of cosmic time is $T/(1 + z)$. Eq. IV.14 has that factor.'
slip_formation_slope:
  - 'From $t_* = t_\text{ret} - \tau_0 + t_s$ and $t_s \propto f^{-8/3}$ follows $d \ln t_*/d \ln f = -\frac{8}{3}\, t_s/t_*$.'
  - 'With the paper''s $y = (t_\text{ret} - \tau_0)/t_*$, that ratio is $t_s/t_* = 1 - y$.'
slip_two_pi:
  - 'With the kernel $e^{-2\pi i f t}$, the integral over all time is $\delta(f)$, and the modes lie $1/T$ apart.'
  - 'So $T \delta^K \to \delta(f)$ and $\frac{1}{T} \sum_f \to \int df$. The factors of $2\pi$ belong to angular frequencies.'
slip_empty_modes:
  - 'As $q \to \infty$, $J_0(q A) \to 0$ only for the sources with $A > 0$, so $N_0 G \to -n$.'
  - 'The constant left in the characteristic function, which is the weight at $h = 0$, is then $e^{-n}$.'
slip_rayleigh_power:
  - 'Eq. II.25 has the second moment $S_h/2$, while Eqs. II.6 and II.29 give $F S_h/2$. Write $F S_h$ for $S_h$.'
slip_bessel_variable:
  - 'Eq. II.33 depends on the amplitude only through $x = h/h_c$, and $N_0 a$ is a pure number.'
  - 'So the argument of the Bessel functions is $x^2/(8 N_0 a)$. With $h$ it would have a dimension.'
slip_bessel_series:
  - 'The known series is $\sqrt{2\pi z}\, e^{-z} I_0(z) = 1 + \frac{1}{8 z} + \frac{9}{128 z^2} + \ldots$'
  - 'As printed, the two coefficients are $-1/8$ and $81/128$.'
  - 'A factor $(-1)^k$, and $4\nu^2 - (2 n - 1)^2$ in the product, restore them.'
slip_critical_density:
  - 'The first line, $2\pi G M d_{ls}/(c^2 R\, d_s)$, has no dimension, so it is no surface density.'
  - 'It is what Eq. D.2 gives for $\theta_E$ when the second line is put in.'
slip_continuity_sign:
  - 'Just below $\mu_L$ the density is $\frac{1 - \alpha}{\lambda} e^{-(\mu_L - 1)/\lambda}$, and just above it $(\alpha - 1)\, d\tau/d\mu$.'
  - 'Equating them keeps the minus in the exponent.'
