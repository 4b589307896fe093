"""A run's results."""

import base64
import html
import json
from pathlib import Path
from typing import Any

from beamslot._command import run_command
from beamslot._java import calls_java

Row = dict[str, Any]


class Run:
    """The results in a run's folder. Print it, or let a notebook show its tables and figures."""

    def __init__(self, run: Any) -> None:
        self._run = run
        self._text = str(run.text()).rstrip()
        self.folder = Path(str(run.run().folder()))
        """Holds the CSV files, the figures and `report.html`."""
        self.summary = self.table("summary")
        """A row for each algorithm at each point of the sweep."""

    @property
    def comparisons(self) -> list[Row]:
        """Each algorithm against the reference, on paired drops."""
        return self.table("comparisons")

    def table(self, name: str) -> list[Row]:
        """Returns the rows of NAME.csv, with numbers as numbers and NaN where there is none."""
        columns, rows = self._read(name)
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def to_pandas(self, name: str = "summary") -> Any:
        """Returns a table as a DataFrame. It needs pandas."""
        import pandas

        columns, rows = self._read(name)
        return pandas.DataFrame(rows, columns=columns)

    def __getstate__(self) -> dict[str, Any]:
        """Lets a worker process return a run. The copy reads its other tables from the folder."""
        return vars(self) | {"_run": None}

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        parts = [f"<pre>{html.escape(self._text)}</pre>"]
        for figure in sorted(self.folder.glob("figures/*.svg")):
            data = base64.b64encode(figure.read_bytes()).decode()
            title = html.escape(figure.stem)
            parts.append(f'<img alt="{title}" src="data:image/svg+xml;base64,{data}">')
        return "\n".join(parts)

    @calls_java
    def _read(self, name: str) -> tuple[list[str], list[list[Any]]]:
        if self._run is None:
            arguments = ["--partial", str(self.folder)]
            self._run = run_command(arguments, lambda command: command.report(), stoppable=True)
        table = json.loads(str(self._run.table(name)))
        return table["columns"], table["rows"]
