"""The compose file's services as processes on loopback. Only addresses and folders differ from a container's."""

import contextlib
import os
import re
import secrets
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import yaml

from tests.service import program

ROOT = Path(__file__).parents[2]
HOST = "emg.example.org"
SECRETS = ("POSTGRES_PASSWORD", "REDIS_PASSWORD", "EMGWEB_SECRET_KEY", "EMGWEB_ENCRYPTION_KEY")


def required_variables():
    return {"EMGWEB_ALLOWED_HOSTS": HOST} | {name: secrets.token_hex(32) for name in SECRETS}


def compose_config(variables):
    """Compose's own reading of the file, which needs no engine, with .env.example as the .env."""
    command = [program("docker-compose"), "--env-file", ".env.example", "config"]
    environment = {"PATH": os.defpath} | variables
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


def image_environment():
    stated = dict(re.findall(r"^ENV (\w+)=(\S+)$", (ROOT / "Dockerfile").read_text(), re.MULTILINE))
    del stated["NUMBA_CACHE_DIR"]  # The kernels that other tests have compiled will do.
    return stated | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


class Stack(contextlib.ExitStack):
    def __init__(self, folder, variables, *, addresses, environment):
        super().__init__()
        config = compose_config(variables)
        assert config.returncode == 0, config.stderr
        text = config.stdout.replace("$$", "$")
        for inside, here in addresses.items():
            text = text.replace(inside, here)
        self.services = yaml.safe_load(text)["services"]
        self.folder, self.environment, self.processes = folder, environment, {}

    def start(self, name, *more):
        command = self.services[name]["command"]
        command = shlex.split(command) if isinstance(command, str) else command
        with (self.folder / f"{name}.log").open("a") as log:
            process = subprocess.Popen(
                [*command, *more], stdout=log, stderr=log, start_new_session=True, **self._inside(name)
            )
        self.processes[name] = process
        self.callback(_kill, process)
        return process

    def run(self, name, *command):
        """As `docker compose exec` would."""
        return subprocess.run(command, capture_output=True, text=True, timeout=300, **self._inside(name))

    def healthy(self, name, *options):
        assert name not in self.processes or self.processes[name].poll() is None, self.log(name)
        kind, first, *rest = self.services[name]["healthcheck"]["test"]
        command = ["sh", "-c", first] if kind == "CMD-SHELL" else [first, *options, *rest]
        return self.run(name, *command).returncode == 0

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def _inside(self, name):
        home = self.folder / name
        home.mkdir(exist_ok=True)
        given = {key: value for key, value in self.services[name]["environment"].items() if value is not None}
        image = {key: value.replace("/var/lib/emgweb", str(home)) for key, value in image_environment().items()}
        return {"cwd": home, "env": self.environment | image | given | {"HOME": str(home)}}


def _kill(process):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
