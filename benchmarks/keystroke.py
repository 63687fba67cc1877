"""From a key to the new budget of pvtt-677l on the screen, in the workbench in Chromium.

    python benchmarks/keystroke.py

The page times itself, from the key's event to the first frame that is drawn with the new result.
"""

import shutil
import statistics
import subprocess
import sys
import time

from measuring import COMMAND, failures, report
from playwright.sync_api import sync_playwright
from serving import STANDARD, lab, workbench

FLAGS = ["--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update"]
KEYS = 27
SECONDS_BETWEEN_KEYS = 0.15
AFTER_A_PAUSE = 0.9
"""By then the page has begun to check the procedure and every case, which must give way."""
TIMER = """() => {
    const stated = document.querySelector(".budget .stated"), before = stated.textContent;
    let pressed;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true, capture: true });
    window.shown = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
            if (stated.textContent === before) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
        });
        observer.observe(stated, { childList: true, characterData: true, subtree: true });
    });
}"""


def open_editor(playwright, bench):
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(f"{bench.origin}/edit?file={STANDARD}&token={bench.token}")
    return page


def press(page, digit):
    """Type over the character before the cursor, and give the milliseconds until the budget shows it."""
    page.keyboard.press("Shift+ArrowLeft")
    page.evaluate(TIMER)
    page.keyboard.press(str(digit))
    return page.evaluate("window.shown")


def main():
    with lab() as (folder, _):
        subprocess.run([*COMMAND, "check", folder / STANDARD], stdout=subprocess.DEVNULL, check=True)
        with workbench(folder) as bench, sync_playwright() as playwright:
            page = open_editor(playwright, bench)
            page.get_by_text("No problems").wait_for()
            page.locator(".cm-line", has_text="value: 200 slm").click()
            page.keyboard.press("Home")
            for _ in "flow: {value: 200":
                page.keyboard.press("ArrowRight")
            time.sleep(3)
            report("The first key", f"{press(page, 9):.0f} ms")
            for work, keys, pause in (
                ("While typing", KEYS, SECONDS_BETWEEN_KEYS),
                ("After a pause", 9, AFTER_A_PAUSE),
            ):
                times = []
                for key in range(keys):
                    time.sleep(pause)
                    times.append(press(page, 1 + key % 9))
                report(f"{work}, the median", f"{statistics.median(times):.0f} ms", f"at most {max(times):.0f} ms")
            file = folder / STANDARD
            file.write_text(file.read_text(encoding="utf-8").replace("value: 200 slm", "value: 209 slm"), "utf-8")
            printed = subprocess.run([*COMMAND, "budget", file], capture_output=True, text=True, check=True).stdout
            stated = page.locator(".budget .stated").first.text_content()
            report("The budget is the command's", "", is_met=stated in printed)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
