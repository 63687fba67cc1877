"""The workbench: a lab's folder in a browser. Like the command line, it holds no metrology and no store of its own.

To add a page:

1. Write a module, or a package for a whole section, with `add_pages(lab: Lab) -> None`. In it, declare each page with
   `@ui.page("/address")`, and build the page inside `with frame(lab, "Section", "Title"):`.
2. Name the module in `_SECTIONS` in `pages.py`.
3. Take every path that comes from the browser through `Lab.inside`, and every path to write through `Lab.writable`.
4. Show results, errors and waiting with `pieces.py`, and do whatever reads or computes through `working.py`.
5. Test it through Chromium with the fixtures in `tests/workbench/conftest.py`.

Loading a page changes nothing, since a link on any site can load one. Users' text goes in `ui.label` or in report
blocks, never in `ui.html`, `ui.markdown` or the string given to `.props()`. Tailwind is off: `style.css` lists the
classes that pages share, and a section adds a style sheet of its own with `frame(..., style=...)`.
"""
