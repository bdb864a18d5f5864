"""Shards give one report for each image, whatever breaks: a shard, a member or a worker."""
import collections
import io
import os
import signal
import tarfile
import zipfile

import pytest

import pixvet
from pixvet._shards import Entry, Plan, reports_of
from support import make
from webp_parts import webp

GOOD = webp()
MEMBERS = {"a/good.webp": GOOD, "a/good.txt": b"a label", "bad.WEBP": GOOD[:-4], "last.webp": GOOD}
VERDICTS = [("a/good.webp", "valid"), ("bad.WEBP", "invalid"), ("last.webp", "valid")]
BROKEN = (None, "undecided")


def shard(suffix, members=MEMBERS):
    out = io.BytesIO()
    if suffix == "zip":
        with zipfile.ZipFile(out, "w") as archive:
            archive.writestr("folder.png/", b"")
            for name, data in members.items():
                archive.writestr(name, data)
    else:
        with tarfile.open(fileobj=out, mode="w:" + suffix[4:]) as archive:
            for name, data in members.items():
                info = tarfile.TarInfo(name)
                info.size = len(data)
                archive.addfile(info, io.BytesIO(data))
    return out.getvalue()


def verdicts(path, data, all_files=False, **options):
    if data is not None:
        path.write_bytes(data)
    reports = list(reports_of(Entry(path.name, str(path)), Plan(all_files, options)))
    for report in reports:
        assert report.path == (f"{path.name}::{report.member}" if report.member else path.name)
    return [(report.member, report.verdict) for report in reports]


@pytest.mark.parametrize("suffix", ["tar", "tar.gz", "tar.bz2", "tar.xz", "zip"])
def test_members_are_judged_in_place(tmp_path, suffix):
    path, data = tmp_path / f"s.{suffix}", shard(suffix)
    assert verdicts(path, data) == VERDICTS
    assert ("a/good.txt", "invalid") in verdicts(path, data, all_files=True)
    assert [verdict for _, verdict in verdicts(path, data, max_file_size=9)] == ["undecided"] * 3
    assert os.listdir(tmp_path) == [path.name]


@pytest.mark.parametrize("suffix", ["tar", "tar.gz", "tar.xz", "zip"])
def test_no_cut_goes_unnoticed(tmp_path, suffix):
    data = shard(suffix)
    # A tar file is whole with the first of the zero blocks that end it.
    end = (2 * len(MEMBERS) + 1) * 512 if suffix == "tar" else len(data)
    for size in {*range(0, end, 64 if suffix == "tar" else 5), end - 1}:
        assert verdicts(tmp_path / f"s.{suffix}", data[:size])[-1] == BROKEN, size


@pytest.mark.parametrize("header", [b"\xff" * 512, bytes(512)], ids=["garbled", "zeroed"])
def test_a_damaged_tar_header_does_not_pass_for_the_end(tmp_path, header):
    data = shard("tar")
    assert verdicts(tmp_path / "s.tar", data[:2048] + header + data[2560:]) == [VERDICTS[0], BROKEN]


def test_a_damaged_zip_member_costs_only_itself(tmp_path):
    data = shard("zip").replace(b"RIFF", b"RIFX", 1)
    assert verdicts(tmp_path / "s.zip", data) == [("a/good.webp", "undecided"), *VERDICTS[1:]]


def test_what_cannot_be_opened_is_a_record(tmp_path):
    os.mkfifo(tmp_path / "pipe.png")
    for name in "missing.png", "missing.tar", "pipe.png":
        assert verdicts(tmp_path / name, None) == [BROKEN]


@pytest.mark.full
def test_paths_directories_and_options(tmp_path):
    make(tmp_path, {"d/x.webp": GOOD, "d/notes.txt": "", "d/e/s.zip": shard("zip"), "y": GOOD})
    bag = pixvet.dask.scan([tmp_path / "d", tmp_path / "y", tmp_path / "d/x.webp"], max_pixels=4)
    found = [report.path.removeprefix(f"{tmp_path}/") for report in bag.compute(scheduler="sync")]
    assert sorted(found) == [*(f"d/e/s.zip::{name}" for name, _ in VERDICTS), "d/x.webp", "y"]
    assert pixvet.dask.scan([]).compute(scheduler="sync") == []
    report, = pixvet.dask.scan(tmp_path / "y", max_pixels=3).compute(scheduler="sync")
    assert report.verdict == "undecided"
    with pytest.raises(TypeError, match="max_pixels"):
        pixvet.dask.scan(tmp_path, max_pixel=3)


@pytest.mark.full
def test_each_file_comes_once_though_a_worker_is_killed(tmp_path):
    from distributed import Client, LocalCluster

    names = [f"{index}.webp" for index in range(20)]
    shards = {f"data/{index}.{suffix}": shard(suffix, dict.fromkeys(names, GOOD))
              for index in range(6) for suffix in ("tar", "zip")}
    make(tmp_path, {**shards, "data/broken.tar": b"no tar", "data/loose.webp": GOOD})
    expected = {f"{tmp_path}/{path}::{name}": "valid" for path in shards for name in names}
    expected |= {f"{tmp_path}/data/broken.tar": "undecided", f"{tmp_path}/data/loose.webp": "valid"}
    marker = tmp_path / "killed"

    def die_once(report):
        """The first worker to get halfway through this shard is killed, as for lack of memory."""
        if report.member == "10.webp" and report.shard.endswith("3.tar") and not marker.exists():
            marker.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return report

    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1",
                      dashboard_address="127.0.0.1:0", local_directory=str(tmp_path)) as cluster, \
            Client(cluster) as client:
        workers = set(client.run(os.getpid).values())
        reports = pixvet.dask.scan(tmp_path / "data").map(die_once).compute()
    assert len(workers) == 2 and int(marker.read_text()) in workers
    assert collections.Counter(report.path for report in reports) == dict.fromkeys(expected, 1)
    assert {report.path: report.verdict for report in reports} == expected
