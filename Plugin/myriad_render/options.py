"""The command line."""

import argparse
import math
import os
import re
from collections.abc import Callable
from typing import NoReturn

PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
MOVIES = (".mp4", ".mkv", ".mov", ".webm", ".gif")
DATA = (".lammpstrj", ".dump", ".xyz", ".extxyz", ".gro")
VIEWS = {"corner": (-60.0, 25.0), "front": (-90.0, 0.0), "side": (0.0, 0.0), "top": (-90.0, 90.0)}

ANALYSES = ("Structure", "Centrosymmetry", "Coordination", "Clusters", "Displacement", "Strain")
WITH_TABLES = ("Structure", "Coordination", "Clusters")

STATE, TABLE = "scene.pvsm", "table.csv"  # in the scratch folder

EXAMPLES = """Draws particle files to pictures or a movie, or saves the particles.

  myriad-render dump.lammpstrj -o last.png
  myriad-render dump.lammpstrj -o energy.png --color c_pe --legend
  myriad-render crater.dump -o defects.png --analyze structure --select 'structure != "fcc"'
  myriad-render md.xtc --topology md.tpr -o dry.gro --select 'residue_name != "SOL"'
  myriad-render 'dump.*.gz' -o run.mp4 --smooth 4 --time-label
  myriad-render run.xtc --topology conf.gro -o steady.mp4 \\
      --select 'residue_name != "SOL"' --center 'name == "CA"' --fit"""


class Failure(Exception):
    """Ends the command with a one-line cause."""


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\n")


def numbers(text: str, counts: tuple[int, ...], form: str) -> list[float]:
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        values = []
    if len(values) not in counts or not all(map(math.isfinite, values)):
        raise argparse.ArgumentTypeError(f"'{text}' is not {form}")
    return values


def size(text: str) -> list[int]:
    match = re.fullmatch(r"([1-9]\d{0,4})[xX]([1-9]\d{0,4})", text)
    if not match:
        raise argparse.ArgumentTypeError(f"'{text}' is not WIDTHxHEIGHT")
    return [int(side) for side in match.groups()]


def camera(text: str) -> list[float]:
    return list(VIEWS[text]) if text in VIEWS else numbers(text, (2, 6), "a view, two angles or two points")


def interval(text: str) -> list[float]:
    low, high = numbers(text, (2,), "LOW,HIGH")
    if not low < high:
        raise argparse.ArgumentTypeError(f"'{text}' must have LOW below HIGH")
    return [low, high]


def positive(text: str) -> float:
    value = numbers(text, (1,), "a number")[0]
    if value <= 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not above 0")
    return value


