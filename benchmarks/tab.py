"""A tab of the workbench with no browser behind it. The server gets the messages that a browser would send.

Drawing a page takes Chromium several times as long as the server takes to answer, and shows nothing about the server.
"""

import asyncio
import json
import re
import uuid
from urllib.parse import urlencode

import aiohttp
import socketio

PATIENCE = 300


class Tab:
    @classmethod
    async def open(cls, bench, path):
        tab, headers = cls(), {"Authorization": f"token {bench.token}"}
        async with aiohttp.request("GET", bench.origin + path, headers=headers) as response:
            page = await response.text()
        tab.elements = json.loads(re.search(r"String\.raw`(.*?)`\)", page, re.DOTALL)[1])
        tab._client = re.search(r"""client_id['"]: ?['"]([^'"]+)""", page)[1]
        query = {"client_id": tab._client, "next_message_id": 0, "implicit_handshake": "true"}
        query |= {"tab_id": uuid.uuid4(), "document_id": uuid.uuid4()}
        address = f"{bench.origin}?{urlencode(query)}"
        await tab._socket.connect(
            address, headers, transports=["websocket"], socketio_path="_nicegui_ws/socket.io", wait_timeout=PATIENCE
        )
        return tab

    def __init__(self):
        self.has_been_sent_on = False
        self._news = asyncio.Event()
        self._socket = socketio.AsyncClient(reconnection=False, handle_sigint=False)
        self._socket.on("*", self._receive)

    async def _receive(self, kind, message):
        number = message.pop("_id")
        if kind == "update":
            self.elements = {key: element for key, element in (self.elements | message).items() if element}
        self.has_been_sent_on |= kind == "open"
        self._news.set()
        if self._socket.connected:
            await self._socket.emit("ack", {"client_id": self._client, "next_message_id": number + 1})

    async def until(self, condition):
        while not (found := condition()):
            self._news.clear()
            await asyncio.wait_for(self._news.wait(), PATIENCE)
        return found

    async def find(self, *texts):
        """Wait for an element whose description holds all these texts, and give its id."""

        def found():
            described = ((key, json.dumps(element)) for key, element in self.elements.items())
            return next((key for key, description in described if all(text in description for text in texts)), None)

        return await self.until(found)

    async def send(self, key, event, *arguments):
        listener = next(each["listener_id"] for each in self.elements[key]["events"] if each["type"] == event)
        message = {"id": int(key), "client_id": self._client, "listener_id": listener}
        await self._socket.emit("event", message | {"args": list(map(json.dumps, arguments))})

    async def close(self):
        await self._socket.disconnect()
