"""pvbatch's entry point."""

import os
import sys

sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.abspath(sys.argv[0]))))

from myriad_render.drawing import main  # noqa: E402

main(os.environ["MYRIAD_JOB"])
