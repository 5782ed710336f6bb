"""Starts the workbench on a free port of the loopback address."""

import errno
import logging
import socket

from werkzeug.serving import BaseWSGIServer, make_server

from handcalc.basics.errors import HandcalcError
from handcalc.web.app import create_app
from handcalc.web.workers import Workers

HOST = "127.0.0.1"
_PORTS_TRIED = 20


def _listening(port: int) -> socket.socket:
    for trial in range(port, min(port + _PORTS_TRIED, 65536)):
        try:
            return socket.create_server((HOST, trial))
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise HandcalcError(
                    f"Port {trial} cannot be used: {error.strerror}.", "Choose another with --port."
                ) from None
    raise HandcalcError(f"Port {port} is busy, and so are the next ones.", "Choose another with --port.")


def server_for(workers: Workers, port: int, opening: dict[str, str] | None = None) -> BaseWSGIServer:
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with _listening(port) as listener:
        return make_server(
            HOST, listener.getsockname()[1], create_app(workers, opening), threaded=True, fd=listener.fileno()
        )
