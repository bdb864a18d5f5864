"""The Action's script, with a folder in the place of GitHub."""
import os
import shutil
import subprocess
import sys

import pytest
import yaml

from support import PIXVET, ROOT, make
from webp_parts import webp

sys.path.insert(0, str(ROOT / "packaging" / "dist"))
import dist  # noqa: E402 (needs the path above)
import systems  # noqa: E402

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())


@pytest.fixture
def release(here):
    folder = here / "owner" / "pixvet" / "releases" / "download" / "v1"
    folder.mkdir(parents=True)
    shutil.copy(PIXVET, folder / "pixvet-linux-x86_64")
    dist.write_checksums(folder)
    make(here, {"my art/good.webp": webp(), "-*/bad.webp": webp()[:-4]})
    return folder


def run_action(paths, arguments="", version="v1", **runner):
    step, = ACTION["runs"]["steps"]
    inputs = {"PIXVET_REPOSITORY": "owner/pixvet", "PIXVET_VERSION": version,
              "PIXVET_PATHS": paths, "PIXVET_ARGUMENTS": arguments}
    assert set(inputs) == set(step["env"])
    here = os.getcwd()
    environment = {**os.environ, "RUNNER_OS": "Linux", "RUNNER_ARCH": "X64", "RUNNER_TEMP": here,
                   "GITHUB_SERVER_URL": f"file://{here}", "GITHUB_PATH": "path",
                   "GITHUB_ACTION_PATH": str(ROOT), **inputs, **runner}
    result = subprocess.run(["bash", "-c", step["run"]], env=environment, text=True,
                            capture_output=True)
    return result.returncode, result.stdout


def test_faults_are_annotated(release, here):
    assert run_action("my art\n")[0] == 0
    status, output = run_action("my art\n-*\n")
    assert status == 1 and "::error file=-*/bad.webp" in output
    assert run_action("-*", "--ignore\nriff/*")[0] == 0
    assert run_action("") == (0, "")
    assert os.access((here / "path").read_text().split("\n")[0] + "/pixvet", os.X_OK)


def test_nothing_doubtful_is_run(release):
    assert "set 'version'" in run_action(".", version="0123abc")[1]
    assert "no pixvet for Linux on X86" in run_action(".", RUNNER_ARCH="X86")[1]
    with open(release / "pixvet-linux-x86_64", "ab") as program:
        program.write(b"\0")
    status, output = run_action(".")
    assert status == 2 and "does not match its checksum" in output


def test_every_released_command_is_known_to_the_action_and_the_manual():
    names = [f"pixvet-{name}" for name in systems.SYSTEMS if name.split("-")[0] in dist.TARGETS]
    for path in "packaging/dist/action.sh", "docs/installing.md":
        assert [name for name in names if name not in (ROOT / path).read_text()] == []
    workflow = yaml.safe_load((ROOT / ".github" / "workflows" / "release.yml").read_text())
    tried = workflow["jobs"]["try"]["strategy"]["matrix"]["include"]
    assert {entry["program"].removesuffix(".exe") for entry in tried} <= set(names)
