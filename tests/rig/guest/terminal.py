"""A person at a terminal: reads what a command prints, and types the answers."""
import contextlib
import os
import pty
import re
import select

from board import wait_for


class Terminal:
    def __init__(self, command: str, folder: str) -> None:
        self.command, self.screen, self.read_to = command, "", 0
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            os.chdir(folder)
            os.execvpe("bash", ["bash", "-c", command], os.environ | {"TERM": "dumb"})

    def read(self) -> bool:
        """False once the command has closed its terminal."""
        with contextlib.suppress(OSError):
            while select.select([self.descriptor], [], [], 0)[0]:
                self.screen += os.read(self.descriptor, 4096).decode(errors="replace")
            return True
        return False

    def sees(self, pattern: str) -> None:
        def look() -> re.Match[str] | None:
            still_open = self.read()
            found = re.compile(pattern).search(self.screen, self.read_to)
            assert found or still_open, f"`{self.command}` ended without '{pattern}':\n{self.screen}"
            return found
        try:
            self.read_to = wait_for(pattern, look, seconds=120).end()
        except AssertionError as failure:
            raise AssertionError(f"{failure}\n{self.screen}") from None

    def answers(self, pattern: str, answer: str) -> None:
        self.sees(pattern)
        os.write(self.descriptor, f"{answer}\n".encode())

    def succeeds(self) -> str:
        wait_for(f"the end of `{self.command}`", lambda: not self.read(), seconds=180)
        os.close(self.descriptor)
        assert os.waitpid(self.pid, 0)[1] == 0, f"`{self.command}` failed:\n{self.screen}"
        return self.screen
