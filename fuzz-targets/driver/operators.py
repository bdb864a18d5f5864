"""Finds the places in C source where one operator can be swapped for its near neighbour."""
import re
from dataclasses import dataclass
from pathlib import Path

SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==",
         "+": "-", "-": "+", "&&": "||", "||": "&&"}
# The formatter puts white space on both sides of a binary operator, and of nothing else.
TOKEN = re.compile(r"""
      /\*.*?\*/ | //[^\n]* | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*'
    | ^[ \t]*\#[ \t]*(?:include|if|elif)[^\n]*
    | (?<=\s) (?P<operator> [<>=!]= | && | \|\| | [-+<>] ) (?=\s)
""", re.S | re.M | re.X)


@dataclass(frozen=True)
class Mutant:
    path: Path  # from the project's root
    line: int
    column: int
    sound: str

    def planted_in(self, source: str) -> str:
        lines = source.split("\n")
        line, at = lines[self.line - 1], self.column - 1
        lines[self.line - 1] = line[:at] + SWAPS[self.sound] + line[at + len(self.sound):]
        return "\n".join(lines)

    def place(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"

    def __str__(self) -> str:
        return f"{self.place()} '{self.sound}' to '{SWAPS[self.sound]}'"


def mutants_of(path: Path, source: str) -> list[Mutant]:
    return [Mutant(path, source.count("\n", 0, token.start()) + 1,
                   token.start() - source.rfind("\n", 0, token.start()), token["operator"])
            for token in TOKEN.finditer(source) if token["operator"]]
