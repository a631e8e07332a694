"""The report: the audit and the figures as one page, and the lines with which a run ends."""
