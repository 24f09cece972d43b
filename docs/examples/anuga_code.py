"""ANUGA as a code for `exactswe verify --run "python anuga_code.py {input} {output}"`.

Each cell of the input becomes a square of four triangles, in a channel with walls at its sides. The
output is ANUGA's own .sww file. This script needs ANUGA and NumPy, but not exactswe.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import anuga
import numpy as np


def run(source, target):
    lines = Path(source).read_text().splitlines()
    record = dict(line[2:].split(": ", 1) for line in lines if line.startswith("# "))
    cells = np.genfromtxt([line for line in lines if not line.startswith("#")], delimiter=",", names=True)
    dx = cells["x"][1] - cells["x"][0]
    start = cells["x"][0] - dx / 2

    domain = anuga.rectangular_cross_domain(len(cells), 1, len1=len(cells) * dx, len2=dx, origin=(start, 0))
    domain.g = float(record["g"])
    own = cells[((domain.get_centroid_coordinates(absolute=True)[:, 0] - start) / dx).astype(int)]
    for name, values in (("elevation", own["a"]), ("stage", own["h"] + own["a"]), ("xmomentum", own["hu"])):
        domain.set_quantity(name, values, location="centroids")
    domain.set_quantity("friction", 0)
    wall, open_end = anuga.Reflective_boundary(domain), anuga.Transmissive_boundary(domain)
    domain.set_boundary({"left": open_end, "right": open_end, "top": wall, "bottom": wall})

    with tempfile.TemporaryDirectory() as folder:
        domain.set_datadir(folder)
        domain.set_name("run")
        for _ in domain.evolve(yieldstep=float(record["time"]), finaltime=float(record["time"])):
            pass
        shutil.move(Path(folder, "run.sww"), target)


if __name__ == "__main__":
    run(*sys.argv[1:])
