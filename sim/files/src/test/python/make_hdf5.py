"""Writes ../resources/hdf5 with h5py: every chunk index and filter, under every `libver`.

Entry number i of an array, the last axis fastest, is (i mod 251) + 1, less j/2 times (i mod 251)
where the type is complex. h5py reads each array back before the file is kept. The files are
gzipped, since large indexes are mostly zeros.
"""

import gzip
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import numpy.typing as npt

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "hdf5"
VERSIONS = ["earliest", "v108", "v110", "v112", "v114", "latest"]
SHAPE, CHUNK = (3, 4, 5), (2, 3, 2)

INDEXES: dict[str, dict[str, Any]] = {
    "single": {"chunks": SHAPE},
    "fixed": {"chunks": CHUNK},
    "fixed_with_room": {"chunks": CHUNK, "maxshape": (5, 9, 11)},
    "growing_first": {"chunks": CHUNK, "maxshape": (None, 4, 5)},
    "growing_middle": {"chunks": CHUNK, "maxshape": (3, None, 5)},
    "growing_last_with_room": {"chunks": CHUNK, "maxshape": (7, 9, None)},
    "growing_two": {"chunks": CHUNK, "maxshape": (None, 9, None)},
}
FILTERS: dict[str, dict[str, Any]] = {
    "plain": {},
    "gzip": {"compression": "gzip"},
    "lzf": {"compression": "lzf"},
    "shuffle": {"shuffle": True},
    "fletcher32": {"fletcher32": True},
    "all": {"compression": "gzip", "shuffle": True, "fletcher32": True},
}


def numbered(shape: tuple[int, ...], dtype: str) -> npt.NDArray[Any]:
    number = np.arange(np.prod(shape)).reshape(shape) % 251
    values = number + 1 - 0.5j * number if np.dtype(dtype).kind == "c" else number + 1
    return np.asarray(values, dtype)


def store(
    group: h5py.Group, name: str, shape: tuple[int, ...], dtype: str, **layout: Any
) -> h5py.Dataset:
    values = numbered(shape, dtype)
    dataset = group.create_dataset(name, data=values, **layout)
    assert np.array_equal(dataset[()], values)
    return dataset


def creation(change: Callable[[Any], None]) -> Any:
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    change(properties)
    return properties


def layouts(file: h5py.File) -> None:
    for index, chunks in INDEXES.items():
        for name, filters in FILTERS.items():
            store(file, f"{index}/{name}", SHAPE, "c8", **chunks, **filters)
    early = creation(lambda p: p.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY))
    store(file, "implicit", SHAPE, "c8", chunks=CHUNK, dcpl=early)
    store(file, "implicit_with_room", SHAPE, "c8", **INDEXES["fixed_with_room"], dcpl=early)
    store(file, "compact", SHAPE, "c8", dcpl=creation(lambda p: p.set_layout(h5py.h5d.COMPACT)))
    store(file, "lzf_skipped", SHAPE, "u1", chunks=CHUNK, compression="lzf")
    ordered = file.create_group("types", track_order=True)
    for dtype in [">c16", "<c16", "<f2", ">f4", "<f8", "u1", ">i2", "<u4", "<i8"]:
        store(ordered, dtype[dtype[0] in "<>" :] + "_be" * (dtype[0] == ">"), SHAPE, dtype)
    file["a_named_type"] = np.dtype("f4")
    file.create_dataset("named", data=numbered(SHAPE, "f4"), dtype=file["a_named_type"])
    file["link"] = h5py.SoftLink("/compact")


def indexes(file: h5py.File) -> None:
    """A small file to damage."""
    for index, chunks in INDEXES.items():
        store(file, index, SHAPE, "u1", **chunks, compression="gzip")


def deep_indexes(file: h5py.File) -> None:
    """Enough chunks, or room for them, for trees of three levels and arrays cut into pages."""
    store(file, "tree", (90, 70), "u1", chunks=(1, 1), maxshape=(None, None))
    store(file, "paged", (40, 30), "u1", chunks=(1, 1), maxshape=(50, 90))
    store(file, "tiers", (30, 40), "u1", chunks=(1, 1), maxshape=(30, None), compression="gzip")
    store(file, "paged_tiers", (3, 60), "u1", chunks=(1, 1), maxshape=(9001, None))


