"""VTK's legacy and .vtu files, and ParaView's .pvd series of them, through meshio."""

import html
import io
import re
import tempfile
import warnings
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

import numpy as np

from exactswe._errors import InputError, require, show
from exactswe._formats.columns import Columns, Request, choose_time, require_within_limit
from exactswe._formats.meshes import from_mesh
from exactswe._formats.stored import Stored, as_floats, in_memory
from exactswe._formats.text.numbers import finite_number

_LEGACY = b"# vtk DataFile"
_TYPE = re.compile(rb"<VTKFile\b[^>]*?\btype=[\"'](\w+)|<(Xdmf)\b")
_COUNT = re.compile(
    rb"NumberOf(?:Points|Cells)=[\"'] *(\d{1,30})|\n(?:POINTS|CELLS|(?:POINT|CELL)_DATA) +(\d{1,30})"
)
_GRID = re.compile(rb"\nDIMENSIONS\s+(\d{1,30})\s+(\d{1,30})\s+(\d{1,30})", re.IGNORECASE)
# The corners of each kind of cell, in turn round it.
_CORNERS = {"line": [0, 1], "triangle": [0, 1, 2], "quad": [0, 1, 2, 3], "pixel": [0, 1, 3, 2]}


def vtk_kind(content: bytes) -> str | None:
    if content.startswith(_LEGACY):
        return "legacy"
    match = _TYPE.search(content[:2000]) if content.lstrip(b"\xef\xbb\xbf \r\n\t")[:1] == b"<" else None
    return (match[1] or match[2]).decode() if match else None


def series_member(content: bytes, source: str, time: float | None) -> tuple[str, float]:
    """The file that a .pvd lists for a time, and that time."""
    tags = re.findall(r"<DataSet\b([^<>]*)>", content.decode(errors="replace"))
    entries = [dict(re.findall(r"\b(timestep|file)=[\"']([^\"']*)", tag)) for tag in tags]
    times = [finite_number(entry.get("timestep", "0"), f"{source}: a timestep") for entry in entries]
    chosen = choose_time(np.array(times), time, source)
    files = {entry.get("file", "") for entry, one in zip(entries, times, strict=True) if one == chosen}
    if len(files) != 1:
        raise InputError(f"{source} lists {len(files)} files at t = {chosen:g}; merge them into one .vtu")
    return html.unescape(files.pop()), chosen


def read_vtk(content: bytes, source: str, request: Request) -> Columns:
    kind = vtk_kind(content)
    if kind not in ("legacy", "UnstructuredGrid"):
        raise InputError(
            f"{source} is a VTK file of type {kind}, which exactswe does not read; "
            "save it as legacy .vtk or as one .vtu (in ParaView, after Merge Blocks), or as CSV"
        )
    if b"<!ENTITY" in content[:100_000]:
        raise InputError(f"{source} defines XML entities, which no VTK file does")
    sizes = [int(match[1] or match[2]) for match in _COUNT.finditer(content)]
    sizes += [int(match[1]) * int(match[2]) * int(match[3]) for match in _GRID.finditer(content[:100_000])]
    require_within_limit(max(sizes, default=0), f"{source}: the mesh")
    mesh = _parsed(content, source, "vtk" if kind == "legacy" else "vtu")

    # Lines beside polygons mark the boundary.
    corners = [_corners(block, source) for block in mesh.cells]
    width = max((table.shape[1] for table in corners), default=0)
    kept = [index for index, table in enumerate(corners) if table.shape[1] >= min(max(width, 2), 3)]
    points = as_floats(mesh.points, f"{source}: the points")
    if not kept or points.ndim != 2 or points.shape[1] < 2:
        raise InputError(f"{source} has no lines, triangles or other polygons")
    cells = np.concatenate(
        [np.pad(corners[i], ((0, 0), (0, width - corners[i].shape[1])), "edge") for i in kept]
    )
    on_cells = {name: np.concatenate([blocks[i] for i in kept]) for name, blocks in mesh.cell_data.items()}
    places = {"cell": _scalars(on_cells), "node": _scalars(mesh.point_data)}
    stated = {
        name.lower().removesuffix("value"): np.ravel(values) for name, values in mesh.field_data.items()
    }
    attributes = {name: values[0] for name, values in stated.items() if len(values) == 1}
    return from_mesh(points[:, :2], cells, places, source, request, attributes)


def _parsed(content: bytes, source: str, format: str) -> Any:
    reader = require(f"meshio.{format}", extra="vtk")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"run.{format}")
        path.write_bytes(content)
        # meshio leaves out an array that it cannot read, and only prints a remark.
        with warnings.catch_warnings(), redirect_stderr(io.StringIO()) as remarks:
            warnings.simplefilter("ignore")
            try:
                mesh = reader.read(path)
            except Exception as error:  # It has no one class for a damaged file.
                cause = show(str(error) or type(error).__name__)
                raise InputError(f"{source} is a VTK file that meshio cannot read: {cause}") from error
    if remarks.getvalue():
        raise InputError(f"{source} is a VTK file that meshio reads only in part: {show(remarks.getvalue())}")
    return mesh


def _corners(block: Any, source: str) -> Any:
    kind = block.type.rstrip("0123456789")
    if kind not in (*_CORNERS, "polygon", "vertex"):
        raise InputError(f"{source} has cells of type {block.type}; save a flat slice, of lines or polygons")
    return np.asarray(block.data)[:, _CORNERS.get(kind, slice(None))]


def _scalars(arrays: dict[str, Any]) -> dict[str, Stored]:
    """A vector's components are named as ParaView names them."""
    found = {}
    for name, array in arrays.items():
        columns = list(np.reshape(array, (len(array), -1)).T[:3]) if np.size(array) else []
        for index, column in enumerate(columns):
            label = f"{name}:{index}" if len(columns) > 1 else name
            if index < 2 or np.any(column):
                found[label] = in_memory(label, column)
    return found
