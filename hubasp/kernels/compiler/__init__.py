"""Numba, fitted so that it compiles large kernels quickly. Other code in the process is compiled as ever."""
