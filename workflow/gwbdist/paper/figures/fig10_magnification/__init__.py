from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 10: the magnification density",
    "μ φ(μ|z) of Eq. D.21 for five source redshifts. The step at μ = 2, where an isothermal sphere's second image "
    "appears, belongs to the model.",
)
CORRECTED = "σ is solved from ⟨μ⟩ = 1, which widens the density below μ = 1."
