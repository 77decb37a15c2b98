from django.contrib.auth.models import AnonymousUser, User

Person = User | AnonymousUser
"""Whoever makes a request, signed in or not."""
