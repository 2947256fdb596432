#!/usr/bin/env python3
"""Redraws the figures of docs/gallery.md from the commands on that page.

Each image is the figure, in the report of the command above it, whose title is the image's alternative text.
The one optional argument is a folder that holds another `fourfold` than this checkout's.
"""

import html
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent
COMMAND_OR_IMAGE = re.compile(r"^```sh\n(?P<command>.*?)^```|!\[(?P<title>[^]]+)\]\((?P<path>[^)]+)\)", re.M | re.S)
FIGURE = re.compile(r"<svg (.*?<title>(.*?)</title>.*?</svg>)", re.S)


def figures_of(command: str, launcher_folder: Path) -> dict[str, str]:
    """Runs a command, and returns each figure of its report under its title."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "examples").symlink_to(DOCS.parent / "examples")
        environment = {**os.environ, "PATH": f"{launcher_folder}{os.pathsep}{os.environ['PATH']}"}
        subprocess.run(["sh", "-ec", command], cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
        (report,) = folder.glob("*.html")
        return {
            html.unescape(title): f'<svg xmlns="http://www.w3.org/2000/svg" {markup}\n'
            for markup, title in FIGURE.findall(report.read_text(encoding="utf-8"))
        }


def main() -> None:
    launcher_folder = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else DOCS.parent
    figures: dict[str, str] = {}
    for found in COMMAND_OR_IMAGE.finditer((DOCS / "gallery.md").read_text(encoding="utf-8")):
        if found["command"]:
            figures = figures_of(found["command"], launcher_folder)
        elif found["title"] in figures:
            (DOCS / found["path"]).write_text(figures[found["title"]], encoding="utf-8")
        else:
            sys.exit(f"No figure has the title '{found['title']}'. The report has: {'; '.join(figures)}")


if __name__ == "__main__":
    main()
