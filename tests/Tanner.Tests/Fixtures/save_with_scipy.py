"""Saves a matrix and some LLRs in every way that SciPy, NumPy, pandas and h5py offer.

Run in a folder that holds h.txt, llr.txt and Tanner's exports, which it checks.
"""

import gzip

import h5py
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

h = np.loadtxt("h.txt")
llr = np.loadtxt("llr.txt")
sparse = scipy.sparse.csr_matrix(h)

assert (scipy.io.loadmat("export.mat")["H"].toarray() == h).all()
assert (scipy.io.mmread("export.mtx").toarray() == h).all()
assert (scipy.sparse.load_npz("export.npz").toarray() == h).all()
bits = np.loadtxt("bits.txt")
assert (scipy.io.loadmat("decoded.mat")["bits"] == bits.T).all()
assert (np.load("decoded.npz")["bits"] == bits).all()
assert ((np.load("soft.npy") < 0) == bits).all()
assert ((scipy.io.loadmat("soft.mat")["llr"] < 0) == bits.T).all()
assert (scipy.io.loadmat("symbols.mat")["samples"] == np.load("symbols.npy").T).all()

for kind in ("f8", "f4", "i1", "u1", "i2", "i8", "bool"):
    for name, matrix in (("dense", h), ("sparse", sparse)):
        for packs in (False, True):
            workspace = {"n": 3, "text": "abc", "cell": [[1, "a"]], "A": matrix.astype(kind)}
            scipy.io.savemat(f"h-{name}-{kind}-{packs}.mat", workspace, do_compression=packs)
        scipy.io.savemat(f"h-{name}-{kind}-v4.mat", {"t": "abc", "H": matrix.astype(kind)}, format="4")
    np.save(f"h-{kind}.npy", h.astype(kind))
scipy.io.savemat("h-struct.mat", {"code": {"name": "x", "inner": {"H": sparse}, "k": 5}})
np.save("h-fortran.npy", np.asfortranarray(h).astype(">i4"))
np.savez_compressed("h-named.npz", G=h.T, H=h, name="x")
for layout in ("csr", "csc", "coo", "bsr", "dia"):
    for packs in (False, True):
        scipy.sparse.save_npz(f"h-{layout}-{packs}.npz", sparse.asformat(layout), compressed=packs)
scipy.sparse.save_npz("h-blocks.npz", sparse.tobsr(blocksize=(3, 5)))
for field in ("real", "integer", "pattern"):
    scipy.io.mmwrite(f"h-{field}.mtx", sparse.astype(int), field=field, comment="A code")
scipy.io.mmwrite("h-array.mtx", h)
for name in ("h-array.mtx", "h-struct.mat", "h-f8.npy"):
    with open(name, "rb") as plain, gzip.open(name + ".gz", "wb") as packed:
        packed.write(plain.read())
for header in (False, True):
    for index in (False, True):
        pd.DataFrame(h).to_csv(f"h-{header}-{index}.csv", header=header, index=index)
        pd.DataFrame(h).to_excel(f"h-{header}-{index}.xlsx", header=header, index=index)
        pd.DataFrame(llr).to_csv(f"llr-{header}-{index}.csv", header=header, index=index)
    pd.Series(llr.ravel(), name="llr").to_csv(f"llr-series-{header}.csv", index=header)
pd.DataFrame(h).to_excel("h-offset.xlsx", header=False, index=False, startrow=2, startcol=3)
with h5py.File("h-chunks.h5", "w") as file:
    file.create_dataset("code/H", data=h > 0, chunks=(4, 7), compression="gzip", shuffle=True, fletcher32=True)


def save_as_matlab(path, fill):
    """MATLAB's -v7.3: HDF5 behind a header of 512 bytes, with the axes reversed."""
    with h5py.File(path, "w", userblock_size=512) as file:
        fill(file)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def fill_sparse(file):
    group = file.create_group("H")
    group.attrs["MATLAB_class"] = np.bytes_("double")
    group.attrs["MATLAB_sparse"] = np.uint64(h.shape[0])
    columns = sparse.tocsc()
    group["data"] = columns.data
    group["ir"] = columns.indices.astype("u8")
    group["jc"] = columns.indptr.astype("u8")


save_as_matlab("h-sparse-v73.mat", fill_sparse)
save_as_matlab("h-dense-v73.mat", lambda file: file.create_dataset("H", data=h.T, chunks=(8, 8), compression="gzip"))
save_as_matlab("llr-v73.mat", lambda file: file.create_dataset("llr", data=llr, chunks=(1, 16), compression="gzip"))
for order in "CF":
    np.save(f"llr-rows-{order}.npy", llr.copy(order))
    np.save(f"llr-columns-{order}.npy", llr.T.astype(">f4").copy(order))
    np.save(f"llr-cube-{order}.npy", llr.reshape(2, 3, -1).copy(order))
np.savez_compressed("llr-named.npz", snr=3, other=np.ones(5), llr=llr.astype("f2"))
scipy.io.savemat("llr-rows.mat", {"x": llr, "snr": 3}, do_compression=True)
scipy.io.savemat("llr-columns.mat", {"x": (4 * llr.T).astype("i1")})
scipy.io.savemat("llr-v4.mat", {"x": llr.T}, format="4")
(llr * 10).astype("<i2").tofile("llr-raw.i16")
(llr * 4 + 128).astype("u1").tofile("llr-raw.u8")
(llr * 100 + 32768).astype("<u2").tofile("llr-raw.u16")
