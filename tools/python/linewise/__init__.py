"""Reads a scanned drawing and returns what it depicts."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from ._core import Error

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__all__ = ["Error", "Object", "Pack", "Result", "page_count"]
__version__: str = _core.version

for _folder in Path(__file__).resolve().parents[:5]:
    if (_folder / "share/linewise/rules").is_dir():
        _core.use_shipped_packs(os.fsencode(_folder / "share/linewise/rules"))
        break


@dataclass(frozen=True)
class Object:
    """One thing that was found. Its attributes can also be had by name, as in `dimension["value"]`."""

    id: int
    class_name: str
    confidence: float
    rule: str | None
    attributes: dict[str, Any]
    geometry: dict[str, Any] | None

    def __getitem__(self, name: str) -> Any:
        return self.attributes[name]

    @property
    def doubt(self) -> str | None:
        """Why it wants checking, if it does."""
        sentence = self.attributes.get("doubt")
        return sentence if isinstance(sentence, str) and sentence else None

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        own = {"class": self.class_name, "confidence": self.confidence, "rule": self.rule}
        return {"type": "Feature", "id": self.id, "properties": own | self.attributes, "geometry": self.geometry}


def _object_of(feature: dict[str, Any]) -> Object:
    rest = dict(feature["properties"])
    return Object(feature["id"], rest.pop("class"), rest.pop("confidence"), rest.pop("rule"), rest, feature["geometry"])


class Result:
    """The objects of one page.

    `sheet` has its `width`, `height`, `dpi`, `pen` and `letter`; the numbers of `doubts` and `unread` texts; the share
    of its ink that is `explained`; and `advice`, if the scan is poor.
    """

    def __init__(self, run: _core.Run, explained: bool) -> None:
        self._run = run
        self._explained = explained
        self._collection: dict[str, Any] = json.loads(run.written("geojson"))
        self._objects = [_object_of(feature) for feature in self._collection["features"]]
        self.sheet: dict[str, Any] = self._collection["linewise"]

    def __iter__(self) -> Iterator[Object]:
        return iter(self._objects)

    def __len__(self) -> int:
        return len(self._objects)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self._collection

    def objects(self, class_name: str | None = None) -> list[Object]:
        return [each for each in self._objects if class_name in (None, each.class_name)]

    def save(self, path: str | os.PathLike[str]) -> None:
        """The ending picks the format: .geojson, .gpkg, .svg, .dxf, .csv, .graphml, .inp or .trace."""
        ending = Path(path).suffix[1:].lower()
        run = self._recorded() if ending == "trace" else self._run
        run.save("geojson" if ending == "json" else ending, os.fsencode(path))

    def why(self, of: Object | int | None = None, *, at: tuple[float, float] | None = None, mode: str = "") -> str:
        """The proof of an object, or of what is at a place in pixels."""
        return self._recorded().why(of.id if isinstance(of, Object) else of, at, mode)

    def why_not(self, target: str, of: Object | int | None = None, *, at: tuple[float, float] | None = None) -> str:
        """Why a rule did not fire, or why there is no object of a class: at a place, of an element, or anywhere."""
        return self._recorded().why_not(target, of.id if isinstance(of, Object) else of, at)

    def _recorded(self) -> _core.Run:
        if not self._explained:
            raise Error("error: this needs a run with explain=True")
        return self._run


def _bytes_of(image: ArrayLike) -> object:
    import numpy

    array: Any = numpy.asarray(image)
    if array.ndim not in (2, 3) or array.size == 0 or array.dtype.kind not in "buif":
        raise Error(f"error: an image is numbers in rows, columns and perhaps channels, not {array.dtype}{array.shape}")
    if array.dtype != numpy.uint8:
        array = numpy.nan_to_num(array.astype(numpy.float32), copy=False)
        white = next((level for level in (1, 255, 65535) if array.max() <= 1.001 * level), array.max())
        array = numpy.clip(array * (255 / white) + 0.5, 0, 255).astype(numpy.uint8)
    return numpy.ascontiguousarray(numpy.atleast_3d(array))


def _setting_text(value: str | float | bool) -> str:
    """The rule language has no exponents."""
    if isinstance(value, bool):
        return str(value).lower()
    return format(Decimal(str(value)), "f") if isinstance(value, float) else str(value)


class Pack:
    """A shipped pack's name, or a folder. It can be run on several threads at once."""

    def __init__(self, name: str | os.PathLike[str], settings: Mapping[str, str | float | bool] | None = None) -> None:
        words = [f"{key}={_setting_text(value)}" for key, value in (settings or {}).items()]
        self._pack = _core.Pack(os.fsencode(name if isinstance(name, str) else Path(name).absolute()), words)
        for warning in self._pack.warnings():
            warnings.warn(warning.decode(errors="replace"), stacklevel=2)

    def run(
        self,
        image: str | os.PathLike[str] | ArrayLike | None = None,
        *,
        page: int | None = None,
        dpi: float | None = None,
        facts: Sequence[Mapping[str, Any]] | None = None,
        show: Sequence[str] = (),
        pixels: bool = False,
        anyway: bool = False,
        explain: bool = True,
    ) -> Result:
        """Interprets a file, or an array of grey, RGB or RGBA pixels whose white is 1, 255 or 65535.

        A file of several pages needs `page`, counted from 1. Without `explain` there is no `why` or `why_not`, which
        saves memory. The rest is as on the command line.
        """
        if image is None and facts is None:
            raise Error("error: give an image, or facts")
        if (page is not None and page < 1) or (dpi is not None and not 10 <= dpi <= 10000):
            raise Error("error: pages count from 1, and dpi is from 10 to 10000")
        path, array = b"", None
        if isinstance(image, (str, os.PathLike)):
            path = os.fsencode(image)
        elif image is not None:
            array = _bytes_of(image)
        given = None if facts is None else json.dumps(list(facts))
        run = self._pack.run(path, array, given, dpi or 0, page or 0, list(show), explain, anyway, pixels)
        for warning in run.warnings():
            warnings.warn(warning.decode(errors="replace"), stacklevel=2)
        result = Result(run, explain)
        if "warning" in result.sheet:
            warnings.warn(result.sheet["warning"], stacklevel=2)
        return result


def page_count(path: str | os.PathLike[str]) -> int:
    return _core.page_count(os.fsencode(path))
