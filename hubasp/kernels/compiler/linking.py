"""A kernel is optimised once, together with all its helpers.

Numba would optimise each helper and make machine code of it, and do so again in each of its callers.
"""

# mypy: allow-untyped-calls

from typing import Any

import llvmlite.binding as llvm
from numba.core import config
from numba.core.codegen import JITCodeLibrary


class HelperLibrary(JITCodeLibrary):
    """Keeps a helper's code for the kernels that call it, and makes no machine code."""

    def add_linking_library(self, library: Any) -> None:
        self._linking_libraries.append(library)

    def _optimize_functions(self, module: Any) -> None:
        """Run only the two cheap passes that make the code smaller before it is linked."""
        module.data_layout = self._codegen._data_layout
        builder = self._codegen._pass_builder()
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_simplify_cfg_pass()
        passes.run(module, builder)

    def _get_module_for_linking(self) -> Any:
        return self._final_module


class KernelLibrary(HelperLibrary):
    """Holds a kernel's code, which is optimised together with that of its helpers."""

    _get_module_for_linking = JITCodeLibrary._get_module_for_linking

    def finalize(self) -> None:
        """Link all helpers into the kernel, optimise the whole once, and make its machine code."""
        module = self._final_module
        exported = {function.name for function in module.functions if not function.is_declaration}
        for library in self._callees():
            module.link_in(library._get_module_for_linking(), preserve=True)
        for function in module.functions:
            if not function.is_declaration and function.name not in exported:
                function.linkage = "internal"  # so that it is dropped once it is inlined
        tuning = llvm.create_pipeline_tuning_options(int(config.OPT))  # type: ignore[attr-defined]
        # Our loops are short, and gain nothing from these.
        tuning.loop_unrolling = tuning.loop_interleaving = tuning.loop_vectorization = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(module, builder)
        self._finalize_final_module()

    def _callees(self) -> list[Any]:
        """List all libraries that are called. Numba's come last, as only what is called by then is taken."""
        found = list(dict.fromkeys(self._linking_libraries))
        for library in found:
            if type(library) is HelperLibrary:
                callees = dict.fromkeys(library._linking_libraries)
                found += [callee for callee in callees if callee not in found]
        return sorted(found, key=lambda library: type(library) is not HelperLibrary)
