"""The built-in populations, a module for each."""
