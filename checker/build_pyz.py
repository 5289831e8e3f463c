#!/usr/bin/env python3
"""Pack the checker into one file that needs no pip: `python checker/build_pyz.py nashcheck.pyz`.

The same source gives the same bytes anywhere: files are sorted and stored without compression, with one date, one
mode and one kind of line end.
"""

import argparse
import hashlib
import io
import zipfile
from pathlib import Path

SHEBANG = b"#!/usr/bin/env python3\n"


def archive(folder: Path) -> bytes:
    sources = {path.relative_to(folder).as_posix(): path for path in (folder / "nashcheck").rglob("*.py")}
    sources["__main__.py"] = folder / "hook.py"
    data = io.BytesIO()
    data.write(SHEBANG)
    with zipfile.ZipFile(data, "w") as packed:
        for name in sorted(sources):
            entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system = 3  # Unix, whatever the system
            entry.external_attr = 0o100644 << 16
            packed.writestr(entry, sources[name].read_bytes().replace(b"\r\n", b"\n"))
    return data.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description="Pack the checker into one file, and print its SHA-256.")
    parser.add_argument("target", type=Path, help="the file to write, such as nashcheck.pyz")
    target = parser.parse_args().target
    data = archive(Path(__file__).parent)
    try:
        if target.exists() and not target.read_bytes().startswith(SHEBANG + b"PK"):
            parser.error(f"{target} exists, and is not an earlier build")
        target.write_bytes(data)
        target.chmod(0o755)
    except OSError as error:
        parser.error(str(error))
    print(f"{hashlib.sha256(data).hexdigest()}  {target}")


if __name__ == "__main__":
    main()
