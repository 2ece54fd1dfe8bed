import re
from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse

View = Callable[[HttpRequest], HttpResponse]


def content_security_policy(get_response: View) -> View:
    """Pages run only our own scripts, and ask other hosts for nothing but map tiles."""

    def middleware(request: HttpRequest) -> HttpResponse:
        images = f"img-src 'self' data: blob: {tile_origin(settings.MAP_TILE_URL)}".strip()
        response = get_response(request)
        response.headers.setdefault(
            "Content-Security-Policy",
            f"default-src 'self'; {images}; object-src 'none'; base-uri 'none'; "
            "form-action 'self'; frame-ancestors 'none'",
        )
        return response

    return middleware


def tile_origin(address: str) -> str:
    """The tile server as a CSP source. A placeholder such as `{s}` stands for any subdomain."""
    parts = urlsplit(address)
    host = re.sub(r"^.*\}[^.]*", "*", parts.netloc.rpartition("@")[2])
    return f"{parts.scheme}://{host}" if parts.scheme and host else host
