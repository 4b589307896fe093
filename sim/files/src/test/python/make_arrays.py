"""Writes the files in ../resources/arrays with NumPy, SciPy and h5py.

Every array has the shape (2, 3, 4). Entry number i, the last axis fastest, is i + 1, less i/2 times
j where the type is complex.
"""
import os
import zipfile

import h5py
import numpy as np
import scipy.io
import scipy.sparse

os.chdir(os.path.join(os.path.dirname(os.path.abspath(__file__)), "../resources/arrays"))
number = np.arange(24).reshape(2, 3, 4)
real, full = number + 1.0, number + 1 - 0.5j * number

every = {}
for code in "c16 c8 f8 f4 f2 i8 i4 i2 i1 u8 u4 u2 u1".split():
    values = full if code[0] == "c" else real
    every[f"little_{code}"] = values.astype("<" + code)
    every[f"big_fortran_{code}"] = np.asfortranarray(values.astype(">" + code))
np.savez("stored.npz", **every)
np.savez_compressed("deflated.npz", **every)
np.save("plain.npy", full)
with open("version3.npy", "wb") as out:
    np.lib.format.write_array(out, np.asfortranarray(full), version=(3, 0))
np.savez("not_numbers.npz", pickled=np.array([[1], [1, 2]], object), text="abc",
         record=np.zeros(2, [("real", "f8"), ("imag", "f8")]))
limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 0
np.savez("zip64.npz", first=real, second=full)
zipfile.ZIP64_LIMIT = limit


def cells(values):
    result = np.empty(values.shape[:2], object)
    for index in np.ndindex(result.shape):
        result[index] = values[index].reshape(4, 1)
    return result


matlab = {name[7:]: values for name, values in every.items() if name[0] == "l" and name[7:] != "f2"}
matlab["cells"] = cells(full)
scipy.io.savemat("v6.mat", matlab)
scipy.io.savemat("v7.mat", matlab, do_compression=True)
uneven = cells(full)
uneven[1, 0] = np.ones((5, 1))
scipy.io.savemat("not_numbers.mat", dict(
    structure={"a": 1}, text="abc", sparse=scipy.sparse.eye(3).tocsc(), uneven=uneven))


def v73(group, name, values, **layout):
    """Stores an array as MATLAB does: axes reversed, complex numbers as a compound."""
    stored = np.ascontiguousarray(values.T)
    if np.iscomplexobj(values):
        part = values.real.dtype
        stored = stored.view([("real", part), ("imag", part)])
    dataset = group.create_dataset(name, data=stored, **layout)
    dataset.attrs["MATLAB_class"] = np.bytes_("single" if values.real.dtype == "f4" else "double")
    return dataset


with h5py.File("v73.mat", "w", userblock_size=512) as file:
    v73(file, "contiguous", full)
    v73(file, "chunked", full, chunks=(3, 2, 1), compression="gzip")
    v73(file, "shuffled", full.astype("c8"), chunks=(1, 3, 2), compression="gzip", shuffle=True)
    v73(file, "real", real, chunks=(4, 3, 2))
    hidden = file.create_group("#refs#")
    references = np.empty((2, 3), h5py.ref_dtype)
    for i, j in np.ndindex(2, 3):
        layout = dict(chunks=(1, 3), compression="gzip") if j == 1 else {}
        references[i, j] = v73(hidden, f"cell{j}{i}", full[i, j].reshape(4, 1), **layout).ref
    file.create_dataset("cells", data=references.T).attrs["MATLAB_class"] = np.bytes_("cell")
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

with h5py.File("plain.h5", "w") as file:
    file["top"] = full
    file.create_dataset("group/chunked", data=real.astype(">i2"), chunks=(1, 2, 3), compression="gzip")
