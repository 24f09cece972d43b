"""NPZ and NetCDF. Both hold float64, and neither is given a timestamp."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactswe._errors import require
from exactswe._files import atomic_path
from exactswe._reference.data import Profile, columns, metadata
from exactswe._reference.precision import Precision, as_floats

# Units, long name, and CF standard name where there is one.
_DESCRIPTIONS = {
    "x": ("m", "position", None),
    "h": ("m", "water depth", "sea_floor_depth_below_sea_surface"),
    "u": ("m s-1", "velocity", "sea_water_x_velocity"),
    "hu": ("m2 s-1", "discharge per unit width", None),
    "a": ("m", "bed level", "bedrock_altitude"),
    "surface": ("m", "water surface level", "water_surface_height_above_reference_datum"),
    "froude": ("1", "Froude number, with the sign of the velocity", None),
    "time": ("s", "time since the initial state", None),
    "g": ("m s-2", "acceleration of gravity", None),
}


def _in_floats(profile: Profile) -> Profile:
    arrays: dict[str, Any] = {name: as_floats(values) for name, values in columns(profile).items()}
    edges = None if profile.edges is None else as_floats(profile.edges)
    # A profile of a few digits gains none by becoming float64.
    digits = profile.digits if profile.digits and profile.digits <= np.finfo(float).precision else None
    return replace(profile, **arrays, edges=edges, digits=digits)


def write_npz(profile: Profile, path: str) -> None:
    profile = _in_floats(profile)
    entries: dict[str, Any] = {**metadata(profile), **columns(profile)}
    if profile.edges is not None:
        entries["edges"] = profile.edges
    with atomic_path(path) as temporary, temporary.open("wb") as file:
        np.savez(file, **entries)


def write_netcdf(profile: Profile, path: str) -> None:
    netcdf = require("netCDF4", extra="netcdf")
    # The classic format, unlike the HDF5 one, records no library versions or times. It is built in
    # memory because the library does not survive a failed write to disk.
    dataset = netcdf.Dataset("profile", "w", format="NETCDF3_64BIT_OFFSET", memory=1)
    try:
        _fill(dataset, _in_floats(profile))
    finally:
        content = dataset.close()
    with atomic_path(path) as temporary:
        temporary.write_bytes(content)


def _fill(dataset: Any, profile: Profile) -> None:
    title = "Shallow water Riemann problem with a bottom step"
    origin = {"title": title, "source": "exactswe", "history": "written by exactswe"}
    dataset.setncatts({"Conventions": "CF-1.8", **origin, **metadata(profile)})
    # CF wants a coordinate variable strictly monotonic; other points get an index of their own.
    dimension = "x" if (profile.x[1:] > profile.x[:-1]).all() else "point"
    dataset.createDimension(dimension, len(profile))
    number = Precision(None).of
    contents = {**columns(profile), "time": number(profile.time), "g": number(profile.g)}
    for name, (units, long_name, standard_name) in _DESCRIPTIONS.items():
        along_x = np.ndim(contents[name]) > 0
        variable = dataset.createVariable(name, "f8", (dimension,) if along_x else ())
        variable.setncatts({"units": units, "long_name": long_name})
        if standard_name:
            variable.standard_name = standard_name
        # x gets no `axis`, since CF tools take an X axis with no map projection for a longitude.
        if along_x and name != "x":
            if name in ("u", "froude") and profile.details.get("method") != "exact":
                variable.comment = "from the cell's mean depth and discharge; not itself a mean"
            else:
                variable.cell_methods = f"{dimension}: {'mean' if profile.averages else 'point'}"
            if dimension != "x":
                variable.coordinates = "x"
    if profile.edges is not None:
        dataset.createDimension("ends", 2)
        dataset.createVariable("x_bounds", "f8", (dimension, "ends"))
        dataset["x"].bounds = "x_bounds"
        contents["x_bounds"] = np.column_stack([profile.edges[:-1], profile.edges[1:]])
    for name, values in contents.items():
        dataset[name][...] = values
