"""A lesson's page, used as a student uses it: by what is on the screen."""

import pytest

from hardy.working.numbers import read_number

# The lesson's promise, as on a sheet: within 0.1 % of the largest end moment, in the digits that it prints.
TOLERANCE = 1e-3


class Pupil:
    def __init__(self, page, result):
        self.page, self.result = page, result

    @property
    def step(self):
        return self.page.evaluate("document.body.dataset.step")

    @property
    def sentence(self):
        return self.text("#sentence")

    @property
    def remark(self):
        return self.text("#remark")

    def text(self, selector):
        return self.page.text_content(selector).replace("\u00a0", " ")

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)

    def click(self, selector):
        self.page.dispatch_event(selector, "click")

    def step_to(self, kind):
        """Presses Next, and Show all where cells are open, until a step of this kind. Gives every sentence met."""
        script = """kind => {
            const sentences = [];
            do {
                const [reveal, next] = ["reveal-all", "next"].map(id => document.getElementById(id));
                (reveal.hidden ? next : reveal).click();
                sentences.push(document.getElementById("sentence").textContent);
            } while (document.body.dataset.step !== kind && sentences.length < 5000);
            return sentences;
        }"""
        sentences = self.page.evaluate(script, kind)
        assert self.step == kind
        return sentences

    def release(self, joint):
        self.click(f'thead button[aria-label="Release joint {joint}"]')

    def enter(self, text):
        self.page.keyboard.insert_text(text)
        self.press("Enter")

    def row(self, key):
        """The numbers of a row, by the heading of their columns."""
        script = """key => [`#ends th[scope=col]`, `tr[data-row="${key}"] td`].map(
            cells => [...document.querySelectorAll(cells)].map(cell => cell.textContent))"""
        return {end: read_number(text) for end, text in zip(*self.page.evaluate(script, key), strict=True) if text}

    def marked(self, role):
        return self.page.locator(f"#table td.{role}").all_text_contents()

    def final(self):
        assert self.step == "final"
        return self.row("final" if self.page.locator('tr[data-row="final"]').count() else "total")

    def solved(self, case=None):
        """What `hardy solve` gives, in the signs of the page."""
        model = self.result.model
        sense = -1 if model.options.signs == "counterclockwise" else 1
        return {label: sense * self.result.end_moment(*end, case) for end, label in model.end_names.items()}

    def assert_solved(self, case=None):
        solved, final = self.solved(case), self.final()
        tolerance = TOLERANCE * max(map(abs, solved.values())) + 1e-9
        assert {end: final[end] for end in solved} == pytest.approx(solved, abs=tolerance)

    def download(self, folder):
        with self.page.expect_download() as pending:
            self.click("#download")
        pending.value.save_as(path := folder / pending.value.suggested_filename)
        return path
