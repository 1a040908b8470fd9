"""The process that jobs are forked from. It has one thread, and never sees a user's file.

Its stdin is a socket. Each message on it brings a line to the caller, and a child's three streams.
"""

import gc
import os
import pkgutil
import select
import signal
import socket
from contextlib import suppress
from typing import NoReturn

from workers.isolation import child

_WARM_UP = "workers.jobs.warm_up:warm_up"


def main() -> NoReturn:
    with suppress(Exception):  # a child then meets the same fault, and reports it
        pkgutil.resolve_name(_WARM_UP)()
    gc.collect()
    gc.freeze()  # or each child's collector would touch, and so copy, every page
    child.return_free_memory()
    _Children(socket.socket(fileno=os.dup(0))).serve()


class _Children:
    def __init__(self, requests: socket.socket) -> None:
        self._requests = requests
        self._lines: dict[int, socket.socket] = {}  # by pid, until it is reaped
        self._wanted: dict[socket.socket, int] = {}  # those whose caller still holds the line
        self._woken, self._waker = socket.socketpair()
        self._waker.setblocking(False)
        signal.set_wakeup_fd(self._waker.fileno(), warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)

    def serve(self) -> NoReturn:
        while True:
            ready, _, _ = select.select([self._requests, self._woken, *self._wanted], [], [])
            for line in self._wanted.keys() & ready:
                os.kill(self._wanted.pop(line), signal.SIGKILL)
            if self._woken in ready:
                self._woken.recv(4096)
                self._reap()
            if self._requests in ready:
                self._fork()

    def _fork(self) -> None:
        message, descriptors, _, _ = socket.recv_fds(self._requests, 16, 4)
        if not message:
            os._exit(0)  # the service has gone, and the kernel kills the children with us
        line, streams = socket.socket(fileno=descriptors[0]), descriptors[1:]
        pid = os.fork()
        if pid == 0:
            try:
                self._become_child(line, streams)
            finally:
                os._exit(1)
        self._lines[pid], self._wanted[line] = line, pid
        for stream in streams:
            os.close(stream)
        _tell(line, pid)

    def _become_child(self, line: socket.socket, streams: list[int]) -> NoReturn:
        signal.set_wakeup_fd(-1)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        for held in (self._requests, self._woken, self._waker, line, *self._lines.values()):
            held.close()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
            os.close(stream)
        os.setsid()
        child.main()

    def _reap(self) -> None:
        while self._lines and (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if line := self._lines.pop(ended[0], None):
                self._wanted.pop(line, None)
                with line:
                    _tell(line, os.waitstatus_to_exitcode(ended[1]))


def _tell(line: socket.socket, number: int) -> None:
    with suppress(OSError):
        line.send(b"%d" % number)