def count(text: str) -> int:
    if not re.fullmatch(r"[1-9]\d*", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def frames(text: str) -> list[int | None]:
    """One index, or the three parts of a slice."""
    if not re.fullmatch(r"all|-?\d+|(-?\d+)?:(-?\d+)?(:(-?[1-9]\d*)?)?", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not all, an index or START:STOP:STEP")
    parts = [int(part) if part else None for part in text.replace("all", ":").split(":")]
    return parts if len(parts) == 1 else (parts + [None])[:3]


def color(text: str) -> list[float]:
    text = {"white": "#ffffff", "black": "#000000"}.get(text.lower(), text)
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not white, black or #RRGGBB")
    return [int(text[i:i + 2], 16) / 255 for i in (1, 3, 5)]


def setting(text: str) -> list[str]:
    if not re.match(r"[\w.]+=", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=VALUE")
    return text.split("=", 1)


def images(text: str) -> list[int]:
    if not re.fullmatch(r"([1-9]\d{0,2}|1000)([,xX]([1-9]\d{0,2}|1000)){2}", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not three counts from 1 to 1000")
    return [int(part) for part in re.split("[,xX]", text)]


def pairs(check: Callable[[str], object]) -> Callable[[str], list[str]]:
    """Takes NAME=VALUE,NAME=VALUE to the names and values in turn."""

    def split(text: str) -> list[str]:
        rows = [[part.strip() for part in row.rsplit("=", 1)] for row in text.split(",")]
        if not all(len(row) == 2 and all(row) for row in rows):
            raise argparse.ArgumentTypeError(f"'{text}' is not NAME=VALUE,NAME=VALUE")
        for _, value in rows:
            check(value)
        return [part for row in rows for part in row]

    return split


def plain(name: str) -> str:
    """Any letter case serves, and a hyphen for a space."""
    return re.sub("[-_ ]", "", name.lower())


def one_of(*names: str) -> Callable[[str], str]:
    def choose(text: str) -> str:
        for name in names:
            if plain(name) == plain(text):
                return name
        raise argparse.ArgumentTypeError(f"'{text}' is not one of {', '.join(names).lower()}")

    return choose


def analysis(text: str) -> tuple[str, list[list[str]]]:
    name, _, settings = text.partition(":")
    return one_of(*ANALYSES)(name), [setting(part) for part in settings.split(",") if settings]


def add_preparing(parser: Parser) -> None:
    add = parser.add_argument_group("preparing the particles").add_argument
    add(
        "--select", metavar="EXPRESSION", help="keep those for which it is true, as in 'type != 2 and x > 12'"
    )
    add("--within", type=positive, metavar="LENGTH", help="also keep those this near to the selection")
    add(
        "--extend",
        type=one_of("Residues", "Molecules"),
        metavar="UNIT",
        help="complete residues or molecules",
    )
    modes = one_of("Molecules", "Particles", "In Time")
    add("--wrap", type=modes, metavar="MODE", help="molecules, particles or in-time")
    add("--center", metavar="EXPRESSION", help="keep these particles in the middle")
    add("--fit", action="store_true", help="also keep them from turning")
    add(
        "--analyze",
        type=analysis,
        action="append",
        default=[],
        metavar="NAME[:PROPERTY=VALUE,...]",
        help=f"{', '.join(ANALYSES).lower()}, as in clusters:Cutoff=1.5; repeatable, and before --select",
    )
    add("--table", metavar="FILE.csv", help="save the last analysis's table, for every frame drawn")
    add("--smooth", type=count, default=1, metavar="N", help="N pictures from each frame to the next")
    add("--bonds", action="store_true", help="find bonds from the elements' covalent radii")
    add("--bond-cutoff", type=positive, metavar="LENGTH", help="bond all that are this near")


def add_glyphs(parser: Parser) -> None:
    add = parser.add_argument_group("how the particles look").add_argument
    add(
        "--color",
        metavar="ARRAY",
        help="colour by ARRAY or ARRAY:COMPONENT, or none (default: the file's colours, elements or types)",
    )
    add("--colormap", metavar="NAME", help="one of ParaView's presets")
    add("--range", type=interval, metavar="LOW,HIGH", help="of the colour map (default: of all frames drawn)")
    add("--legend", action="store_true", help="show the colour legend")
    add("--radius", metavar="R", help="a radius or an array's name (default: from the file or the spacing)")
    by_type = "for types or elements, by name or number"
    add("--type-radius", type=pairs(positive), action="extend", metavar="Cu=1.3,2=0.8", help=by_type)
    add("--type-color", type=pairs(str), action="extend", metavar="Cu=#b87333,2=gold", help=by_type)
    add("--images", type=images, metavar="X,Y,Z", help="copies along the cell's vectors")
    add("--arrows", metavar="ARRAY[:SCALE]", help="also draw these vectors as arrows")


def make_parser() -> Parser:
    parser = Parser(
        prog="myriad-render",
        usage="%(prog)s FILE... -o OUT [options]",
        description=EXAMPLES,
        epilog="exit codes: 0 done, 1 could not read or draw, 2 bad command line",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add_preparing(parser)
    add_glyphs(parser)
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="one file, or several that follow one another in time")
    add(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help=f"a picture ({' '.join(PICTURES)}), numbered if there are several, "
        f"a movie ({' '.join(MOVIES)}), or the particles themselves ({' '.join(DATA)})",
    )
    add(
        "--frames",
        type=frames,
        metavar="RANGE",
        help="all, an index from 0, or START:STOP:STEP as in Python "
        "(default: the last; all for a movie or --smooth)",
    )
    add("--size", type=size, default=[1600, 1200], metavar="WxH", help="in pixels (default: 1600x1200)")
    add(
        "--camera",
        type=camera,
        metavar="VIEW",
        help=f"{', '.join(VIEWS)}; AZIMUTH,ELEVATION in degrees about z; or the eye and its target as "
        "X,Y,Z,X,Y,Z (default: corner; top for flat data)",
    )
    add(
        "--quality",
        type=one_of("good", "fast", "best"),
        default="good",
        metavar="LEVEL",
        help="fast: one ray a pixel; good (default): smooth edges; best: also traced occlusion and shadows",
    )
    add("--zoom", type=positive, default=1.0, help="above 1 goes closer")
    add("--parallel", action="store_true", help="parallel projection")
    add("--turntable", type=count, metavar="N", help="N pictures that go once round z")
    add("--fps", type=positive, default=25.0, help="of a movie (default: 25)")
    add("--background", type=color, default=[1.0, 1.0, 1.0], metavar="COLOR", help="(default: white)")
    add("--with", dest="meshes", action="append", default=[], metavar="FILE", help="also draw this mesh")
    add("--time-label", action="store_true", help="show the time or step in a corner")
    add("--save-state", metavar="FILE.pvsm", help="also save a state file that opens the scene in the GUI")
    add("--transparent", action="store_true", help="leave the background of a PNG transparent")
    add("--representation", default="Particles", metavar="NAME", help="such as 'Particle Volume'")
    add(
        "--set",
        type=setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="any property of the representation; lists have commas",
    )
    add(
        "--reader",
        type=setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="any property of the reader",
    )
    add("--topology", metavar="FILE", help="elements, types and bonds for a trajectory that has none")
    add("--ranks", type=count, default=1, metavar="N", help="share the work among N MPI processes")
    add(
        "--check",
        action="store_true",
        help="on its own: compare and time the back ends on this machine's driver",
    )
    return parser


def extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def parse(arguments: list[str], version: str) -> argparse.Namespace:
    if arguments == ["--check"]:
        return argparse.Namespace(check=True, version=version, ranks=1)
    parser = make_parser()
    parser.add_argument("--version", action="version", version=f"myriad-render {version}")
    # Without this, argparse takes "-60,20" and "-5:" for options.
    parser._negative_number_matcher = re.compile(r"-[\d.]")
    options = parser.parse_args(arguments)
    if options.check:
        parser.error("--check takes no other arguments")
    if extension(options.output) not in PICTURES + MOVIES + DATA:
        parser.error(f"'{options.output}' must end in one of {' '.join(PICTURES + MOVIES + DATA)}")
    if extension(options.output) in DATA and (options.images or options.save_state):
        parser.error("--images and --save-state need a picture as the output")
    if options.transparent and extension(options.output) != ".png":
        parser.error("--transparent needs a .png output")
    for given, needed in ("fit", "center"), ("within", "select"), ("extend", "select"):
        if getattr(options, given) and not getattr(options, needed):
            parser.error(f"--{given} needs --{needed}")
    if options.save_state and extension(options.save_state) != ".pvsm":
        parser.error("--save-state needs a name that ends in .pvsm")
    if options.table and extension(options.table) != ".csv":
        parser.error("--table needs a name that ends in .csv")
    if options.table and not any(name in WITH_TABLES for name, _ in options.analyze):
        parser.error(f"--table needs --analyze with one of {', '.join(WITH_TABLES).lower()}")
    if options.frames is None:
        whole_run = options.smooth > 1 or extension(options.output) in MOVIES and not options.turntable
        options.frames = frames("all" if whole_run else "-1")
    return options
