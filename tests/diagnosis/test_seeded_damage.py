"""Each kind of damage, at random places in real images of all three formats."""
import collections
import os
import random
import subprocess

import pytest

from damage import DAMAGE
from support import check, make, pixvet

SEED = int(os.environ.get("PIXVET_SEED", 1))
ENCODINGS = {"lossless": ["-lossless", "-z", "1"], "lossy": ["-q", "75", "-m", "2"]}


def in_three_formats(paths):
    for path in paths:
        yield "png", path.read_bytes()
        for name, options in ENCODINGS.items():
            yield name, subprocess.run(["cwebp", "-quiet", *options, path, "-o", "-"], check=True,
                                       capture_output=True).stdout


def judged(files, folder):
    make(folder, files)
    return {record["path"].rpartition("/")[2]: record
            for record in check("--engine", "fast", "--jobs", "1", folder)}


def pixels_of(data):
    return pixvet("decode", "--engine", "fast", "-", "-o", "-", input=data).stdout


def score(originals, kind, rng, folder):
    """For each damaged file, its format and whether its cause is right, wrong or not told."""
    damage, cause = DAMAGE[kind]
    files = {}
    for index, (form, data) in enumerate(originals):
        damaged = damage(data, rng)
        if damaged not in (None, data):
            files[f"{index}.{'png' if form == 'png' else 'webp'}"] = damaged
    for name, record in judged(files, folder).items() if files else ():
        form, original = originals[int(name.partition(".")[0])]
        if form == "png" and record["pixels"] == "intact" and kind not in ("padding", "form"):
            assert pixels_of(files[name]) == pixels_of(original), (kind, name)
        told = record["cause"] and record["cause"]["kind"]
        yield form, "right" if told == cause else f"wrong ({told})" if told else "none"
        (folder / name).unlink()


@pytest.mark.parametrize("icons, large", [(16, 0), pytest.param(60, 3, marks=pytest.mark.full)])
def test_causes(shared_data, tmp_path, icons, large):
    rng = random.Random(SEED)
    counts = {"icon": icons, "photo": large, "screen": large}
    originals = list(in_three_formats(
        path for name, count in counts.items()
        for path in rng.sample(sorted((shared_data / "bench" / name).glob("*.png")), count)))
    tally = collections.Counter((kind, *result) for kind in DAMAGE
                                for result in score(originals, kind, rng, tmp_path))
    assert {kind for kind, *_ in tally} == set(DAMAGE)

    misses = {case: count for case, count in tally.items() if case[2] != "right"}
    for form in ("png", *ENCODINGS):
        results = collections.Counter()
        for (_, its_form, result), count in tally.items():
            results[result.partition(" ")[0]] += count * (its_form == form)
        print(form, dict(results))
        assert results["right"] >= 0.95 * results.total(), misses
        assert results["wrong"] < 0.01 * results.total(), misses


def test_no_sound_file_has_a_cause(shared_data, tmp_path):
    icons = sorted((shared_data / "bench" / "icon").glob("*.png"))[::10]
    make(tmp_path, {f"{index}.webp": data
                    for index, (form, data) in enumerate(in_three_formats(icons)) if form != "png"})
    records = check("--engine", "fast", shared_data / "bench", tmp_path)
    assert len(records) == 270
    assert {(record["cause"], record["pixels"]) for record in records} == {(None, "intact")}
