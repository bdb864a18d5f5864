"""pixvet generate, as the author of a decoder uses it."""
import csv
import hashlib
import resource
import signal
import struct

import pytest

from support import PIXVET, check, pam_pixels, pixvet, tree


def generate(folder, *options) -> list:
    """The rows of the manifest."""
    result = pixvet("generate", *options, "-o", folder)
    assert result.returncode == 0, result.stderr
    lines = (folder / "manifest.tsv").read_text().splitlines()
    assert lines[0] == "# pixvet corpus manifest 1"
    rows = list(csv.DictReader(lines[1:], delimiter="\t", quoting=csv.QUOTE_NONE))
    assert set(tree(folder)) == {row["file"] for row in rows} | {"manifest.tsv"}
    return rows


def digest_of(path, *options) -> str:
    pam = pixvet("decode", *options, path, "-o", "-").stdout
    return hashlib.sha256(pam_pixels(pam)).hexdigest() if pam else "-"


def png_chunk_types(data: bytes) -> list:
    types, at = [], 8
    while at < len(data):
        types.append(data[at + 4:at + 8].decode())
        at += 12 + struct.unpack_from(">I", data, at)[0]
    return types


def test_a_seed_gives_one_series_whatever_the_count(tmp_path):
    short = generate(tmp_path / "short", "--seed", "7", "--count", "5")
    longer = generate(tmp_path / "longer", "--seed", "7", "--count", "12")
    other = generate(tmp_path / "other", "--seed", "8", "--count", "12")
    assert short == longer[:5] and len(longer) == 12
    for row in short:
        name = row["file"]
        assert (tmp_path / "short" / name).read_bytes() == (tmp_path / "longer" / name).read_bytes()
    assert not set(tree(tmp_path / "longer").values()) & set(tree(tmp_path / "other").values())
    assert not {row["file"] for row in longer} & {row["file"] for row in other}


@pytest.mark.parametrize("only", ["png", "webp"])
@pytest.mark.parametrize("side", [1, 9])
def test_format_and_largest_side_are_kept_to(tmp_path, only, side):
    generate(tmp_path, "--only", only, "--max-side", str(side), "--count", "40")
    records = check(tmp_path)
    assert {(record["format"], record["verdict"]) for record in records} == {(only, "valid")}
    assert max(max(record["width"], record["height"]) for record in records) == side


@pytest.mark.parametrize("options", [[], ["--invalid"], ["--invalid", "--max-side", "1"]])
def test_the_manifest_states_findings_and_pixels(tmp_path, options):
    rows = generate(tmp_path, "--count", "40", *options)
    for row, record in zip(rows, check(tmp_path), strict=True):
        path = tmp_path / row["file"]
        assert record["verdict"] == row["verdict"] == ("invalid" if options else "valid")
        found = {f"{f['rule']},offset={f['offset']},bit={f['bit']}" for f in record["findings"]}
        stated = {",".join(f.split(",")[:3]) for f in row["findings"].split() if f != "-"}
        assert found == stated
        assert digest_of(path) == row["pixels"]
        frames = row["frames"].split()
        if frames != ["-"]:
            assert digest_of(path, "--frame", str(len(frames) - 1)) == frames[-1]


def test_features_describe_the_bytes(tmp_path):
    colors = {0: "grey", 2: "rgb", 3: "indexed", 4: "grey-alpha", 6: "rgba"}
    for row in generate(tmp_path, "--only", "png", "--max-side", "40"):
        data, features = (tmp_path / row["file"]).read_bytes(), set(row["features"].split())
        types = png_chunk_types(data)
        assert {f"depth-{data[24]}", colors[data[25]]} <= features
        assert ("interlaced" in features) == (data[28] == 1)
        assert ("animated" in features) == ("acTL" in types) == (row["frames"] != "-")
        for name in "PLTE", "tRNS", "gAMA", "sRGB", "iCCP", "hIST", "tIME", "sPLT", "eXIf":
            assert (name in features) == (name in types)


@pytest.mark.parametrize("options", [[], ["--invalid"]])
def test_suite_reads_the_folder(tmp_path, options):
    generate(tmp_path / "files", "--count", "15", "--max-side", "20", *options)
    suite = ["suite", "--corpus", tmp_path / "files", "--strict", "--decoder"]
    assert pixvet(*suite, f"'{PIXVET}' decode {{in}} -o {{out}}").returncode == 0
    assert pixvet(*suite, "true {in}" if options else "false {in}").returncode == 1


@pytest.mark.parametrize("options, complaint", [
    ([], "name a directory"),
    (["-o", "-"], "cannot go to standard output"),
    (["-o", "full"], "full is not empty"),
    (["-o", "full/kept"], "cannot write into full/kept"),
    (["-o", "absent/files"], "cannot create absent/files"),
    (["-o", "files", "--count", "0"], "--count"),
    (["-o", "files", "--max-side", "0"], "--max-side"),
    (["-o", "files", "--seed", "-1"], "--seed"),
    (["-o", "files", "--only", "gif"], "--only"),
])
def test_bad_usage_is_named_and_touches_nothing(tmp_path, options, complaint):
    (tmp_path / "full").mkdir()
    (tmp_path / "full" / "kept").write_text("mine")
    result = pixvet("generate", *options, cwd=tmp_path)
    assert result.returncode == 2 and complaint in result.stderr.decode()
    assert tree(tmp_path) == {"full/kept": b"mine"} and not (tmp_path / "files").exists()


def test_a_failed_write_leaves_no_manifest_and_no_part_of_a_file(tmp_path):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    whole, cut = tmp_path / "whole", tmp_path / "cut"
    generate(whole, "--count", "30")
    result = pixvet("generate", "--count", "30", "-o", cut, preexec_fn=limit_file_size)
    assert result.returncode == 2 and b"File too large" in result.stderr
    assert "manifest.tsv" not in tree(cut) and tree(cut).items() <= tree(whole).items()
