"""Unstructured meshes in NetCDF, by the UGRID conventions."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from exactswe._errors import InputError, show
from exactswe._formats.columns import Columns, Request, require_within_limit
from exactswe._formats.meshes import from_mesh
from exactswe._formats.stored import Stored, as_floats


def topologies(variables: Mapping[str, Stored]) -> list[Stored]:
    """The meshes that have values on them."""
    used = {array.text("mesh") for array in variables.values()}
    return [
        array
        for array in variables.values()
        if array.text("cf_role") == "mesh_topology" and array.name in used
    ]


def read_ugrid(
    variables: Mapping[str, Stored], attributes: Mapping[str, Any], source: str, request: Request
) -> Columns:
    chosen = {
        variables[label].text("mesh")
        for label in request.chosen.values()
        if label in variables and isinstance(label, str)
    }
    meshes = [mesh for mesh in topologies(variables) if mesh.name in chosen] or topologies(variables)
    if len(meshes) > 1:
        both = " and ".join(show(mesh.name) for mesh in meshes[:2])
        raise InputError(f"{source} has the meshes {both}; choose one by its depth, with --columns h=NAME")
    mesh, by_name = meshes[0], {array.name: array for array in variables.values()}
    element = "edge" if mesh.text("topology_dimension") == "1" else "face"
    try:
        x, y = (by_name[name] for name in mesh.text("node_coordinates").split()[:2])
        table = by_name[mesh.text(f"{element}_node_connectivity")]
    except (KeyError, ValueError):
        raise InputError(f"{source}: the mesh {show(mesh.name)} lacks its nodes or its {element}s") from None
    if (x.declared, y.declared) == ("y", "x"):
        x, y = y, x
    require_within_limit(max(x.size, y.size, table.size // 4), f"{source}: the mesh")
    nodes = np.column_stack([as_floats(axis.load(...), f"{source}: {axis.name}") for axis in (x, y)])
    numbers = as_floats(table.load(...), f"{source}: {table.name}") - float(table.text("start_index") or 0)
    cells = np.clip(np.nan_to_num(numbers, nan=-1), -1, len(nodes)).astype(np.intp)
    if (table.dimensions or ("",))[-1] == mesh.text(f"{element}_dimension"):
        cells = cells.T

    places: dict[str, dict[str, Stored]] = {}
    for label, array in variables.items():
        plain = replace(array, name=array.name.removeprefix(f"{mesh.name}_"))
        variable = plain.variable
        if variable == "time":
            places.setdefault("time", {})[label] = plain
        elif array.text("mesh") == mesh.name and variable not in ("x", "y") and not array.text("cf_role"):
            location = array.text("location")
            places.setdefault("cell" if location == element else location, {})[label] = plain
    return from_mesh(nodes, cells, places, source, request, attributes, x.text("units"))
