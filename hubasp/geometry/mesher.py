"""`python mesher.py STEP GLB DEFLECTION`: a process of its own, since OpenCASCADE cannot be interrupted.

It is run by its path, and imports nothing of hubasp, so that it starts at once.
"""

import sys

if __name__ == "__main__":
    sys.modules["trimesh"] = None  # type: ignore[assignment]  # cascadio would spend a second on importing it
    import cascadio

    sys.exit(cascadio.step_to_glb(sys.argv[1], sys.argv[2], tol_linear=float(sys.argv[3]), tol_angular=0.5))
