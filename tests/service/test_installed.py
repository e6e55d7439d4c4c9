"""Installed outside the checkout. The dependencies are this environment's own, so nothing is fetched."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.service import Served
from worker.warm_up import warm_up

ROOT = Path(__file__).parents[2]
OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"]


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def as_wheel(folder):
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


def as_git_url(folder):
    """Of the working tree as git would have it, so that a file which .gitignore hides is missed here too."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = [
        "git",
        "--git-dir",
        folder / "hubasp.git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
    ]
    run(*git, "init", "--bare")
    run(*git, "--work-tree", ROOT, "add", "--all", cwd=ROOT)
    run(*git, "--work-tree", ROOT, "commit", "--no-gpg-sign", "--no-verify", "--message", "The working tree")
    return f"git+{(folder / 'hubasp.git').as_uri()}"


def install(source, home):
    venv.create(home, symlinks=True)
    [packages] = home.glob("lib/python*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python = home / "bin" / "python"
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", source, cwd=home)
    places = run(
        python, "-c", "import hubasp, migrations; print(hubasp.__file__, migrations.__file__)", cwd=home
    )
    assert places.count(str(packages)) == 2

    warm_up()  # Numba checks its cache by content, so the copy need not compile again
    for cached in ROOT.glob("hubasp/**/__pycache__/*.nb[ic]"):
        (copy := packages / cached.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(cached, copy)
    return [home / "bin" / "hubasp"]


@pytest.mark.parametrize("packaged", [as_wheel, as_git_url])
def test_the_demo_works_and_its_plan_is_there_after_a_restart(packaged, tmp_path):
    program = install(packaged(tmp_path), tmp_path / "home")
    (tmp_path / "worker").mkdir()
    (tmp_path / "worker" / "__init__.py").write_text("raise SystemExit('a folder of the user was imported')")

    with Served(tmp_path, "--demo", program=program, api_key=None) as first:
        link = first.command.wait_for(r"(http://\S+/sign-in\S+)\s+Serving until")[1]
        [plan] = first.get("/v1/plans")["items"]
        front = first.client.result(plan["id"]).solutions
        page = first.browse(link)

    output = first.command.output
    assert (plan["status"], plan["attempts"]) == ("succeeded", 1)
    assert all(text in output for text in ("26.8", "131.5", "50.2", "Pitch bearing"))
    assert (page.status_code, page.url) == (200, f"{first.url}/plans/{plan['id']}")
    assert output.count(first.key) == 1
    assert first.key not in link + (first.data_dir / "service.log").read_text(encoding="utf-8")

    with Served(tmp_path, program=program, api_key=None, wait_for_workers=False) as second:
        assert second.key == first.key
        assert second.key not in second.command.output
        assert second.client.result(plan["id"]).solutions == front
