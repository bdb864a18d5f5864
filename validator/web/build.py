"""Builds the web page: build.py DIRECTORY writes DIRECTORY/pixvet.html."""
import base64
import fcntl
import gzip
import hashlib
import json
import os
import re
import subprocess
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent
ROOT = WEB.parents[1]
WORK = ROOT / "build" / "web"


def run(*command: str | Path) -> str:
    """Returns the command's output, which is shown only if it fails."""
    # Flags for the machine's own compiler mean nothing to the WebAssembly one.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("CFLAGS", "CPPFLAGS", "LDFLAGS")}
    try:
        result = subprocess.run(command, cwd=WEB, env=environment, capture_output=True,
                                encoding="utf-8", check=False)
    except FileNotFoundError:
        sys.exit(f"the web page needs {command[0]}, which is not installed")
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{result.stderr}{command[0]} failed")
    return result.stdout


def build_module() -> bytes:
    target = "validator/web/pixvet.wasm"
    if not (WORK / "build.ninja").exists():
        run("meson", "setup", WORK, ROOT, "--cross-file", WEB / "wasm.ini",
            f"-Dwerror={str('CI' in os.environ).lower()}")
    run("ninja", "-C", WORK, target)
    return (WORK / target).read_bytes()


def install_tools() -> None:
    installed = WEB / "node_modules" / ".package-lock.json"
    lock = WEB / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < lock.stat().st_mtime:
        run("npm", "ci")


def bundle(entry: str) -> str:
    script = run(WEB / "node_modules" / ".bin" / "esbuild", entry, "--bundle", "--minify",
                 "--target=es2022", "--log-level=error")
    if re.search("</script|<!--", script, re.I):
        sys.exit(f"{entry} cannot stand in a script element")
    return script


def encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


def assets() -> str:
    """What src/assets.ts reads."""
    examples = json.loads((WEB / "examples.json").read_text())
    for example in examples:
        path = ROOT / "corpus" / "files" / example.pop("case")
        example.update(name=path.name, content=encoded(path.read_bytes()))
    module = encoded(gzip.compress(build_module(), mtime=0))
    text = json.dumps({"worker": bundle("src/engine/worker.ts"), "module": module,
                       "examples": examples})
    return text.replace("<", "\\u003c")


def allowing(content: str) -> str:
    """The source expression by which the content security policy allows exactly this."""
    return f"'sha256-{encoded(hashlib.sha256(content.encode()).digest())}'"


def page() -> str:
    install_tools()
    script = bundle("src/main.ts")
    sheets = [ROOT / "reports" / "html" / "theme.css", *sorted((WEB / "style").glob("*.css"))]
    style = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    parts = {"script": script, "script_hash": allowing(script), "style": style,
             "style_hash": allowing(style), "assets": assets()}
    template = (WEB / "page.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], template)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    WORK.mkdir(parents=True, exist_ok=True)
    # Tests that run side by side each ask for the page, and share the folders of the build.
    with (WORK / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        content = page().encode()
    directory = Path(sys.argv[1])
    directory.mkdir(parents=True, exist_ok=True)
    (directory / "pixvet.html").write_bytes(content)


if __name__ == "__main__":
    main()
