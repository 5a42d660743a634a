"""Drives the built playground in Chromium. It waits for conditions, and never for a time."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import quote

from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
PAGE = BUILD / "playground" / "index.html"
PATIENCE = 90  # seconds; only a failure waits so long

# The last three keep Chromium's own services off the network.
ARGUMENTS = ["--headless=new", "--disable-gpu", "--no-first-run", "--hide-scrollbars",
             "--disable-dev-shm-usage", "--disable-quic",
             "--disable-background-networking", "--disable-component-update", "--disable-sync"]


def fragment(**fields: object) -> str:
    return "#" + "&".join(f"{name}={quote(str(value), safe='')}" for name, value in fields.items())


def program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        raise SystemExit(f"{name} is not on the PATH; `make setup` installs it")
    return path


class Browser:
    def __init__(self) -> None:
        options: Any = webdriver.ChromeOptions()
        options.binary_location = program("chromium")
        # Chromium will not start its sandbox as root.
        for argument in ARGUMENTS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(argument)
        options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
        self.driver: Any = webdriver.Chrome(service=Service(program("chromedriver")),
                                            options=options)
        self.driver.set_script_timeout(PATIENCE)
        self.emulate()

    def emulate(self, width: int = 1280, height: int = 900, scheme: str = "light") -> None:
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def evaluate(self, expression: str, *arguments: object) -> Any:
        return self.driver.execute_script(f"return {expression}", *arguments)

    def wait(self, condition: Callable[[], object]) -> None:
        WebDriverWait(self.driver, PATIENCE, poll_frequency=0.02).until(lambda _: condition())

    def settle(self) -> None:
        """Waits until every job has been answered."""
        self.wait(lambda: self.evaluate("!document.querySelector('[aria-busy=true]')"))

    def load(self, address: str = "") -> None:
        """Loads the page afresh."""
        self.driver.get("about:blank")
        self.driver.get(PAGE.as_uri() + address)

    def navigate(self, action: str, *arguments: object) -> None:
        """Runs a script that changes the fragment, and returns once the page has heard of it."""
        self.driver.execute_async_script(
            "const done = arguments[arguments.length - 1];"
            f"addEventListener('hashchange', () => done(), {{once: true}}); {action}", *arguments)

    def show(self, **fields: object) -> None:
        """Edits the fragment of the page that is open, which is quicker than loading it."""
        self.navigate("history.replaceState(null, '', '#'); location.hash = arguments[0]",
                      fragment(**fields))
        self.settle()

    def example(self, name: str) -> None:
        link = self.driver.find_element("link text", name)
        self.navigate("history.replaceState(null, '', '#'); arguments[0].click()", link)
        self.settle()

    def find(self, selector: str) -> Any:
        return self.driver.find_element("css selector", selector)

    def click(self, selector: str) -> None:
        self.find(selector).click()
        self.settle()

    def retype(self, selector: str, keys: str) -> None:
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, keys)
        self.settle()

    def drop(self, path: Path) -> None:
        """Drags a file onto the page, and waits for what the page says of it."""
        data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
        for kind in "dragEnter", "dragOver", "drop":
            self.driver.execute_cdp_cmd("Input.dispatchDragEvent",
                                        {"type": kind, "x": 300, "y": 300, "data": data})
        self.wait(lambda: any(self.texts("#file-note, #file-error")))
        self.settle()

    def texts(self, selector: str) -> list[str]:
        return list(self.evaluate("[...document.querySelectorAll(arguments[0])]"
                                  ".map(found => found.textContent)", selector))

    def text(self, selector: str) -> str:
        [text] = self.texts(selector)
        return text
