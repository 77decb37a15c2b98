"""What people do on the way to what a test of accounts is about."""

from base64 import b32decode

from django.test import Client
from django.utils import timezone
from django_otp.oath import hotp

from emgweb.accounts import second_factor
from emgweb.audit.models import Event

PASSWORD = "a password for tests"
NEW = {"new_password": "another good phrase", "repeated": "another good phrase"}


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


def with_password(user):
    user.set_password(PASSWORD)
    user.save()
    return user


def sign_in(client, user, password=PASSWORD, address="127.0.0.1"):
    return client.post("/login/", {"username": user.username, "password": password}, REMOTE_ADDR=address)


def script_with(secret):
    return Client(headers={"Authorization": f"Token {secret}"})


def code_now(key):
    return f"{hotp(b32decode(key), int(timezone.now().timestamp()) // 30):06}"


def enrol(user, clock):
    key = second_factor.begin_enrolment(user).key
    second_factor.finish_enrolment(user, code_now(key))
    clock(seconds=30)
    return key


def actions(study):
    return set(Event.objects.filter(study=study).values_list("action", flat=True))
