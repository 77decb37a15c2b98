import re
import subprocess

import pytest

from emgweb.proxy import use_forwarded_address
from tests.deployment.stack import HOST, image_environment, required_variables
from tests.service import EMGWEB, Api, Service


@pytest.mark.parametrize(
    ("forwarded", "address"),
    [
        ("192.0.2.7", "192.0.2.7"),
        ("198.51.100.1, 192.0.2.7", "192.0.2.7"),
        ("192.0.2.7:50123", "192.0.2.7"),
        ("2001:db8::7", "2001:db8::7"),
        ("[2001:db8::7]:50123", "2001:db8::7"),
        ("unknown", "127.0.0.1"),
        ("", "127.0.0.1"),
    ],
)
def test_client_is_the_one_that_the_proxy_saw(rf, forwarded, address):
    request = rf.get("/", headers={"X-Forwarded-For": forwarded})

    assert use_forwarded_address(lambda request: request.META["REMOTE_ADDR"])(request) == address


def test_forwarded_headers_count_for_nothing_without_the_setting(client, db):
    request = client.get(
        "/healthz", headers={"X-Forwarded-For": "192.0.2.7", "X-Forwarded-Proto": "https"}
    ).wsgi_request

    assert (request.META["REMOTE_ADDR"], request.scheme) == ("127.0.0.1", "http")


@pytest.mark.parametrize("key", ["EMGWEB_SECRET_KEY", "EMGWEB_ENCRYPTION_KEY"])
def test_image_makes_up_no_key(tmp_path, key):
    environment = image_environment() | required_variables() | {"EMGWEB_DATA_DIR": str(tmp_path), key: ""}
    done = subprocess.run([EMGWEB, "verify"], env=environment, capture_output=True, text=True)

    assert done.returncode == 2
    assert done.stderr.startswith(f"emgweb verify: {key} is not set")
    assert list(tmp_path.iterdir()) == []


def test_deployment_check_is_clean(tmp_path):
    service = Service(tmp_path, EMGWEB_BEHIND_TLS_PROXY="true", **required_variables())

    assert "no issues (0 silenced)" in service.run("check", "--deploy", "--fail-level", "WARNING")


def test_serve_behind_a_proxy_knows_the_scheme_and_the_client_and_uses_the_shared_folder(tmp_path):
    files = tmp_path / "shared"
    behind = {"EMGWEB_BEHIND_TLS_PROXY": "true", "EMGWEB_ALLOWED_HOSTS": HOST, "EMGWEB_FILES_DIR": str(files)}
    proxied = {"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"}
    with Service(tmp_path, **behind).start() as service:
        service.python("User.objects.create_superuser('admin')")
        api, browser = service.api("admin"), Api(service.url)
        api.headers.update(proxied)
        browser.headers.update(proxied)

        api.upload(api.new_session(), b"1,2")
        assert len(list(files.glob("originals/*/*/*"))) == 1
        invitation = {"study": api.get("studies/").json()["results"][0]["id"], "role": "manager", "invitee": "Ann"}
        assert api.post("invitations/", json=invitation).json()["link"].startswith(f"https://{HOST}/")

        page = browser.get("/login/")
        assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
        cookie, *attributes = page.headers["Set-Cookie"].split("; ")
        assert "Secure" in attributes
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
        mistyped = {"username": "admin", "password": "mistyped", "csrfmiddlewaretoken": token}
        browser.post("/login/", data=mistyped, headers={"Cookie": cookie, "Origin": f"https://{HOST}"})
        assert service.python("print(AccessAttempt.objects.get().ip_address)") == "192.0.2.7"
