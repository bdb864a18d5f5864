"""Checks data sets that are larger than one machine, on whatever Dask cluster the caller has."""
import importlib
import os
from collections.abc import Iterable, Iterator
from typing import Any

from ._options import Option, settings_from, whole_number
from ._records import Report
from ._shards import Entry, Plan, is_shard, reports_of
from ._sources import PathLike

__all__ = ["scan"]

try:
    _bag = importlib.import_module("dask.bag")
except ImportError as error:
    raise ImportError("pixvet.dask needs Dask: pip install 'pixvet[dask]', or on Debian "
                      "apt install python3-distributed") from error


def _names_in(path: str, plan: Plan) -> Iterator[str]:
    """What cannot be listed here stays as it is, for a worker to read or to report."""
    try:
        with os.scandir(path) as listing:
            children = sorted(listing, key=lambda child: child.name)
    except OSError:
        yield path
        return
    for child in children:
        if child.is_dir(follow_symlinks=False):
            yield from _names_in(child.path, plan)
        elif not child.is_dir() and (is_shard(child.name) or plan.wants(child.name)):
            yield child.path


class _Task:
    """One partition. Dask would look inside a list or a tuple for keys and further tasks."""

    def __init__(self, entries: list[Entry], plan: Plan) -> None:
        self.entries, self.plan = entries, plan

    def run(self) -> list[Report]:
        return [report for entry in self.entries for report in reports_of(entry, self.plan)]


def scan(paths: PathLike | Iterable[PathLike], *, all_files: bool = False,
         files_per_task: int = 256, **options: Option) -> Any:
    """A dask.bag.Bag with a Report for each file, and for each image in a tar or zip shard.

    Directories are listed at once, and files are read by the workers, which must see the same
    paths. In directories and shards, only the names of images count, unless `all_files`. The
    options are those of pixvet.check, for each image. A task has no side effect, so one that is
    run again after its worker died still gives each report once.
    """
    settings_from(options)  # a wrong option fails here, not on every worker
    batch = whole_number("files_per_task", files_per_task, 1, 2**63)
    plan = Plan(all_files, options)
    listed = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths
    by_place: dict[str, Entry] = {}
    for path in listed:
        for name in _names_in(os.fsdecode(path), plan):
            place = os.path.abspath(name)
            by_place.setdefault(place, Entry(name, place))

    files = [entry for entry in by_place.values() if not is_shard(entry.name)]
    tasks = [_Task([entry], plan) for entry in by_place.values() if is_shard(entry.name)]
    tasks += [_Task(files[start:start + batch], plan) for start in range(0, len(files), batch)]
    return _bag.from_sequence(tasks, partition_size=1).map(_Task.run).flatten()
