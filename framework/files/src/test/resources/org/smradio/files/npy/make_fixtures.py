"""Writes the files beside this script. Run it here; the tests need only its output."""

import numpy as np
from scipy.io import savemat

steps = np.arange(24).reshape(2, 3, 4)
ramp = (steps - 5) + 0.25j * steps

np.save("c8-little-c.npy", ramp.astype("<c8"))
np.save("c8-big-fortran.npy", np.asfortranarray(ramp.astype(">c8")))
np.save("c16-little-fortran.npy", np.asfortranarray(ramp.astype("<c16")))
np.save("c16-big-c.npy", ramp.astype(">c16"))
for version in (2, 3):
    with open(f"version-{version}.npy", "wb") as file:
        np.lib.format.write_array(file, ramp, version=(version, 0))

for code in ("i1", ">i2", "<i4", ">i8", "u1", "<u2", ">u4", "<u8"):
    limits = np.iinfo(code)
    np.save(f"{code.lstrip('<>')}.npy", np.array([limits.min, 3, limits.max], code))
for code in ("<f2", ">f4", "<f8"):
    np.save(
        f"{code[1:]}.npy", np.array([-1.5, 2.0**-24, 65504, -np.inf, np.nan], code)
    )

np.save("scalar.npy", np.complex64(3 - 4j))
np.save("no-values.npy", np.zeros((0, 3), complex))
np.save("objects.npy", np.array([[1], [2, 3]], object))
np.save("records.npy", np.zeros(2, [("real", "<f8"), ("imag", "<f8")]))
np.save("strings.npy", np.array(["1+2j"]))
with open("archive.npy", "wb") as file:
    np.savez(file, h=ramp.astype("<c8"))

np.savez("one.npz", fc=3.5e9, H=np.asfortranarray(ramp), note="lab")
np.savez_compressed("several.npz", f=steps, H=ramp.astype("<c8"))
savemat("one.mat", {"fc": 3.5e9, "H": ramp, "note": "lab"})
several = {
    "f": steps.astype("int16"),
    "H": ramp.astype("<c8"),
    "run": {"name": "a", "csi": {"H": ramp}},
    "cells": np.array([1, "a"], object),
    "gap": np.array([[1, 2, np.nan], [4, 5, 6]]),
}
savemat("several.mat", several, do_compression=True)
