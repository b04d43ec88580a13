"""The real bridge code behind a pseudo-terminal, on a line that a test can disturb."""

import os
import pty
import re
import select
import subprocess
import threading
import time
import tty

from support import BUILD, read

BUSES = ["spi", "spi3", "i2c"]


def bytes_in(stream):
    return [(kind, byte) for kind, words in re.findall(r"^(cmd|data) ([^#\n]*)", stream, re.M)
            for byte in words.split()]


class Board:
    """Starts when the port is opened, as an Uno does. `to_board` and `to_host` may change what passes."""

    def __init__(self, chip, bus="spi", failing_byte=0):
        self.command = [BUILD / "tests/board/fake_board", str(chip), str(BUSES.index(bus)),
                        os.path.abspath("trace.cmds"), str(failing_byte)]
        self.to_board = self.to_host = lambda data: data
        self.must_restart = self.is_unplugged = False
        self.master, slave = pty.openpty()
        tty.setraw(slave)
        self.port = os.ttyname(slave)
        self.bus = f"--bus serial:{self.port}"
        os.close(slave)
        open("trace.cmds", "w").close()
        self.thread = threading.Thread(target=self.relay, daemon=True)
        self.thread.start()

    def is_opened(self):
        watch = select.poll()
        watch.register(self.master, select.POLLHUP)
        return not watch.poll(0)

    def relay(self):
        while not self.is_unplugged:
            was_opened = self.is_opened()
            time.sleep(0.03)
            if was_opened:
                self.must_restart = False
                with subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as board:
                    self.pass_bytes(board)
                    board.communicate()
        os.close(self.master)

    def pass_bytes(self, board):
        while self.is_opened() and not self.must_restart and not self.is_unplugged:
            ready = select.select([self.master, board.stdout], [], [], 0.02)[0]
            try:
                if self.master in ready:
                    board.stdin.write(self.to_board(os.read(self.master, 4096)))
                if board.stdout in ready:
                    os.write(self.master, self.to_host(board.stdout.read(4096)))
            except OSError:
                return

    def unplug(self):
        self.is_unplugged = True
        self.thread.join()

    @property
    def trace(self):
        return read("trace.cmds").decode()
