"""What the tests of suite, fuzz and shrink share."""
import json
import shlex

from support import BUILD, PIXVET, pixvet

OURS = shlex.quote(str(PIXVET))
OUR_DECODER = f"{OURS} decode --frame {{frame}} {{in}} -o {{out}}"


def sample(*mistakes) -> str:
    """The command of a decoder that makes these mistakes, and no others."""
    return shlex.join([str(BUILD / "tests" / "codecs" / "sample-decoder"),
                       ",".join(mistakes) or "none", "{in}", "{out}", "{frame}"])


def shell(script) -> str:
    return shlex.join(["sh", "-c", script, "sh", "{in}", "{out}"])


def score(decoder, *arguments, **options):
    """The exit status and the JSON scorecard."""
    result = pixvet("suite", "--format=json", "--decoder", decoder, *arguments, **options)
    assert result.stderr == b""
    return result.returncode, json.loads(result.stdout)


def cases(card) -> dict:
    return {case["name"]: case for clause in card["clauses"] for case in clause["cases"]}


def failures(card) -> dict:
    return {name: case for name, case in cases(card).items()
            if case["outcome"] not in ("passed", "lenient", "skipped")}
