"""Products that a shop names by a path, or as an example."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from hubasp.examples import EXAMPLES
from hubasp.formats import open_file, read_files
from hubasp.formats.document_builder import DocumentBuilder, in_file
from hubasp.formats.options import Options
from hubasp.formats.reading import Reading
from hubasp.formats.shops import NotAModelError
from hubasp.model import Model
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, show

_WITH_OPTIONS = "A shop cannot give options; give them to `hubasp convert`, and name the file that it writes."


class ProductFiles:
    """Paths lead from `folder`. With no folder, no path is opened, and only the examples are read."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._paths: dict[str, str] = {}  # by product

    @property
    def opened(self) -> list[Path]:
        """The files that products were read from."""
        paths = dict.fromkeys(path for path in self._paths.values() if path not in EXAMPLES)
        return [_locate(path, self._folder) for path in paths] if self._folder else []

    def read(self, builder: DocumentBuilder) -> None:
        """Put the model in the place of each path in the document."""
        products = builder.document.get("products") if isinstance(builder.document, dict) else None
        if not isinstance(products, Mapping) or len(products) > limits.MAX_ORDERS:
            return
        products = builder.document["products"] = dict(products)
        models: dict[str, Model] = {}
        for name in [name for name, product in products.items() if isinstance(product, str | Path)]:
            path = self._paths[str(name)] = str(products[name])
            at = "products", str(name)
            try:
                products[name] = models[path] = models.get(path) or _read(
                    path, self._folder, builder.warnings
                )
            except InputError as error:
                products[name] = None
                for fault in error.faults:
                    builder.refuse(at, fault.message, fault.place or builder.places.get(at))

    def placed(self, fault: Fault) -> Fault:
        """The fault with its place in the product's file, if it lies in such a product."""
        match fault.path:
            case ("products", str(name), _, *_) if name in self._paths:
                inner = in_file(Fault(fault.path[2:], fault.message), self._paths[name])
                return replace(fault, place=inner.place)
        return fault


def _read(path: str, folder: Path | None, warnings: list[str]) -> Model:
    """The model at a path, or an example. Its warnings are added to `warnings`."""
    if path in EXAMPLES:
        file = open_file(path)
    elif path.startswith("example:"):
        raise InputError(f"{show(path)} is not an example of a model; use example:hub or example:nacelle")
    elif folder is None:
        raise InputError(
            f"{show(path, 200)} is a path, which is not followed in an upload; put the model itself in the "
            "shop, as `hubasp convert SHOP whole.json` does"
        )
    else:
        file = open_file(_locate(path, folder))
    try:
        model = read_files([file], Options(), Reading())
    except NotAModelError:
        raise InputError(f"{show(path, 200)} is a shop; name the model of one product") from None
    except InputError as error:
        faults = [in_file(fault, path) for fault in error.faults]
        raise InputError(
            faults + [Fault((), _WITH_OPTIONS)] * _name_an_option(f.message for f in faults)
        ) from None
    warnings += [f"{show(path, 200)}: {warning}" for warning in model.warnings]
    warnings += [_WITH_OPTIONS] * _name_an_option(model.warnings)
    return model


def _locate(path: str, folder: Path) -> Path:
    """The file that a path in the shop means."""
    return folder / path.replace("\\", "/")  # the shop may have been written on Windows


def _name_an_option(messages: Iterable[str]) -> bool:
    """Whether any of the messages advises a flag of the command line."""
    return any(" --" in message for message in messages)
