"""The audit's pictures. They only draw, and import none of the physics."""
