"""pvbatch's entry point."""

import os
import sys

from paraview import servermanager

# Importing paraview.simple searches all proxies for the help text of each, which nobody reads here.
if hasattr(servermanager, "ProxyNamespace"):
    servermanager.ProxyNamespace.getDocumentation = lambda _self, _name: ""

sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.abspath(sys.argv[0]))))

from myriad_render.drawing import main  # noqa: E402

main(os.environ["MYRIAD_JOB"])
