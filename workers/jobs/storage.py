"""Jobs' files, in a folder or an S3 bucket, and this machine's scratch space."""

import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

import fsspec
from fsspec.implementations.local import LocalFileSystem

from calc_core.messages import InputError, say
from workers.jobs.config import Config

# The drivers' own retries multiply, and would keep a client waiting for minutes in an outage.
_OPTIONS = {
    "use_listings_cache": False,
    "config_kwargs": {"retries": {"mode": "standard", "total_max_attempts": 1}},
}
_PROBE_SECONDS = 4.0  # for the bucket to show that it is there
_CALL_SECONDS = 15.0
_SLOWEST = 500_000  # bytes a second, below which a transfer counts as stalled


@contextmanager
def _as_os_error() -> Iterator[None]:
    """S3's driver, which may not be installed, has errors of its own for a server that is away."""
    try:
        yield
    except Exception as error:
        if type(error).__module__.startswith(("botocore", "aiobotocore", "aiohttp")):
            raise ConnectionError("the storage cannot be reached") from error
        raise


class Storage:
    """Keys are relative paths of our own making, such as ``jobs/<id>/model``."""

    def __init__(self, config: Config) -> None:
        self._scratch = config.data.resolve() / "scratch"
        self._scratch.mkdir(exist_ok=True)
        options = _OPTIONS | config.storage_options
        try:
            if config.storage_url:
                self._files, self._root = fsspec.url_to_fs(config.storage_url, **options)
            else:
                self._files, self._root = LocalFileSystem(), config.data.resolve().as_posix()
        except ImportError:
            raise InputError(say('S3 storage needs its driver: pip install "esteio[s3]"')) from None
        except (ValueError, TypeError):
            raise InputError(say("ESTEIO_STORAGE_URL must be a folder or an s3:// URL")) from None
        self._root = self._root.rstrip("/")
        self._local = isinstance(self._files, LocalFileSystem)
        if self._local:
            self._files.makedirs(self._root, exist_ok=True)
        else:
            self._files.retries = 2

    def available(self) -> bool:
        if self._local:
            return os.access(self._root, os.W_OK)
        return bool(self._files.exists(self._root.partition("/")[0], timeout=_PROBE_SECONDS))

    @_as_os_error()
    def holds(self, key: str) -> bool:
        return bool(self._files.exists(self._path(key), **self._within(_PROBE_SECONDS)))

    def touch(self, key: str) -> None:
        with self.scratch() as folder:
            (folder / "empty").touch()
            self.put(folder / "empty", key)

    @_as_os_error()
    def put(self, source: Path, key: str) -> None:
        """Store a file durably. The source may be used up."""
        if not self._local:
            if not self.available():  # a large file would be given a long time to find that out
                raise ConnectionError("the storage cannot be reached")
            seconds = _CALL_SECONDS + source.stat().st_size / _SLOWEST
            self._files.put_file(str(source), self._path(key), timeout=seconds)
            return
        target = Path(self._path(key))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(source, target)
        with target.open("rb+") as written:
            os.fsync(written.fileno())

    @_as_os_error()
    def get(self, key: str, target: Path) -> Path:
        """A private copy, which must not be written to."""
        target.parent.mkdir(exist_ok=True)
        if self._local:
            with suppress(OSError):
                target.hardlink_to(self._path(key))
                return target
        within = self._within(_CALL_SECONDS + self._size(key) / _SLOWEST)
        self._files.get_file(self._path(key), str(target), **within)
        return target

    def cached(self, key: str) -> Path:
        """A path on this machine for a file that never changes."""
        if self._local:
            return Path(self._path(key))
        path = self._scratch / key.replace("/", "-")
        if not path.exists():
            with self.scratch() as folder:
                self.get(key, folder / "copy").replace(path)
        return path

    @_as_os_error()
    def open(self, key: str) -> tuple[BinaryIO, int]:
        """A stream and its size."""
        size = self._size(key)
        return cast(BinaryIO, self._files.open(self._path(key), "rb")), size

    @_as_os_error()
    def remove(self, folder: str) -> None:
        """Raises ``OSError`` unless the folder has gone."""
        for copy in self._scratch.glob(folder.replace("/", "-") + "-*"):
            copy.unlink(missing_ok=True)
        path = self._path(folder)
        if not self._local and not self._files.find(path, timeout=_PROBE_SECONDS):
            return
        with suppress(FileNotFoundError):
            self._files.rm(path, recursive=True, **self._within(_CALL_SECONDS))
        # A bucket answers a bulk delete with success, whatever became of each key.
        if self._files.find(path, **self._within(_CALL_SECONDS)):
            raise PermissionError("the storage refused to delete some files")

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(dir=self._scratch, ignore_cleanup_errors=True) as folder:
            yield Path(folder)

    def clear_scratch(self, older_than: float) -> None:
        """Remove cached copies, and what killed processes left behind."""
        for path in self._scratch.iterdir():
            with suppress(OSError):
                if path.stat().st_mtime < time.time() - older_than:
                    shutil.rmtree(path) if path.is_dir() else path.unlink()

    def _size(self, key: str) -> int:
        return int(self._files.info(self._path(key), **self._within(_PROBE_SECONDS))["size"])

    def _within(self, seconds: float) -> dict[str, float]:
        """The argument that bounds a whole call to a bucket, its retries included."""
        return {} if self._local else {"timeout": seconds}

    def _path(self, key: str) -> str:
        return f"{self._root}/{key}"
