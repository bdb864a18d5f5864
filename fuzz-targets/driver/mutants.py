"""Plants random one-operator faults in a copy of the library, and reports which are noticed."""
import argparse
import random
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

from judges import SOURCE, Harnesses, Tests, targets_for
from operators import Mutant, mutants_of
from scratch import rewritten, update_copy
from variants import ROOT, is_library, positive

DEFAULT_PATHS = ["validator/container", "validator/reference", "validator/fast"]
CI_COUNT = 4
CI_FLOOR = 50  # far below the usual share, since any edit of the source draws another sample


@dataclass
class Fate:
    mutant: Mutant
    harness: Optional[str]
    test: Optional[str] = None


def mutants_under(place: str) -> list[Mutant]:
    """place is a folder or a file, or FILE:LINE or FILE:LINE:COLUMN."""
    name, *numbers = place.split(":")
    top = (ROOT / name if (ROOT / name).exists() else Path(name)).resolve()
    if not is_library(top):
        raise ValueError(f"{place} is not in the library")
    if not top.exists():
        raise ValueError(f"{name} does not exist")
    files = [top] if top.is_file() else sorted(filter(is_library, top.rglob("*.[ch]")))
    found = [mutant for file in files
             for mutant in mutants_of(file.relative_to(ROOT), file.read_text())
             if numbers == [str(mutant.line), str(mutant.column)][:len(numbers)]]
    if not found:
        raise ValueError(f"{place} has no operator to swap")
    return found


def source_with(mutant: Mutant) -> str:
    return mutant.planted_in((SOURCE / mutant.path).read_text())


def try_on_harnesses(harnesses: Harnesses, candidates: Sequence[Mutant], count: int) -> list[Fate]:
    """Passes over candidates that change no machine code here, until it has count that do."""
    fates: list[Fate] = []
    for mutant in candidates:
        if len(fates) == count:
            break
        with rewritten(SOURCE / mutant.path, source_with(mutant)):
            if not harnesses.is_changed(targets_for(mutant.path)[0]):
                continue
            fates.append(Fate(mutant, harnesses.first_to_notice(mutant.path)))
        print(f"{fates[-1].harness or 'UNNOTICED':12} {mutant}", flush=True)
    return fates


def try_on_tests(fates: Sequence[Fate]) -> None:
    if not fates:
        return
    tests = Tests([fate.mutant.path for fate in fates])
    for fate in fates:
        with rewritten(SOURCE / fate.mutant.path, source_with(fate.mutant)):
            fate.test = tests.first_to_notice(fate.mutant.path)
        print(f"{fate.test or 'SURVIVED':16} {fate.mutant}", flush=True)


def share(part: int, whole: int) -> str:
    return f"{part} ({100 * part // max(whole, 1)}%)"


def summary(fates: dict[str, list[Fate]], with_tests: bool) -> list[str]:
    lines = []
    for place, some in fates.items():
        alone = sum(bool(fate.harness) for fate in some)
        together = sum(bool(fate.harness or fate.test) for fate in some)
        line = f"{place}: of {len(some)} mutants the harnesses notice {share(alone, len(some))}"
        lines.append(line + f", and with the tests {share(together, len(some))}" * with_tests)
    for fate in (fate for some in fates.values() for fate in some if not fate.harness):
        source = (SOURCE / fate.mutant.path).read_text().split("\n")[fate.mutant.line - 1]
        lines += [f"{f'noticed only by {fate.test}' if fate.test else 'survivor'}: {fate.mutant}",
                  f"    {source.strip()}"]
    return lines


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./dev mutants", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", default=DEFAULT_PATHS,
        help=f"a folder, a file, or FILE:LINE[:COLUMN] (default: {' '.join(DEFAULT_PATHS)})")
    add("--seed", type=int, metavar="N", help="picks the mutants (random)")
    add("--count", type=positive, default=20, metavar="N", help="mutants for each path (20)")
    add("--effort", type=positive, default=1, metavar="N", help="fuzz N times as long (1)")
    add("--no-tests", action="store_true", help="do not put the harnesses' survivors to the tests")
    add("--floor", type=positive, metavar="PERCENT",
        help="exit with 1 if the harnesses notice a smaller share of all the mutants")
    add("--ci", action="store_true",
        help=f"the same as --seed 1 --count {CI_COUNT} --no-tests --floor {CI_FLOOR}")
    return parser


def main() -> int:
    parser = argument_parser()
    arguments = parser.parse_args()
    if arguments.ci:
        vars(arguments).update(seed=1, count=CI_COUNT, no_tests=True, floor=CI_FLOOR)
    seed = random.randrange(10 ** 6) if arguments.seed is None else arguments.seed
    try:
        candidates = {place: mutants_under(place) for place in arguments.paths}
    except ValueError as error:
        parser.error(str(error))
    for some in candidates.values():
        random.Random(seed).shuffle(some)

    print(f"seed {seed}; building, and running the sound code", flush=True)
    update_copy(SOURCE)
    paths = {mutant.path for some in candidates.values() for mutant in some}
    harnesses = Harnesses(paths, arguments.effort)
    fates = {place: try_on_harnesses(harnesses, some, arguments.count)
             for place, some in candidates.items()}
    every = [fate for some in fates.values() for fate in some]
    unnoticed = [fate for fate in every if not fate.harness]
    if not arguments.no_tests:
        try_on_tests(unnoticed)
    print(*summary(fates, not arguments.no_tests), sep="\n")
    if not every:
        print("no mutant changes the machine code of this processor's build")
    noticed = 100 * (len(every) - len(unnoticed)) / max(len(every), 1)
    return 1 if arguments.floor and noticed < arguments.floor else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("interrupted")
