"""The paper's claims, set against what the library computes."""
