"""Try an installed or frozen command line as a user would, away from the checkout.

    python packaging/try_commands.py PROGRAM PACKAGE

PACKAGE is the `app` folder that PROGRAM runs from.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).resolve().parent.parent
_SIGNS = {"dxf": b"ENTITIES", "svg": b"<svg", "xlsx": b"xl/workbook.xml", "csv": b"T-beam"}


def bare_environment(home: Path) -> dict[str, str]:
    """No Python on the path, and none of the caller's settings."""
    kept = {name: os.environ[name] for name in ("DISPLAY", "XAUTHORITY", "SYSTEMROOT") if name in os.environ}
    folders = dict.fromkeys(("PATH", "HOME", "USERPROFILE", "TEMP", "SHEARWRIGHT_HOME"), str(home))
    return {**kept, **folders, "LANG": "C.UTF-8"}


def expect(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def pdf_text(path: Path) -> str:
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def try_bundled_files(package: Path) -> None:
    for folder in ("resources", "docs"):
        names = [path.relative_to(ROOT / folder) for path in (ROOT / folder).rglob("[!.]*") if path.is_file()]
        missing = [str(name) for name in names if not (package / f"_{folder}" / name).is_file()]
        expect(not missing, f"all {len(names)} files of {folder}/ are bundled {' '.join(missing)}".strip())


def try_commands(program: Path, examples: Path, folder: Path) -> None:
    def run(*arguments: str | Path, status: int = 0) -> bytes:
        done = subprocess.run(
            [program, *arguments], cwd=folder, env=bare_environment(folder), capture_output=True, timeout=300
        )
        if done.returncode != status:
            sys.exit(f"FAILED: {arguments} ended with {done.returncode}, not {status}\n{done.stderr!r}")
        return done.stdout

    beam, spans = examples / "t-beam.shear", examples / "two-span.shear"
    expect(run("--version").startswith(b"Shearwright "), "--version")
    expect(json.loads(run("check", beam, "--json"))["members"][0]["status"] == "pass", "check")
    expect("tr55" in json.loads(run("compare", beam, "--json"))["members"][0]["methods"], "compare")
    expect(b"aci-440" in run("validate", "--json"), "validate, on the bundled specimens")
    expect(run("check", "absent.shear", status=2) == b"", "a missing file is refused")
    run("design", spans, "-o", "laid out.shear")
    expect(b"PASS" in run("check", "laid out.shear"), "design")
    run("report", beam, "--level", "full", "-o", "výpočet.pdf")
    expect("κ" in pdf_text(folder / "výpočet.pdf"), "report, with Greek letters from the bundled font")
    for suffix, sign in _SIGNS.items():
        run("export", beam, "-o", f"beam.{suffix}")
        expect(sign in (folder / f"beam.{suffix}").read_bytes(), f"export as {suffix}")
    run("drawings", "laid out.shear", "-o", "drawings.pdf")
    expect("Cutting list" in pdf_text(folder / "drawings.pdf"), "drawings")
    (folder / "forces.csv").write_text("x,V,M\n0,-90,0\n3,0,135\n6,90,0\n", encoding="utf-8")
    expect(b"reversed" in run("forces", beam, "forces.csv", "-o", "fed.shear"), "forces")
    job = json.loads(spans.read_bytes())
    job["members"] = [{**job["members"][0], "name": f"B{number}"} for number in range(80)]
    (folder / "job.shear").write_text(json.dumps(job), encoding="utf-8")
    expect(b"80 members strengthened" in run("design", "job.shear", "-o", "all.shear"), "design, on every core")
    run("template", "-o", "table.xlsx")
    run("import", "table.xlsx", "-o", "table.shear")
    expect(bool(json.loads((folder / "table.shear").read_bytes())["members"]), "template and import")


def main(program: Path, package: Path) -> None:
    try_bundled_files(package)
    with tempfile.TemporaryDirectory(prefix="Nosník ščř ") as folder:
        try_commands(program, package / "_resources" / "examples", Path(folder))


if __name__ == "__main__":
    main(*(Path(argument).absolute() for argument in sys.argv[1:]))