def unusual(file: h5py.File) -> None:
    store(file, "sound", SHAPE, "c8")
    native = h5py.h5t.COMPLEX_IEEE_F64LE
    dataset = h5py.h5d.create(file.id, b"native_complex", native, h5py.h5s.create_simple(SHAPE))
    dataset.write(h5py.h5s.ALL, h5py.h5s.ALL, numbered(SHAPE, "c16"), mtype=native)
    store(file, "scaleoffset", SHAPE, "i4", scaleoffset=0)
    store(file, "szip", (8, 8), "i4", compression="szip")
    file.create_dataset(
        "blosc", SHAPE, "f4", compression=32001, allow_unknown_filter=True, chunks=SHAPE
    )
    file["long_double"] = numbered(SHAPE, "g")
    file.create_dataset("never_written", SHAPE, "f4")
    half = file.create_dataset("half_written", SHAPE, "f4", chunks=CHUNK, maxshape=(None, 4, 5))
    half[:2] = numbered(SHAPE, "f4")[:2]
    file.create_dataset("external", SHAPE, "f4", external=[("other.bin", 0, 240)])
    virtual = h5py.VirtualLayout(SHAPE, "c8")
    virtual[:] = h5py.VirtualSource("other.h5", "H", SHAPE)
    file.create_virtual_dataset("virtual", virtual)
    bad = store(file, "bad_checksum", SHAPE, "f4", chunks=SHAPE, fletcher32=True)
    file.flush()
    bad.id.write_direct_chunk((0, 0, 0), b"\1" + bad.id.read_direct_chunk((0, 0, 0))[1][1:])


def matlab(file: h5py.File) -> None:
    """Structs as MATLAB stores them. Matrix k of a variable is k times the numbered (2, 3)."""
    hidden = file.create_group("#refs#")

    def classed(node: Any, name: str) -> Any:
        node.attrs["MATLAB_class"] = np.bytes_(name)
        return node

    def matrix(group: h5py.Group, name: str, factor: int) -> Any:
        values = np.ascontiguousarray(factor * numbered((2, 3), "c16").T)
        pairs = values.view([("real", "f8"), ("imag", "f8")])
        return classed(group.create_dataset(name, data=pairs), "double")

    def row(group: h5py.Group, name: str, nodes: list[Any]) -> Any:
        return group.create_dataset(name, data=[[n.ref] for n in nodes], dtype=h5py.ref_dtype)

    matrix(classed(file.create_group("data"), "struct"), "H", 1)
    links = classed(file.create_group("links"), "struct")
    row(links, "H", [matrix(hidden, f"link{k}", k) for k in (1, 2)])
    stations = [classed(hidden.create_group(f"station{b}"), "struct") for b in range(2)]
    for b, station in enumerate(stations):
        users = [classed(hidden.create_group(f"user{b}{u}"), "struct") for u in range(3)]
        for u, user in enumerate(users):
            matrix(user, "channel", 3 * b + u + 1)
        classed(row(station, "user", users), "cell")
    classed(row(file, "dataset", stations), "cell")


def write(name: str, libver: str, fill: Callable[[h5py.File], None]) -> None:
    header = b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" if name.endswith(".mat") else b""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / name
        with h5py.File(path, "w", libver=libver, userblock_size=512 if header else 0) as file:
            fill(file)
        content = header + path.read_bytes()[len(header) :]
    (FOLDER / f"{name}.gz").write_bytes(gzip.compress(content, mtime=0))


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for version in VERSIONS:
        write(f"layouts_{version}.h5", version, layouts)
    for version in ["earliest", "v110", "latest"]:
        write(f"deep_{version}.h5", version, deep_indexes)
    for version in ["earliest", "latest"]:
        write(f"indexes_{version}.h5", version, indexes)
    write("unusual.h5", "latest", unusual)
    write("structs.mat", "earliest", matlab)
