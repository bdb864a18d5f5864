"""The web page as a user meets it, through a driver from chromium.py."""
import json
import time

from support import make

# Generous, since the machine may be busy with other things. No test measures a time.
PATIENCE_SECONDS = 300


class WebPage:
    def __init__(self, driver, html, folder):
        self.driver, self.folder = driver, folder
        self.downloads = folder / "downloads"
        driver.execute_cdp_cmd("Page.setDownloadBehavior",
                               {"behavior": "allow", "downloadPath": str(self.downloads)})
        self.url = html.as_uri()
        driver.get("about:blank")
        self.requests(), self.console()
        driver.get(self.url)

    def script(self, source, *arguments):
        return self.driver.execute_script(source, *arguments)

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (result := condition()):
            assert time.monotonic() < deadline, self.text("body")[:2000]
            time.sleep(0.03)
        return result

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def texts(self, selector) -> list:
        """Of the elements that are on show."""
        return self.script("return [...document.querySelectorAll(arguments[0])]"
                           ".filter(e => e.checkVisibility()).map(e => e.innerText)", selector)

    def text(self, selector) -> str:
        return "\n".join(self.texts(selector))

    def settle(self):
        """Waits until nothing is being checked, read or drawn."""
        self.until(lambda: self.script(
            "return !document.querySelector('.busy, [aria-busy=true]')"))
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def press(self, label):
        """Clicks the button on show that has this text or label."""
        self.script("""return [...document.querySelectorAll('button')].find(b =>
            b.checkVisibility() &&
            [b.innerText.split('\\n')[0], b.ariaLabel].includes(arguments[0]))""", label).click()
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.driver.switch_to.active_element.send_keys(key)
            self.settle()

    def offer(self, *paths, picker="#pick-files"):
        self.find(picker).send_keys("\n".join(map(str, paths)))

    def give(self, files: dict):
        make(self.folder, files)
        self.offer(*(self.folder / name for name in files))
        self.settle()

    def open(self, path, tab="Findings"):
        self.offer(path)
        self.settle()
        self.press(tab)

    def downloaded(self, name) -> bytes:
        path = self.downloads / name
        self.until(lambda: path.exists() and not list(self.downloads.glob("*.crdownload")))
        content = path.read_bytes()
        path.unlink()
        return content

    def console(self) -> list:
        return self.driver.get_log("browser")

    def requests(self) -> list:
        """Of anything but the page itself and what it makes in memory."""
        events = (json.loads(entry["message"])["message"]
                  for entry in self.driver.get_log("performance"))
        urls = (event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent")
        return [url for url in urls if url != self.url and not url.startswith(("blob:", "data:"))]
