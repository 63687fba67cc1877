"""The guard in front of every route and websocket, NiceGUI's own too. The workbench can move valves."""

from __future__ import annotations

import secrets
from pathlib import Path

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from measurand.workbench.running import stop_line

UPLOAD_BYTES = 200 * 2**20
"""The most that one request may carry."""

_POLICY_VIOLATION = 1008
_NO_TOKEN = Path(__file__).with_name("refusal.html").read_bytes()


class Guard:
    """Admits a request only if it names this server, comes from its pages, and has the token or the cookie."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self.app = app
        self._token = token
        # A browser sends one host's cookies to all its ports, so two workbenches must not share a name.
        self._cookie = f"measurand-{port}"
        suffix = "" if port == 80 else f":{port}"
        self._hosts = (f"127.0.0.1{suffix}", f"localhost{suffix}")
        self.origins = tuple(f"http://{host}" for host in self._hosts)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        request = HTTPConnection(scope)
        refusal = self._refusal(request)
        if refusal is None:
            await self.app(scope, receive, self._with_headers(request, send))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": _POLICY_VIOLATION})
        else:
            await refusal(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> Response | None:
        headers = request.headers
        # Another name for this address is how a site would reach it through DNS rebinding.
        if len(headers.getlist("host")) != 1 or headers["host"].lower() not in self._hosts:
            return PlainTextResponse(f"This workbench answers only as {self._hosts[0]}.", 403)
        if _is_from_another_site(request):
            return PlainTextResponse("This workbench answers only its own pages.", 403)
        if not (self._shows_token(request) or self._is_token(request.cookies.get(self._cookie, ""))):
            return HTMLResponse(_NO_TOKEN, 403)
        if "transfer-encoding" in headers:
            return PlainTextResponse("A request must state its length.", 411)
        if int(headers.get("content-length", 0)) > UPLOAD_BYTES:
            return PlainTextResponse(f"A file may have up to {UPLOAD_BYTES // 2**20} MB.", 413)
        return None

    def _shows_token(self, request: HTTPConnection) -> bool:
        in_header = request.headers.get("authorization", "").removeprefix("token ")
        return self._is_token(request.query_params.get("token", "")) or self._is_token(in_header)

    def _is_token(self, text: str) -> bool:
        return secrets.compare_digest(text.encode(errors="replace"), self._token.encode())

    def _with_headers(self, request: HTTPConnection, send: Send) -> Send:
        async def sending(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers["content-security-policy"] = _content_policy(request.headers["host"])
                headers["referrer-policy"] = "same-origin"
                headers["x-content-type-options"] = "nosniff"
                if self._shows_token(request):
                    headers.append("set-cookie", f"{self._cookie}={self._token}; Path=/; HttpOnly; SameSite=Lax")
            await send(message)

        return sending


def _is_from_another_site(request: HTTPConnection) -> bool:
    """Another port of this machine is another site. A link from one may be followed, as that only shows a page."""
    headers = request.headers
    if any(origin.lower() != f"http://{headers['host'].lower()}" for origin in headers.getlist("origin")):
        return True
    is_followed_link = headers.get("sec-fetch-dest") == "document" and request.scope.get("method") == "GET"
    return headers.get("sec-fetch-site") in ("same-site", "cross-site") and not is_followed_link


def _content_policy(host: str) -> str:
    """The browser loads from this server alone, and lets no other page frame it. Vue compiles its templates.

    Stop alone goes elsewhere: to the run's own process.
    """
    sources = f"'self' ws://{host} data: blob: 'unsafe-inline' 'unsafe-eval'"
    connections = f"{sources} http://127.0.0.1:*{stop_line.PATH}"
    return (
        f"default-src {sources}; connect-src {connections}; frame-ancestors 'self'; form-action 'self'; base-uri 'none'"
    )
