"""What a reader does with the report, for the tests in a browser."""

PHONE = {"width": 390, "height": 700, "has_touch": True}


def go(page, anchor):
    page.evaluate("anchor => { location.hash = anchor }", anchor)


def find(page, query):
    page.keyboard.press("/")
    page.keyboard.insert_text(query)
    page.keyboard.press("Enter")


def step(page, steps):
    """Back or forward. Playwright's own way waits for a load that Firefox does not report."""
    page.evaluate(
        """steps => new Promise(done => {
            addEventListener("popstate", () => setTimeout(done), { once: true });
            history.go(steps);
        })""",
        steps,
    )


def settle(page):
    """Two frames, by when the page has answered a scroll or a change of size."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def tap(locator):
    """At the middle of where it is now, whatever lies over it. Playwright's would dodge that."""
    box = locator.bounding_box()
    page = locator.page
    # Playwright's touches do not become clicks in an ordinary Firefox.
    is_chromium = page.context.browser.browser_type.name == "chromium"
    press = page.touchscreen.tap if is_chromium else page.mouse.click
    press(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def is_uncovered(locator):
    """Whether a finger would hit it near its top and its bottom."""
    return locator.evaluate(
        """element => {
            const { x, width, top, bottom } = element.getBoundingClientRect();
            return [top + 2, bottom - 2].every(y => {
                const hit = document.elementFromPoint(x + width / 2, y);
                return element.contains(hit) && !hit.closest(".detail");
            });
        }"""
    )
