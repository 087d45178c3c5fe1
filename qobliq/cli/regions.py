"""The flags that describe a region, and the region that they make."""

from argparse import ArgumentParser, Namespace
from typing import Any

import qobliq as qb
from qobliq.cli.syntax import Values
from qobliq.cli.values import angle, number, numbers, positive, real

# flag: the library's class, the flag's values and their readers, and its help
_SHAPES: dict[str, tuple[str, str, tuple[Any, ...], str]] = {
    "--disk": ("Disk", "CENTER RADIUS", (number, positive), "|z - CENTER| < RADIUS"),
    "--left-half-plane": ("LeftHalfPlane", "[EDGE]", (real,), "Re z < EDGE, by default 0"),
    "--right-half-plane": ("RightHalfPlane", "[EDGE]", (real,), "Re z > EDGE, by default 0"),
    "--half-plane": (
        "HalfPlane",
        "POINT NORMAL",
        (number, number),
        "the side of the line through POINT to which NORMAL points",
    ),
    "--rectangle": ("Rectangle", "CORNER OPPOSITE", (number, number), "with sides along the axes"),
    "--polygon": (
        "Polygon",
        "Z1 Z2 Z3 [...]",
        (number,) * 3,
        "vertices, in order either way round",
    ),
    "--ellipse": (
        "Ellipse",
        "CENTER A B [ANGLE]",
        (number, positive, positive, angle),
        "semi-axes A (real) and B (imaginary), then turned by ANGLE",
    ),
    "--annulus": (
        "Annulus",
        "CENTER INNER OUTER",
        (number, positive, positive),
        "INNER < |z - CENTER| < OUTER",
    ),
    "--strip": (
        "Strip",
        "LOW HIGH [ANGLE]",
        (real, real, angle),
        "LOW < Re z < HIGH, then turned by ANGLE",
    ),
    "--sector": (
        "Sector",
        "APEX START STOP",
        (number, angle, angle),
        "START < arg(z - APEX) < STOP",
    ),
}
_MAP = (
    "RationalMap",
    "P [Q]",
    (numbers, numbers),
    "|P(z)/Q(z)| < 1, each as coefficients from the constant up: -1,0,1 is z^2 - 1",
)


def add_region_flags(parser: ArgumentParser, title: str, *, maps: bool = False) -> None:
    """Add a flag for each shape, and --complement."""
    group = parser.add_argument_group(
        title, "Several make a union. Numbers: -6, 1e-3, 1+2j. Angles: 0.5, pi/2."
    )
    for flag, (name, signature, readers, text) in (
        _SHAPES | ({"--map": _MAP} if maps else {})
    ).items():
        group.add_argument(
            flag,
            action=Values,
            dest="regions",
            const=name,
            signature=signature,
            readers=readers,
            help=text,
        )
    group.add_argument("--complement", action="store_true", help="take everything else instead")


def misuse(args: Namespace, is_required: bool) -> str | None:
    """Why the region's flags make no region, if they do not."""
    names = [name for name, _ in getattr(args, "regions", None) or []]
    if not names and (is_required or getattr(args, "complement", False)):
        return "give a region, such as --disk CENTER RADIUS or --left-half-plane"
    if "RationalMap" in names and len(names) > 1:
        return "--map cannot be part of a union; give it alone"
    if names and getattr(args, "discrete", False):
        return "--discrete always splits along the unit circle; leave out the region"
    return None


def region_of(args: Namespace) -> Any:
    """The region or separating map that the flags describe; None if there are none."""
    members = []
    for name, values in getattr(args, "regions", None) or []:
        if name == "RationalMap":
            top, bottom = [*values, [1]][:2]
            return qb.RationalMap(bottom, top) if args.complement else qb.RationalMap(top, bottom)
        members.append(qb.Polygon(values) if name == "Polygon" else getattr(qb, name)(*values))
    if not members:
        return None
    region = members[0] if len(members) == 1 else qb.Union(*members)
    return ~region if args.complement else region
