"""What every page has around it: the navigation, the theme and the style sheets."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

from nicegui import ui

from measurand.report import web
from measurand.workbench.lab import Lab
from measurand.workbench.running.strip import run_strip

SECTIONS = {"Lab": "/", "Run": "/run", "Review": "/review", "Data": "/data"}

_THEME_COOKIE = "measurand-theme"
_SWITCH_THEME = f"""() => {{
    setDark(!Quasar.Dark.isActive);
    document.cookie = `{_THEME_COOKIE}=${{Quasar.Dark.isActive ? "dark" : "light"}}; path=/; max-age=31536000`;
    emit(Quasar.Dark.isActive);
}}"""
# The cookie has taken the token's place, so it need not stay on the screen or in a bookmark.
_HIDE_TOKEN = """<script>{
    const address = new URL(location);
    if (address.searchParams.has("token")) {
        address.searchParams.delete("token");
        history.replaceState(null, "", address);
    }
}</script>"""
_WORD_LOST_CONNECTION = """<script>addEventListener("DOMContentLoaded", () => {
    const [title, advice] = document.querySelectorAll("#popup span");
    title.textContent = "The workbench does not answer";
    advice.textContent = "This page is out of date. If it was stopped, start it again and open the address it prints.";
})</script>"""


def address(page: str, **query: str | int) -> str:
    """A page's address, such as `address("/edit", file=name, line=12)`."""
    return f"{page}?{urlencode(query)}" if query else page


@contextmanager
def frame(lab: Lab, section: str, title: str, style: Path | None = None, fills: bool = False) -> Iterator[None]:
    """Build a page in the block. One that `fills` has the whole window below the navigation, and no heading."""
    ui.page_title(f"{title} · measurand")
    own_style = style.read_text(encoding="utf-8") if style else ""
    ui.add_head_html(f"<style>{_style_sheet()}{own_style}</style>{_HIDE_TOKEN}{_WORD_LOST_CONNECTION}")
    theme = ui.context.client.request.cookies.get(_THEME_COOKIE, "")
    dark_mode = ui.dark_mode({"dark": True, "light": False}.get(theme))
    with ui.element("header").classes("top"):
        ui.label("measurand").classes("brand")
        with ui.element("nav").props('aria-label="Sections"'):
            for name, target in SECTIONS.items():
                ui.link(name, target).props("aria-current=page" if name == section else "")
        run_strip(lab)
        ui.label(lab.folder.name).classes("folder").props["title"] = str(lab.folder)
        switch = ui.button(icon="contrast", color=None).props('flat round dense aria-label="Light or dark"')
        # The server must know too, or the page's next update would put the former theme back.
        switch.on("click", lambda event: dark_mode.set_value(bool(event.args)), js_handler=_SWITCH_THEME)
    with ui.element("div").classes("fills" if fills else "page"):
        if not fills:
            heading(title, 1)
        yield


def heading(text: str, level: int = 2) -> ui.label:
    label = ui.label(text)
    label.tag = f"h{level}"
    return label


@cache
def _style_sheet() -> str:
    """The dossier's colours, its rules for whatever lies in a `.report`, and the workbench's own."""
    light, dark = ("".join(f"--{name}: {colour};" for name, colour in each.items()) for each in web.PALETTES)
    own = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
    return f"body {{{light}}} body.body--dark {{{dark}}} .report {{{web.style_sheet()}}} {own}"
