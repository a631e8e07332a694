"""What observes the sources: interferometers, networks and their antenna factors."""
