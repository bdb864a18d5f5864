"""Shows that the fuzzers work: plants one fault at a time in a scratch copy, and hunts it."""
import argparse
import shutil
import sys
import time
from dataclasses import replace

import inputs
from variants import ROOT, Build, fuzzer_build
from faults import FAULTS, Fault
from fuzzers import LibFuzzer, Workspace, failing_inputs
from scratch import rewritten, update_copy
from triage import examine

SCRATCH = ROOT / "build" / "selftest"
SOURCE = SCRATCH / "source"
SOUND = SCRATCH / "sound"  # the fuzzers as they are with no fault planted
SECONDS = 120


def build_with(fault: Fault, build: Build) -> None:
    path = SOURCE / fault.path
    with rewritten(path, fault.planted_in(path.read_text())):
        build.make([build.fuzzer(fault.target)])


def hunt(fault: Fault, build: Build, seed: int) -> bool:
    build_with(fault, build)
    program = build.fuzzer(fault.target)
    workspace = Workspace(SCRATCH / "work")
    shutil.rmtree(workspace.found, ignore_errors=True)
    workspace.prepare(inputs.seeds(fault.target))
    seeds = sorted(workspace.start.iterdir())
    exposing = list(failing_inputs(program, seeds))
    for path in exposing:
        path.unlink()

    fuzzer = LibFuzzer(fault.target, program, workspace, SECONDS, seed=seed)
    began = time.monotonic()
    found = fuzzer.run()
    seconds = time.monotonic() - began
    if not found or seconds > SECONDS:
        verdict = "MISSED"
    elif list(failing_inputs(SOUND / fault.target, found)):
        verdict = "SPOILT"  # the input fails without the fault, so it proves nothing
        inputs.add_all(SCRATCH / "real-failures" / fault.target, [found[0].read_bytes()])
    else:
        verdict = "found"
    cause = examine(program, found[0].read_bytes()).headline() if found else ""
    print(f"{verdict:6} {fault.name:24} by {fault.target:9} in {seconds:5.1f} s, "
          f"{len(exposing):3} of {len(seeds):4} seeds dropped: {cause}", flush=True)
    return verdict == "found"


def main() -> int:
    names = [fault.name for fault in FAULTS]
    parser = argparse.ArgumentParser(prog="./dev fuzz-selftest", description=__doc__)
    parser.add_argument("faults", nargs="*", metavar="FAULT",
                        help=f"{', '.join(names)} (default: all)")
    parser.add_argument("--seed", type=int, default=1, help="for the fuzzer's choices (1)")
    arguments = parser.parse_args()
    for name in set(arguments.faults) - set(names):
        parser.error(f"there is no fault {name!r}; --help lists them")
    chosen = [fault for fault in FAULTS if fault.name in (arguments.faults or names)]
    faults = [fault for fault in chosen if fault.runs_here()]
    for fault in chosen:
        if fault not in faults:
            print(f"skipped {fault.name}: this processor does not run that code")

    update_copy(SOURCE)
    # Compiling takes longer than finding the faults, and UBSan would double it.
    build = replace(fuzzer_build("libfuzzer", "address"), directory=SCRATCH / "build",
                    source=SOURCE)
    targets = sorted({fault.target for fault in faults})
    build.make(map(build.fuzzer, targets))
    SOUND.mkdir(exist_ok=True)
    for target in targets:
        shutil.copy(build.fuzzer(target), SOUND / target)

    found = sum(hunt(fault, build, arguments.seed) for fault in faults)
    print(f"found {found} of {len(faults)} planted faults")
    return 0 if found == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
