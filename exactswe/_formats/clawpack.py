"""Clawpack's ASCII frames: fort.q (the solution), fort.t (its time) and fort.a (the bed)."""

import re
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from exactswe._errors import InputError, show
from exactswe._files import all_or_none, made_folder
from exactswe._formats import names
from exactswe._formats.columns import Columns, Request, choose_time
from exactswe._formats.names import needed
from exactswe._formats.sheet import Sheet, columns, metadata
from exactswe._formats.text.cells import plain_number
from exactswe._formats.text.lines import read_bytes, source_name, split_lines
from exactswe._formats.text.numbers import numeric_columns, recorded_in, refuse_cut_number
from exactswe._formats.text.table import Table
from exactswe._formats.text.writing import as_rows, blocks, comment_lines, text_file
from exactswe._model.precision import Floats, Precision, as_texts

_FRAME = re.compile(r"(.*\.)([qtab])(\d{4,})", re.IGNORECASE)
FRAME_NAME = re.compile(r"(?P<prefix>.+)\.q(?P<frame>\d{4,}|)")
_COMPONENTS = ("h", "hu", "hv", "hc")
_SETTING = re.compile(r"\s*(\S+)\s+(patch_number|grid_number|AMR_level|m[xyz]|[xyz]low|d[xyz])\s*")


def is_frame(lines: Sequence[str]) -> bool:
    return any(_SETTING.fullmatch(line) for line in lines[:3])


def solution_file(path: Path, time: float | None) -> Path:
    """The fort.q that a path stands for: in an output folder the frame at `time`, else its own frame."""
    if not path.is_dir():
        return _sibling(path, "q") or path
    frames = {_time(frame): frame for frame in sorted(path.glob("*.q[0-9][0-9][0-9][0-9]*"))}
    times = [time for time in frames if time is not None]
    if not times:
        raise InputError(f"{source_name(path)} is a folder with no Clawpack frame (fort.q and fort.t) in it")
    return frames[choose_time(np.array(times), time, source_name(path))]


def read_frame(lines: Sequence[str], path: Path, request: Request) -> Columns:
    """The components are h and hu unless the user says otherwise; the first aux field is the bed."""
    source = source_name(path)
    if _sibling(path, "b"):
        raise InputError(f"{source} belongs to a binary frame; set Clawpack's output format to 'ascii'")
    frame = _cells(lines, source, request)
    if (aux := _sibling(path, "a")) and "a" not in frame.values:
        aux_lines = split_lines(read_bytes(aux), source_name(aux))
        bed = _cells(aux_lines, source_name(aux), Request({"a": 1})).values["a"]
        if len(bed) != len(frame.values["x_left"]):
            raise InputError(f"{source_name(aux)} and {source} have different numbers of cells")
        frame.values["a"] = bed
    if clock := _sibling(path, "t"):
        remarks = [line.lstrip("#") for line in split_lines(read_bytes(clock), source_name(clock))]
        frame.recorded.update(recorded_in(remarks), time=repr(_time(path)))
    return frame


def _sibling(path: Path, kind: str) -> Path | None:
    match = _FRAME.fullmatch(path.name)
    sibling = path.with_name(match[1] + kind + match[3]) if match else None
    return sibling if sibling and sibling.is_file() else None


def _time(path: Path) -> float | None:
    clock = _sibling(path, "t")
    if clock is None:
        return None
    first = " ".join(split_lines(read_bytes(clock), source_name(clock))).split()[0]
    return _number(first, f"{source_name(clock)}, line 1: the time")


def _number(text: str, what: str) -> float:
    number = plain_number(text)
    if number is None or "/" in number or not np.isfinite(float(number)):
        raise InputError(f"{what} is {show(text)}, not a number")
    return float(number)


