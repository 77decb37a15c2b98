import re
from html import unescape

from django.urls import reverse
from django.utils.html import strip_tags


def url(name, record):
    return reverse(name, args=[record.pk])


def text(response):
    """What a reader sees."""
    return re.sub(r"\s+", " ", unescape(strip_tags(response.content.decode())))
