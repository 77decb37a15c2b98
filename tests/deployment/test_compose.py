import re
import time

import psycopg
import pytest
import redis

from tests.clinic import simulated_edf
from tests.deployment.bucket import BOTO_ENVIRONMENT, BUCKET, running_bucket
from tests.deployment.stack import HOST, ROOT, SECRETS, Stack, compose_config, required_variables
from tests.servers import Postgres
from tests.service import Api, free_port, wait_for

FROM_PROXY = {"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"}
ADMINISTRATOR = """
from knox.models import AuthToken
print(AuthToken.objects.create(User.objects.create_superuser("admin"))[1])
"""


@pytest.mark.parametrize("secret", SECRETS)
def test_compose_refuses_to_start_without_a_secret(secret):
    config = compose_config({name: value for name, value in required_variables().items() if name != secret})

    assert config.returncode != 0
    assert "see .env.example" in config.stderr


def test_every_variable_is_documented():
    files = [*ROOT.glob("emgweb/**/*.py"), ROOT / "docker-compose.yml", ROOT / "Dockerfile"]
    used = {name for file in files for name in re.findall(r"\bEMGWEB_[A-Z0-9_]+", file.read_text())}

    assert used == set(re.findall(r"\bEMGWEB_[A-Z0-9_]+", (ROOT / "docs/deployment.md").read_text()))


@pytest.fixture
def stack(tmp_path, monkeypatch):
    """With its database migrated and its broker up, and the files in a bucket."""
    with Postgres() as postgres, running_bucket(monkeypatch) as (endpoint, _):
        web, broker = (f"127.0.0.1:{free_port()}" for _ in range(2))
        with psycopg.connect(postgres.url, autocommit=True) as database:  # As PostgreSQL's image does.
            database.execute("CREATE USER emgweb SUPERUSER")
            database.execute("CREATE DATABASE emgweb OWNER emgweb")
        variables = {"EMGWEB_S3_BUCKET": BUCKET, "EMGWEB_S3_ENDPOINT_URL": endpoint, "EMGWEB_JOB_SILENCE_S": "20"}
        addresses = {"0.0.0.0:8000": web, "127.0.0.1:8000/": f"{web}/", "@redis:6379": f"@{broker}"}
        addresses["@postgres:5432"] = f"@127.0.0.1:{postgres.port}"
        variables |= required_variables() | BOTO_ENVIRONMENT
        with Stack(tmp_path, variables, addresses=addresses, environment=BOTO_ENVIRONMENT) as stack:
            stack.url, port = f"http://{web}", broker.partition(":")[2]
            wait_for(lambda: stack.healthy("postgres", "--port", str(postgres.port)), "PostgreSQL")
            stack.start("redis", "--bind", "127.0.0.1", "--port", port)
            wait_for(lambda: stack.healthy("redis", "-p", port), "Redis")
            assert stack.start("migrate").wait() == 0, stack.log("migrate")
            yield stack


def wait_until_healthy(stack, *names):
    for name in names:
        wait_for(lambda name=name: time.sleep(0.5) or stack.healthy(name), f"{name} to be healthy", 300)


def test_compose_commands_take_an_upload_to_results_with_no_common_disk_though_redis_is_emptied(stack):
    assert not any(map(stack.healthy, ("web", "analysis", "training", "beat")))
    stack.start("web")
    token = stack.run("web", "emgweb", "shell", "-v0", "-c", ADMINISTRATOR)
    assert token.returncode == 0, token.stderr
    wait_until_healthy(stack, "web")
    api, content = Api(stack.url, token.stdout.strip()), simulated_edf()
    api.headers.update(FROM_PROXY)
    recording = api.upload(api.new_session(), content)

    with redis.from_url(stack.services["web"]["environment"]["REDIS_URL"]) as broker:
        assert broker.config_get("appendonly") == {"appendonly": "yes"}
        assert broker.llen("analysis") == 1
        broker.flushall()
        stack.start("beat")
        wait_for(lambda: broker.llen("analysis"), "beat to publish the job again while no worker is free")
    stack.start("analysis")
    stack.start("training")
    wait_until_healthy(stack, "beat", "analysis", "training")

    assert api.ended(recording)["status"] == "done", stack.log("analysis")
    assert api.get(f"recordings/{recording}/results/").ok
    assert api.get(f"recordings/{recording}/file/").content == content
    assert api.get("/static/plotly.min.js").ok
    assert api.get("/api/v1/studies/", headers={"X-Forwarded-Proto": None}, allow_redirects=False).status_code == 301
    assert [*stack.folder.glob("*/files/**/*.*"), *stack.folder.glob("*/data/*-key")] == []
    assert set(stack.processes) == set(stack.services) - {"postgres"}