def _cells(lines: Sequence[str], source: str, request: Request) -> Columns:
    patches: list[dict[str, float]] = []
    body: list[tuple[int, str]] = []
    for number, text in enumerate(lines, 1):
        last = text.rstrip()[-1:]
        if last.isalpha() and (setting := _SETTING.fullmatch(text)):
            if not patches or setting[2].endswith("_number"):
                patches.append({"line": number, "start": len(body)})
            patches[-1][setting[2]] = _number(setting[1], f"{source}, line {number}: {setting[2]}")
        elif last:
            body.append((number, text))
    if not patches:
        raise InputError(f"{source} has no Clawpack header (mx, xlow, dx)")
    stops = [*(patch["start"] for patch in patches[1:]), len(body)]
    edges = [_edges(patch, stop, source) for patch, stop in zip(patches, stops, strict=True)]

    width = len(body[0][1].split())
    table = Table(source, None, None, (), width, not lines[-1].strip(), " ", body)
    default = {"h": 1, "hu": 2} if width > 1 else {"h": 1}
    places = names.assign(None, width, request.chosen or default, source)
    values, numbers = numeric_columns(table, needed(places))
    refuse_cut_number(table)
    values["x_left"] = np.concatenate([patch[:-1] for patch in edges])
    values["x_right"] = np.concatenate([patch[1:] for patch in edges])

    # Of nested patches, keep the finest at each place.
    centres = (values["x_left"] + values["x_right"]) / 2
    level = np.repeat([patch.get("AMR_level", 1) for patch in patches], [len(e) - 1 for e in edges])
    covered = np.zeros(len(centres), dtype=bool)
    for patch, span in zip(patches, edges, strict=True):
        covered |= (level < patch.get("AMR_level", 1)) & (span[0] < centres) & (centres < span[-1])
    return Columns(source, values, numbers).take(np.flatnonzero(~covered))


def _edges(patch: dict[str, float], stop: float, source: str) -> Floats:
    place = f"{source}, line {patch['line']:.0f}"
    if "my" in patch:
        raise InputError(f"{place}: this frame is two-dimensional; save one row of cells")
    if missing := [key for key in ("mx", "xlow", "dx") if key not in patch]:
        raise InputError(f"{place}: the header has no {missing[0]}; is the file truncated?")
    rows = int(stop - patch["start"])
    if rows != patch["mx"] or not rows:
        doubt = "; is the file truncated?" if rows < patch["mx"] else ""
        raise InputError(f"{place}: the header says mx = {patch['mx']:.0f}, but {rows} rows follow{doubt}")
    return patch["xlow"] + patch["dx"] * np.arange(rows + 1.0)


def frame_files(path: str) -> list[Path]:
    """The q, a and t files. `path` is the q file, beside which the others go, or a folder for frame 0."""
    folder, prefix, frame = Path(path), "fort", "0000"
    if named := FRAME_NAME.fullmatch(folder.name):
        folder, prefix, frame = folder.parent, named["prefix"], named["frame"]
    return [folder / f"{prefix}.{letter}{frame}" for letter in "qat"]


def require_uniform(is_uniform: bool) -> None:
    if not is_uniform:
        raise InputError("clawpack's format holds a uniform mesh only: give a domain and cells, and one side")


def write_clawpack(profile: Sheet, path: str) -> None:
    require_uniform(profile.uniform)
    targets = frame_files(path)
    text = Precision(profile.digits).text
    lower, upper = profile.domain
    cells = len(profile)
    patch = _labelled(
        patch_number=1, AMR_level=1, mx=cells, xlow=text(lower), dx=text((upper - lower) / cells)
    )
    q = {name: values for name, values in columns(profile).items() if name in _COMPONENTS}
    summary = _labelled(
        time=text(profile.time),
        num_eqn=len(q),
        nstates=1,
        num_aux=1,
        num_dim=1,
        num_ghost=0,
        file_format="ascii",
    )
    # A third component could be either of two things.
    record = metadata(profile) | ({"components": ",".join(q)} if len(q) > 2 else {})
    with made_folder(targets[0].parent), all_or_none(targets), ExitStack() as stack:
        q_file, a_file, t_file = (stack.enter_context(text_file(str(target))) for target in targets)
        # Readers stop after the seventh line of fort.t, which leaves room there for the record.
        t_file.write(f"{summary}\n{comment_lines(record)}")
        for file, arrays in ((q_file, tuple(q.values())), (a_file, (profile.a,))):
            file.write(f"{patch}\n")
            for block in blocks(*arrays):
                file.write(as_rows(map(as_texts, block), "    "))


def _labelled(**values: object) -> str:
    return "".join(f"{value!s:>18}     {label}\n" for label, value in values.items())
