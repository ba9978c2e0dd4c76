"""Reports to the launcher, in lines of JSON."""

import json
import os
import re
from typing import Any

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from .options import Failure


def report(kind: str, value: Any) -> None:
    os.write(1, ("\n" + json.dumps({"myriad": [kind, value]}) + "\n").encode())


class Messages:
    """Passes VTK's warnings on, and turns its first error into a Failure."""

    def __init__(self) -> None:
        self.window, self.seen = vtkStringOutputWindow(), 0
        vtkOutputWindow.SetInstance(self.window)
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)

    def check(self) -> None:
        whole = self.window.GetOutput()
        whole = whole.decode(errors="replace") if isinstance(whole, bytes) else whole
        text, self.seen = whole[self.seen:], len(whole)
        for kind, cause in re.findall(r"(ERROR|Warning): In .*\n(?:\w+ \(\w+\): )?(.*)", text):
            if kind == "ERROR":
                raise Failure(cause)
            report("warning", cause)
