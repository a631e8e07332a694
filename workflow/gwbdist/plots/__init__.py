"""The style of every figure, and the functions that draw results. They take arrays, and know no physics."""
