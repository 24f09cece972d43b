"""Everything that decides the result of a run."""

import platform
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version

from exactswe import __version__
from exactswe._conjectures.sources import Source

BATCH_SIZE = 500
# A batch gives up after this many fruitless draws, plus so many for each example it did find.
PATIENCE = 3000
PATIENCE_PER_EXAMPLE = 200


@cache
def versions() -> dict[str, str]:
    """Read once, since an upgrade on disk does not change what a running process has loaded."""
    libraries = {name: version(name) for name in ("hypothesis", "python-flint", "mpmath")}
    return {"exactswe": __version__, **libraries, "python": platform.python_version()}


def deciding_versions() -> str:
    """The versions that decide which problems a seed draws."""
    return f"exactswe {__version__} with hypothesis {versions()['hypothesis']}"


@dataclass(frozen=True)
class Job:
    source: Source
    examples: int
    seed: int
    batch_size: int = field(default_factory=lambda: BATCH_SIZE)
    versions: str = field(default_factory=deciding_versions)
    closure: str | None = None  # if given, it replaces that of each problem drawn

    @property
    def batches(self) -> int:
        return -(-self.examples // self.batch_size)

    def quota(self, batch: int) -> int:
        return min(self.batch_size, self.examples - batch * self.batch_size)
