"""`gwbdist inspect`: how an input file is understood."""
