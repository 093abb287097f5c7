"""A page in headless Chromium. Without it the tests are skipped, or they fail if EXACTL1_REQUIRE_CHROMIUM is set."""

import base64
import io
import os
import shutil
import time

import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.common.by import By

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")

needs_chromium = pytest.mark.skipif(
    not (os.environ.get("EXACTL1_REQUIRE_CHROMIUM") or (CHROMIUM and DRIVER)),
    reason="chromium or chromedriver is not installed",
)

_FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"


class Browser:
    """Acts as a user does, and reads what a user sees. A pixel counts from the upper left corner of the canvas."""

    def __init__(self):
        assert CHROMIUM and DRIVER, "chromium or chromedriver is not installed"
        options = webdriver.ChromeOptions()
        options.binary_location = CHROMIUM
        for flag in [*_FLAGS.split(), "disable-sync", "disable-dev-shm-usage"]:
            options.add_argument(f"--{flag}")
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # Chromium does not start as root otherwise
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver = webdriver.Chrome(options, webdriver.ChromeService(DRIVER))

    def open(self, path, width=1200, height=800):
        screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 500}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        self.driver.get(path.as_uri())
        self.settle()
        return self

    def settle(self):
        """Wait until the picture is drawn in full. The page must have logged nothing, such as a refused request."""
        deadline = time.monotonic() + 60
        while self.find("#canvas").get_attribute("aria-busy") == "true":
            assert time.monotonic() < deadline
            time.sleep(0.02)
        assert [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"] == []

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return " ".join(self.find(selector).text.replace("\N{MINUS SIGN}", "-").split())

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def type(self, selector, *keys):
        self.find(selector).send_keys(*keys)
        self.settle()

    def enter(self, selector, text):
        self.find(selector).clear()
        self.type(selector, text + "\n")

    def mouse(self, kind, pixel, **more):
        """Send an event of Chromium's own protocol, which takes any position. The kinds are such as `mouseMoved`."""
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": kind, **self._on_screen(pixel), **more})

    def point_at(self, pixel):
        self.mouse("mouseMoved", pixel)
        self._next_frames()

    def turn_wheel(self, pixel, distance):
        self.mouse("mouseWheel", pixel, deltaX=0, deltaY=distance)
        self._next_frames()

    def drag(self, start, end):
        self.mouse("mousePressed", start, button="left", clickCount=1)
        self.mouse("mouseMoved", end, button="left", buttons=1)
        self.mouse("mouseReleased", end, button="left", clickCount=1)
        self._next_frames()

    def touch(self, *moments):
        """Put fingers down on the first pixels, move them to each of the next, and lift them."""
        kinds = ["touchStart", *["touchMove"] * (len(moments) - 1), "touchEnd"]
        for kind, pixels in zip(kinds, [*moments, []]):
            fingers = [self._on_screen(pixel) | {"id": k} for k, pixel in enumerate(pixels)]
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        self._next_frames()

    def picture(self):
        address = self.driver.execute_script("return document.getElementById('canvas').toDataURL()")
        return Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB")

    def _on_screen(self, pixel):
        box = self.driver.execute_script("return document.getElementById('canvas').getBoundingClientRect()")
        return {"x": box["left"] + pixel[0], "y": box["top"] + pixel[1]}

    def _next_frames(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        self.settle()
