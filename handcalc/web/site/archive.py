"""The one file that carries Python's side to the browser, which `pyodide-archive.js` unpacks."""

import gzip
import io
import tarfile

Files = dict[str, bytes]
"""Contents, by a path with forward slashes."""


def packed(files: Files, level: int = 6) -> bytes:
    """A tar.gz, whose bytes depend on the files alone."""
    plain = io.BytesIO()
    with tarfile.open(fileobj=plain, mode="w", format=tarfile.USTAR_FORMAT) as tar:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            tar.addfile(entry, io.BytesIO(content))
    return gzip.compress(plain.getvalue(), level, mtime=0)
