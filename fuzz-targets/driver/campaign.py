"""Builds the fuzz targets and runs a campaign on them. Exits 1 if any input fails."""
import argparse
import os
import re
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import Optional

import inputs
from variants import ROOT, SANITIZERS, Build, fuzzer_build, make_afl_mutator, positive, run_quietly
from fuzzers import SILENT, Afl, Fuzzer, LibFuzzer, Progress, Tally, Workspace, libfuzzer_limits
from triage import NOT_REPRODUCED, triage

OUTPUT = ROOT / "build" / "fuzz"
OWN_DECODER = "own_decoder"
# MSan takes whatever an uninstrumented library has written for uninitialised.
TARGETS_WITH_ORACLES = ["icc", "oracles", "xmp"]
PROGRESS_SECONDS = 15
CI_SECONDS = 8


@dataclass
class Campaign:
    targets: list[str]
    fuzzer: str
    sanitizer: str
    seconds: int
    jobs: int
    seed: Optional[int]
    decoder: list[str]  # meson options for the user's own decoder, if there is one

    def build(self, fuzzer: str) -> Build:
        build = fuzzer_build(fuzzer, self.sanitizer, self.decoder)
        if self.decoder:
            build.directory = OUTPUT / "decoder" / build.directory.name
        return build


@dataclass
class Result:
    target: str
    progress: Progress
    tally: Tally
    rules: set[str]
    failing: list[Path]


def workspace_of(target: str) -> Workspace:
    return Workspace(OUTPUT / "work" / target)


def takes_images(program: Path) -> bool:
    """Whether meson.build gave this target the structure-aware mutator."""
    return b"mutate_image" in program.read_bytes()


def make_fuzzers(campaign: Campaign) -> list[Fuzzer]:
    build = campaign.build(campaign.fuzzer)
    print(f"building in {build.directory.relative_to(ROOT)}", flush=True)
    build.make(map(build.fuzzer, campaign.targets))
    mutator = make_afl_mutator() if campaign.fuzzer == "afl" else None
    instances = max(1, campaign.jobs // len(campaign.targets))
    fuzzers: list[Fuzzer] = []
    for target in campaign.targets:
        program = build.fuzzer(target)
        settings = (target, program, workspace_of(target), campaign.seconds, instances,
                    campaign.seed)
        fuzzers.append(LibFuzzer(*settings) if campaign.fuzzer == "libfuzzer"
                       else Afl(*settings, mutator if takes_images(program) else None))
    return fuzzers


def fuzz(fuzzer: Fuzzer) -> Result:
    fuzzer.workspace.prepare(inputs.starting_inputs(fuzzer.target))
    failing = fuzzer.run(PROGRESS_SECONDS)
    print(f"{fuzzer.target}: {'FAILED' if failing else f'clean, {fuzzer.progress()}'}", flush=True)
    rules = set(fuzzer.workspace.rules.read_text().split())
    tally = Tally.of(fuzzer.workspace.tally.read_text())
    return Result(fuzzer.target, fuzzer.progress(), tally, rules, failing)


def save_failures(campaign: Campaign, result: Result) -> list[str]:
    """Stores one small input for each cause, and returns a line about each."""
    build = campaign.build("libfuzzer")
    build.make([build.fuzzer(result.target)])
    # A fault in the user's decoder is no regression test for this project.
    directory = (OUTPUT / "decoder" / "failures" if campaign.decoder
                 else inputs.regression_directory(result.target))
    lines = []
    for failure in triage(build.fuzzer(result.target), result.failing):
        lines.append(f"FAILURE in {result.target}, {failure.count} input(s): {failure.headline()}")
        if failure.group == NOT_REPRODUCED:  # a stalled machine, or a fault in the mutator
            lines.append(f"  see {workspace_of(result.target).run.relative_to(ROOT)}/")
            continue
        directory.mkdir(parents=True, exist_ok=True)
        path = directory / inputs.name_for(failure.data)[:12]
        path.write_bytes(failure.data)
        print(failure.output)
        lines.append(f"  {build.fuzzer(result.target).relative_to(ROOT)} {path.relative_to(ROOT)}")
    return lines


def all_rules() -> set[str]:
    tables = "".join(path.read_text() for path in (ROOT / "spec-tables" / "rules").glob("*.def"))
    return set(re.findall(r'^RULE\(\w+,\s*"([^"]+)"', tables, re.M))


def rule_lines(reached: set[str]) -> list[str]:
    missed = all_rules() - reached
    return [f"rules not reached ({len(missed)}): {' '.join(sorted(missed))}",
            f"rules reached ({len(reached)}): {' '.join(sorted(reached))}"]


def table_of(results: list[Result]) -> list[str]:
    """The five columns from "verdicts" on count what was compared, and what a limit excused."""
    headings = ["executions", "edges", "inputs", "rules", "verdicts", "images", "over 64",
                "megapixel", "limited"]
    lines = [f"{'target':12}{''.join(f'{heading:>11}' for heading in headings)}  result"]
    for result in results:
        figures = [*astuple(result.progress), len(result.rules), *astuple(result.tally)]
        lines.append(f"{result.target:12}{''.join(f'{figure:11,}' for figure in figures)}  "
                     f"{'FAILED' if result.failing else 'clean'}")
    return lines


def run_campaign(campaign: Campaign) -> bool:
    fuzzers = make_fuzzers(campaign)
    with ThreadPoolExecutor(campaign.jobs) as pool:
        results = list(pool.map(fuzz, fuzzers))

    lines = [f"{campaign.fuzzer}, sanitizer {campaign.sanitizer}, {campaign.seconds} s a target",
             *table_of(results)]
    for result in results:
        if result.failing:
            lines += save_failures(campaign, result)
    lines += rule_lines({rule for result in results for rule in result.rules})

    built = campaign.build(campaign.fuzzer).directory
    summary = built.with_name(f"summary-{built.name}.txt")
    summary.write_text("\n".join(lines) + "\n")
    print(*lines[:-1], f"written, with the rules reached, to {summary.relative_to(ROOT)}", sep="\n")
    return not any(result.failing for result in results)


def refresh_kept_corpus(campaign: Campaign) -> bool:
    """Keeps a small set of inputs that reaches every edge that the working corpus does."""
    build = campaign.build("libfuzzer")
    build.make(map(build.fuzzer, campaign.targets))

    def minimise(target: str) -> None:
        workspace = workspace_of(target)
        workspace.prepare(inputs.starting_inputs(target))
        with tempfile.TemporaryDirectory() as merged:
            run_quietly([build.fuzzer(target), *libfuzzer_limits(target),
                         "-merge=1", "-use_counters=0",
                         f"-artifact_prefix={workspace.run}/failure-", merged, workspace.inputs],
                        SILENT)
            chosen = inputs.read_all(Path(merged))
        inputs.keep(target, chosen)
        print(f"{target}: kept {len(chosen):,} inputs, {sum(map(len, chosen)):,} bytes", flush=True)

    with ThreadPoolExecutor(campaign.jobs) as pool:
        list(pool.map(minimise, set(campaign.targets) - {inputs.GENERATED}))
    total = sum(len(data) for target in inputs.TARGETS for data in inputs.kept(target))
    print(f"the kept corpus holds {total:,} bytes; the limit is {inputs.KEPT_BYTES_LIMIT:,}")
    return total < inputs.KEPT_BYTES_LIMIT


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)
    add = parser.add_argument
    add("targets", nargs="*", metavar="TARGET", help=f"{', '.join(inputs.TARGETS)} (default: all)")
    add("--fuzzer", choices=["libfuzzer", "afl"], default="libfuzzer")
    add("--time", type=positive, default=60, metavar="SECONDS", help="for each target (60)")
    add("--jobs", type=positive, default=len(os.sched_getaffinity(0)), metavar="N",
        help="fuzzer processes at once (one for each core)")
    add("--sanitizer", choices=SANITIZERS, default=SANITIZERS[0], metavar="NAME",
        help=f"{' | '.join(SANITIZERS)} (the first)")
    add("--seed", type=positive, metavar="N", help="for the fuzzer's choices (random)")
    add("--decoder", type=Path, action="append", default=[], metavar="FILE",
        help=f"fuzz your own decoder with the {OWN_DECODER} target; repeat for more sources")
    add("--decoder-flags", default="", metavar="FLAGS",
        help="to compile and link it, as in --decoder-flags='-I/opt/include -lm'")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode("--ci", action="store_true",
         help=f"libFuzzer for {CI_SECONDS} s on each target with a fixed seed, then AFL++ on one")
    mode("--keep", action="store_true",
         help="do not fuzz; minimise the working corpus into fuzz-targets/kept/")
    return parser


