"""An accelerator that makes Numba compile large kernels sooner. Other code is compiled as usual."""
