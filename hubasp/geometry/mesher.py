"""`python mesher.py STEP GLB DEFLECTION`: a process of its own, since OpenCASCADE cannot be interrupted.

It is run by its path, and imports nothing of hubasp, so that it starts at once.
"""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.modules["trimesh"] = None  # type: ignore[assignment]  # cascadio would spend a second on importing it
    import cascadio

    step, glb, deflection = sys.argv[1:]
    Path(glb).write_bytes(
        cascadio.load(Path(step).read_bytes(), tol_linear=float(deflection), tol_angular=0.5)
    )