def campaign_from(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> Campaign:
    for target in set(arguments.targets) - set(inputs.TARGETS):
        parser.error(f"there is no target {target!r}; choose from {', '.join(inputs.TARGETS)}")
    targets = list(dict.fromkeys(arguments.targets)) or inputs.TARGETS
    if arguments.sanitizer == "memory":
        if arguments.fuzzer == "afl":
            parser.error("use libFuzzer with MSan, which cannot see AFL++'s driver read a file")
        for target in set(arguments.targets) & set(TARGETS_WITH_ORACLES):
            parser.error(f"the {target} target links libraries that MSan cannot see into")
        targets = [target for target in targets if target not in TARGETS_WITH_ORACLES]

    decoder = []
    if arguments.decoder:
        if arguments.targets not in ([], [OWN_DECODER]) or arguments.keep or arguments.ci:
            parser.error(f"--decoder goes with a plain campaign on {OWN_DECODER} only")
        for source in arguments.decoder:
            if not source.is_file():
                parser.error(f"--decoder: {source} is not a file")
        targets = [OWN_DECODER]
        decoder = [f"-Dfuzz_decoder={[str(source.resolve()) for source in arguments.decoder]}",
                   f"-Dfuzz_decoder_flags={shlex.split(arguments.decoder_flags)}"]
    elif arguments.decoder_flags:
        parser.error("--decoder-flags needs --decoder")
    return Campaign(targets, arguments.fuzzer, arguments.sanitizer, arguments.time, arguments.jobs,
                    arguments.seed, decoder)


def main() -> int:
    parser = argument_parser()
    arguments = parser.parse_args()
    campaign = campaign_from(parser, arguments)
    if arguments.keep:
        passed = refresh_kept_corpus(campaign)
    elif arguments.ci:
        brief = replace(campaign, fuzzer="libfuzzer", seconds=CI_SECONDS, seed=1)
        once = replace(brief, fuzzer="afl", sanitizer="none", targets=["png"], jobs=1)
        passed = all([run_campaign(brief), run_campaign(once)])
    else:
        passed = run_campaign(campaign)
    return 0 if passed else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("interrupted; the next campaign resumes from the inputs found so far")
