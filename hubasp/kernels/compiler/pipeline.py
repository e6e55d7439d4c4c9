"""The few of Numba's passes that loops over arrays need."""

# mypy: allow-untyped-calls

import gc
from typing import Any

from numba.core import compiler, typed_passes, untyped_passes
from numba.core.targetconfig import ConfigStack

from hubasp.kernels.compiler.inference import remembering, replace_min_and_max
from hubasp.kernels.compiler.linking import HelperLibrary, KernelLibrary
from hubasp.kernels.compiler.lowering import LeanLowering


class _Lowering(typed_passes.BaseNativeLowering):
    lowering_class = LeanLowering


class _MinAndMax:
    def run_pass(self, state: Any) -> None:
        replace_min_and_max(state.func_ir)


_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.IRProcessing,
    untyped_passes.GenericRewrites,
    _MinAndMax,
    untyped_passes.ReconstructSSA,
    typed_passes.NopythonTypeInference,
    typed_passes.PreLowerStripPhis,
    _Lowering,
    typed_passes.NoPythonBackend,
)


class Compiler(compiler.CompilerBase):
    def compile_extra(self, function: Any) -> Any:
        """Compile one function into a kernel's or a helper's library, with the garbage collector off."""
        state = self.state
        state.typingctx = remembering(state.typingctx)
        state.flags.no_compile = state.flags.no_cpython_wrapper
        kind = HelperLibrary if state.flags.no_compile else KernelLibrary
        state.library = kind(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        collecting = gc.isenabled()
        gc.disable()  # it would walk the compiler's many live objects again and again
        try:
            return super().compile_extra(function)
        finally:
            if collecting:
                gc.enable()

    def _compile_core(self) -> Any:
        """Run the passes directly. Numba's pass manager checks and times each, which doubles their cost."""
        with ConfigStack().enter(self.state.flags.copy()):
            for stage in _PASSES:
                stage().run_pass(self.state)
        return self.state.cr
