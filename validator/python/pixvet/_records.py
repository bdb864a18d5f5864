"""Reports. Each record has the keys of its JSON form as attributes."""
import copy
import json
from typing import Any, Literal


class Record:
    """Read-only. A key that the JSON leaves out where it does not apply reads as None."""

    def __init__(self, data: dict[str, Any]) -> None:
        members = {key: _member(key, value) for key, value in data.items()}
        self.__dict__.update(members, _data=data)

    def to_dict(self) -> dict[str, Any]:
        """The JSON form, as `pixvet check --format json` has it for a report."""
        return copy.deepcopy(self._json)

    @property
    def _json(self) -> dict[str, Any]:
        data: dict[str, Any] = self.__dict__["_data"]
        return data

    def __getitem__(self, key: str) -> Any:
        return _member(key, self._json[key])

    def __contains__(self, key: str) -> bool:
        return key in self._json

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} is read-only; to_dict() gives a copy")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and type(other) is type(self) and other._json == self._json

    def __hash__(self) -> int:
        return hash(json.dumps(self._json, sort_keys=True))

    def __reduce__(self) -> tuple[type["Record"], tuple[dict[str, Any]]]:
        return type(self), (self._json,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._json!r})"


class Clause(Record):
    """A section of a specification."""

    spec: str
    section: str
    title: str
    url: str


class Context(Record):
    """What a finding is inside of. The pass of an interlaced PNG is context["pass"]."""

    chunk: str | None = None
    image: str | None = None
    frame: int | None = None
    partition: int | None = None
    macroblock: int | None = None
    row: int | None = None
    column: int | None = None


class Finding(Record):
    """A violation, or something else worth saying."""

    rule: str
    severity: Literal["error", "warning", "note"]
    message: str
    help: str
    clause: Clause | None
    offset: int | None
    bit: int | None
    length: int | None
    context: Context
    echo: bool
    repair: Literal["safe", "unsafe"] | None

    def __str__(self) -> str:
        return f"{self.severity}[{self.rule}]: {self.message}"


class Cause(Record):
    """Why the file is as it is. Unlike a finding, this is an inference."""

    kind: str
    message: str
    help: str
    offset: int | None = None
    size: int | None = None


class Report(Record):
    """What a check found out about one file."""

    path: str
    path_hex: str | None = None
    format: Literal["png", "webp"] | None
    verdict: Literal["valid", "invalid", "undecided"]
    complete: bool
    width: int | None
    height: int | None
    frames: int | None = None
    loop_count: int | None = None
    pixels: Literal["intact", "suspect", "lost"] | None
    cause: Cause | None
    findings: list[Finding]
    omitted: dict[str, int] | None = None
    # Only pixvet.dask.scan sets these two.
    shard: str | None = None
    member: str | None = None

    def __repr__(self) -> str:
        rules = "".join(f" {rule}" for rule in dict.fromkeys(f.rule for f in self.findings))
        return f"<Report {self.path!r} {self.verdict}{rules}>"


class Repair(Record):
    """A change that pixvet.fix made, `count` times."""

    rule: str
    description: str
    unsafe: bool
    offset: int | None  # of the first, in the file as earlier repairs had left it
    count: int
    size_change: int


_NESTED: dict[str, type[Record]] = {"cause": Cause, "clause": Clause, "context": Context}


def _member(key: str, value: Any) -> Any:
    if key == "findings":
        return [Finding(finding) for finding in value]
    if key in _NESTED and value is not None:
        return _NESTED[key](value)
    return copy.copy(value) if key == "omitted" else value


def parse_report(text: bytes) -> Report:
    return Report(json.loads(text))
