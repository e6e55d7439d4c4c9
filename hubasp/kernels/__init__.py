"""What all compiled code shares: the compiler's options and cache, random numbers and integer casts."""
