"""Numba's cache of compiled kernels, made to bear damaged files and folders that cannot be written to."""

# mypy: allow-untyped-calls

import hashlib
import os
import pickle
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import caching, config


class _CheckedFile(caching.IndexDataCacheFile):
    """What cannot be read whole counts as absent, so it is compiled again and replaced."""

    def _load_index(self) -> Any:
        with suppress(Exception):  # damaged pickles raise all kinds of errors
            return super()._load_index()
        return {}

    def _load_data(self, name: str) -> Any:
        with suppress(Exception):
            checksum, content = super()._load_data(name)
            if checksum == hashlib.sha256(content).digest():  # damaged machine code would load, and crash
                return pickle.loads(content)
        return None

    def _save_data(self, name: str, data: Any) -> None:
        content = self._dump(data)
        super()._save_data(name, (hashlib.sha256(content).digest(), content))


class _Folders:
    """Loads from any of the folders, and saves to the first that takes the file."""

    def __init__(self, folders: list[Path], name: str, source_stamp: object) -> None:
        self._files = {folder: _CheckedFile(str(folder), name, source_stamp) for folder in folders}

    def load(self, key: object) -> Any:
        return next(filter(None, (file.load(key) for file in self._files.values())), None)

    def save(self, key: object, data: object) -> None:
        for folder, file in self._files.items():
            with suppress(OSError):  # with no folder or a full disk, each process compiles for itself
                folder.mkdir(parents=True, exist_ok=True)
                file.save(key, data)
                return


class _Locator(caching.InTreeCacheLocator):
    def ensure_cache_path(self) -> None:
        """Numba passes over a folder that it cannot write to, however warm it is."""


class _Implementation(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]  # noqa: RUF012


class KernelCache(caching.FunctionCache):
    """In `NUMBA_CACHE_DIR` or else beside the source; if that is read-only, in the user's cache too."""

    _impl_class = _Implementation

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        source = function.__code__.co_filename
        chosen = config.CACHE_DIR  # type: ignore[attr-defined]
        locator = caching.UserProvidedCacheLocator if chosen else caching.InTreeCacheLocator
        folders = [Path(locator(function, source).get_cache_path())]
        if not _can_write(folders[0]):
            folders.append(Path(caching.UserWideCacheLocator(function, source).get_cache_path()))
        files = _Folders(folders, self._impl.filename_base, self._impl.locator.get_source_stamp())
        self._cache_file = files  # type: ignore[assignment]


def _can_write(folder: Path) -> bool:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.access(path, os.F_OK))
    return nearest.is_dir() and os.access(nearest, os.W_OK)
