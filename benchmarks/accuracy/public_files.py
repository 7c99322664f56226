"""The public files, and where to fetch them."""

import gzip
import io
import tomllib
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from urllib.request import urlopen

COPIES = "https://raw.githubusercontent.com/"


@dataclass(frozen=True)
class Dataset:
    """An entry of datasets.toml."""

    name: str
    title: str
    file: str
    copy: str
    price: str = "price"
    group: str | None = None
    hide: list[str] = field(default_factory=list)
    owner: list[str] = field(default_factory=list)
    date: dict[str, str] = field(default_factory=dict)
    situations: list[str] = field(default_factory=lambda: ["whole", "known"])

    def fetch(self, folder: Path) -> Path:
        path = folder / self.file
        if not path.exists():
            with urlopen(COPIES + self.copy, timeout=60) as answer:
                content = unpacked(self.copy, answer.read())
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(gzip.compress(content) if path.suffix == ".gz" else content)
        return path


def unpacked(name: str, content: bytes) -> bytes:
    if name.endswith(".zip"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return archive.read(max(archive.infolist(), key=lambda entry: entry.file_size))
    return gzip.decompress(content) if name.endswith(".gz") else content


def catalogue() -> list[Dataset]:
    entries = tomllib.loads(Path(__file__).with_name("datasets.toml").read_text(encoding="utf-8"))
    return [Dataset(name, **entry) for name, entry in entries.items()]
