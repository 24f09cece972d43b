"""Choosing a format: by a file's content to read it, and by its name to write it."""

import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePath

from exactswe._errors import InputError, require, show
from exactswe._files import made_folder, reserved
from exactswe._formats.clawpack import (
    FRAME_NAME,
    frame_files,
    is_frame,
    read_frame,
    solution_file,
    write_clawpack,
)
from exactswe._formats.columns import Columns, Request
from exactswe._formats.csv import read_delimited, write_csv
from exactswe._formats.esri import is_esri, read_esri
from exactswe._formats.folders import members
from exactswe._formats.json import read_json, write_json
from exactswe._formats.netcdf import read_netcdf, write_netcdf
from exactswe._formats.npz import read_numpy, write_npz
from exactswe._formats.selafin import is_selafin, read_selafin
from exactswe._formats.sheet import Sheet
from exactswe._formats.swashes import write_swashes
from exactswe._formats.text.lines import read_bytes, read_lines, source_name, split_lines
from exactswe._formats.vtk import read_vtk, vtk_kind

_WRITERS = {
    "csv": write_csv,
    "json": write_json,
    "npz": write_npz,
    "netcdf": write_netcdf,
    "swashes": write_swashes,
    "clawpack": write_clawpack,
}
_EXTENSIONS = {
    ".csv": "csv",
    ".json": "json",
    ".npz": "npz",
    ".nc": "netcdf",
    ".txt": "swashes",
    ".dat": "swashes",
    ".swashes": "swashes",
}
FORMATS = tuple(_WRITERS)
FLOAT64_FORMATS = ("npz", "netcdf")
_JSON = re.compile(rb'^[\xef\xbb\xbf\xff\xfe]*\s*(?:\[\s*)?\{\s*["}]', re.MULTILINE)


def read_columns(path: str | os.PathLike[str], request: Request) -> Columns:
    if os.fspath(path) not in ("-", ""):
        files = members(Path(path), request.time) if os.path.isdir(path) else [solution_file(Path(path))]
        if len(files) > 1:
            return read_esri(
                ((source_name(file), read_lines(file)) for file in files), source_name(path), request
            )
        path = files[0]
    source, content = source_name(path), read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"\x93NUMPY")):
        return read_numpy(content, source, request)
    if content.startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")):
        return read_netcdf(content, source, request)
    if is_selafin(content):
        return read_selafin(content, source, request)
    if vtk_kind(content):
        return read_vtk(content, Path(path), request)
    if _JSON.search(content[:2000].replace(b"\x00", b"")):
        return read_json(content, source, request)
    lines = split_lines(content, source)
    if is_esri(lines):
        return read_esri([(source, lines)], source, request)
    if is_frame(lines):
        return read_frame(lines, Path(path), request)
    return read_delimited(lines, source, request)


def choose_format(path: str | os.PathLike[str], format: str | None = None) -> str:
    """The format named, or else the one that the file's name implies. Refuses one that cannot be written."""
    name = os.fspath(path)
    if format is None:
        format = "csv" if name == "-" else _EXTENSIONS.get(PurePath(name).suffix.lower())
    if format is None and FRAME_NAME.fullmatch(PurePath(name).name):
        format = "clawpack"
    if format is None:
        raise InputError(
            f"cannot tell the format of {show(name)}: end its name in {', '.join(_EXTENSIONS)} or .q0000, "
            f"or name a format ({', '.join(FORMATS)})"
        )
    if format not in FORMATS:
        raise InputError(f"there is no format {show(format)}; the formats are {', '.join(FORMATS)}")
    if format == "clawpack" and name == "-":
        raise InputError("clawpack's format is three files, so it needs a folder, not standard output")
    if format == "netcdf":
        require("netCDF4", extra="netcdf")
    return format


@contextmanager
def reserved_for(format: str, *paths: str) -> Iterator[None]:
    """`reserved`, for all the files that writing profiles to these paths will make."""
    frames = [frame_files(path) for path in paths] if format == "clawpack" else []
    with ExitStack() as stack:
        for frame in frames:
            stack.enter_context(made_folder(frame[0].parent))
        stack.enter_context(reserved([file for frame in frames for file in frame] or paths))
        yield


def write_profile(profile: Sheet, path: str | os.PathLike[str], format: str | None) -> None:
    _WRITERS[choose_format(path, format)](profile, os.fspath(path))
