import fcntl

import pytest

import hubasp
from worker.compile_lock import compile_lock


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path


def test_it_keeps_another_worker_out_until_it_ends(cache):
    with (cache / "kernels.lock").open("ab") as other:
        with compile_lock("kernels"), pytest.raises(BlockingIOError):
            fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
        fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)


def test_it_is_a_lock_that_nfs_gives(cache, monkeypatch):
    """NFS turns `flock` into `lockf`, which refuses a file that is not open for writing."""
    locked = []
    monkeypatch.setattr(fcntl, "flock", lambda file, how: (fcntl.lockf(file, how), locked.append(file.name)))

    with compile_lock("kernels"):
        assert locked == [str(cache / "kernels.lock")]


@pytest.mark.parametrize("has_home", [True, False])
def test_a_read_only_installation_uses_the_users_cache_folder_or_no_lock(tmp_path, monkeypatch, has_home):
    (unwritable := tmp_path / "file").touch()  # not even root can make a folder under a file
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(hubasp, "__file__", str(unwritable / "__init__.py"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path if has_home else unwritable))

    with compile_lock("kernels"):
        assert (tmp_path / "hubasp" / "kernels.lock").exists() == has_home
