"""The generated pages of the manual, and the config's schema."""
