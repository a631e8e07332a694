"""What merges, and when: from a model or from samples to the population grid."""
