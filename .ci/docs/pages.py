"""Reads the manual's pages: their blocks of code, inline commands, links and anchors."""

import re
import textwrap
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

_FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
_INDENTED = re.compile(r"(?<=\n\n)(?: {4}.*\n)+")
# An indented block is a formula unless it starts as a command does.
_COMMAND = re.compile(r"(\S*/\S+|[A-Z_]+=\S+|beamslot|export|java|micromamba|mvn|pip|python3?)\s")
_SPAN = re.compile(r"`([^`]+)`")
_LINK = re.compile(r"\]\(([^)\s]+)\)")


@dataclass(frozen=True)
class Block:
    """A block of code, with the line of its page on which it starts."""

    line: int
    language: str
    text: str


class Page:
    """One Markdown file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._text = path.read_text(encoding="utf-8")
        self._prose = _FENCED.sub(lambda found: "\n" * found[0].count("\n"), self._text)

    def blocks(self) -> list[Block]:
        """Returns the fenced blocks and the indented commands, in order."""
        fenced = [
            Block(_line_of(found), found[2], textwrap.dedent(found[3]))
            for found in _FENCED.finditer(self._text)
        ]
        indented = [
            Block(_line_of(found), "sh", textwrap.dedent(found[0]))
            for found in _INDENTED.finditer(self._prose)
            if _COMMAND.match(found[0].lstrip())
        ]
        return sorted(fenced + indented, key=lambda block: block.line)

    def inline_commands(self) -> list[Block]:
        """Returns the `beamslot` commands that stand within sentences and tables."""
        return [
            Block(_line_of(found), "inline", found[1])
            for found in _SPAN.finditer(self._prose)
            if re.match(r"(\./)?beamslot\s", found[1])
        ]

    def anchors(self) -> set[str]:
        """Returns the anchors that GitHub gives the headings."""
        headings = re.findall(r"^#+ (.*)", self._prose, re.MULTILINE)
        names = Counter(re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings)
        return {f"{name}-{i}" if i else name for name, count in names.items() for i in range(count)}

    def broken_links(self) -> list[tuple[int, str]]:
        """Returns the line and target of each link to a file or heading that does not exist."""
        prose = _SPAN.sub(lambda found: "\n" * found[0].count("\n"), self._prose)
        return [
            (_line_of(found), found[1])
            for found in _LINK.finditer(prose)
            if "://" not in found[1] and not self._leads_somewhere(found[1])
        ]

    def _leads_somewhere(self, link: str) -> bool:
        file, _, anchor = link.partition("#")
        target = self.path.parent / file if file else self.path
        return target.exists() and (not anchor or anchor in Page(target).anchors())


def _line_of(found: re.Match[str]) -> int:
    return found.string.count("\n", 0, found.start()) + 1
