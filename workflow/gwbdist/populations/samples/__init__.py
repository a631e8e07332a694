"""From the columns of a table of samples to source-frame masses, redshifts and the rows that are mergers."""
