"""The checks at one station that every basis shares. A basis supplies their limits."""
