"""NumPy's NPZ and NPY files. Nothing is pickled, and nothing is unpickled."""

import io
import tokenize
import zipfile
import zlib
from typing import Any

import numpy as np

from exactswe._errors import InputError
from exactswe._files import atomic_path
from exactswe._formats.arrays import from_array, from_named
from exactswe._formats.columns import RECORDED, Columns, Request
from exactswe._formats.sheet import Sheet, columns, in_floats, metadata
from exactswe._formats.text.lines import MAX_BYTES

_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)
_BAD_HEADER = (SyntaxError, tokenize.TokenError, TypeError)  # NumPy parses an array's header as a literal.


def read_numpy(content: bytes, source: str, request: Request) -> Columns:
    try:
        if content.startswith(b"PK"):
            members = zipfile.ZipFile(io.BytesIO(content)).infolist()
            if not all(member.filename.endswith(".npy") for member in members):
                raise InputError(f"{source} is a ZIP archive or a spreadsheet; save the sheet as CSV")
            if sum(member.file_size for member in members) > MAX_BYTES:
                raise InputError(f"{source} unpacks to more than the limit of {MAX_BYTES // 10**6} MB")
        loaded = np.load(io.BytesIO(content), allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return from_array(loaded, source, request)
        if loaded.files == ["arr_0"]:
            return from_array(loaded["arr_0"], source, request)
        recorded = {key: loaded[key] for key in ("format", "g") if key in loaded}
        if "format" in recorded:
            recorded = {key: loaded[key] for key in RECORDED if key in loaded}
        return from_named(loaded, source, request, recorded)
    except InputError:
        raise
    except (*_DAMAGE, *_BAD_HEADER) as error:
        if "pickle" in str(error):
            cause = "holds pickled objects, which are never loaded because they can run code"
            raise InputError(f"{source} {cause}; save arrays of floats") from error
        raise InputError(f"{source} is a damaged or truncated NumPy file: {error}") from error


def write_npz(profile: Sheet, path: str) -> None:
    profile = in_floats(profile)
    entries: dict[str, Any] = {**metadata(profile), **columns(profile)}
    if profile.edges is not None:
        entries["edges"] = profile.edges
    with atomic_path(path) as temporary, temporary.open("wb") as file:
        np.savez(file, **entries)
