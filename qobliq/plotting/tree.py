"""Finds, under an encoding's wrappers, the nodes that plots are about."""

from typing import Any

from qobliq.algebra.node import BlockEncoding, require_encoding
from qobliq.errors import InputError
from qobliq.planning.plan import Plan
from qobliq.transforms.inverse import Inverse
from qobliq.transforms.systems import ChainSystem, ContourSystem

SYSTEMS = (ChainSystem, ContourSystem)


def inversions(encoding: BlockEncoding) -> list[Inverse]:
    """Every inversion in the tree, the outermost first."""
    return [node for node in encoding.nodes() if isinstance(node, Inverse)]


def planned(encoding: Any) -> tuple[Plan, Inverse]:
    """An algorithm's plan, and the inversion that carries it out."""
    plan = require_encoding(encoding).plan
    if plan is None:
        raise InputError(
            f"this {encoding.name} encoding has no plan; pass the result of eigenprojector, "
            "prepare_eigenstate or an equation's solver itself"
        )
    return plan, next(i for i in inversions(encoding) if isinstance(i.children[0], SYSTEMS))


def oracle_of(inversion: Inverse) -> BlockEncoding:
    """The encoding that a planned system queries."""
    return inversion.children[0].children[0]
