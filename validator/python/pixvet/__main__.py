"""`python -m pixvet` runs the command that came with the package, even if it is not on PATH."""
import importlib.metadata
import os
import subprocess
import sys


def main() -> int:
    files = importlib.metadata.files("pixvet") or []
    commands = [str(file.locate()) for file in files if file.name in ("pixvet", "pixvet.exe")]
    if not commands or not os.path.exists(commands[0]):
        print("pixvet: the command is missing from this installation; install it again",
              file=sys.stderr)
        return 2
    if os.name == "nt":  # there, exec would return to the shell at once
        return subprocess.call([commands[0], *sys.argv[1:]])
    os.execv(commands[0], ["pixvet", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
