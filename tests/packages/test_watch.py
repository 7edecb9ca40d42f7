"""The pause between polls is where these tests save their files, so none of them waits on a clock."""

import os
from functools import partial
from pathlib import Path

import pytest

from hardy.output import watch as watching
from tests.packages.files import beam, has_colour, logo, text, write


@pytest.fixture
def watch(run, monkeypatch):
    """Runs a command with --watch. Each step is taken once the one before has had three polls; then comes Ctrl+C."""

    def watch(line, *steps):
        polls = iter([action for step in steps for action in (step, None, None)])

        def pause(seconds):
            action = next(polls, KeyboardInterrupt)
            if action is KeyboardInterrupt:
                raise KeyboardInterrupt
            if action:
                action()

        monkeypatch.setattr(watching, "watch", partial(watching.watch, pause=pause))
        return run(f"{line} --watch")

    return watch


def test_a_save_rewrites_the_sheet_and_an_error_keeps_the_last_good_one(watch):
    seen = []

    def look():
        seen.append(Path("a.pdf").read_bytes())

    done = watch(
        "sheet a.toml",
        look,
        lambda: write("a.toml", beam("Second")),
        look,
        lambda: write("a.toml", beam("Broken", more="suports = 1")),
        look,
        lambda: os.remove("a.toml"),
        lambda: write("a.toml", beam("Mended")),
    )
    assert done.exit_code == 0 and done.stdout.count("Wrote a.pdf") == 3
    assert seen[0] != seen[1] == seen[2] and "Mended" in text("a.pdf")
    assert "a.toml, line 5" in done.stderr and done.stdout.count("a.pdf is from an earlier save") == 2


def test_it_follows_a_package_to_files_that_are_not_there_yet(watch):
    write("p.toml", 'models = ["a.toml"]')
    done = watch(
        "sheet p.toml",
        lambda: write("p.toml", 'models = ["a.toml", "c.toml"]\ntemplate = "t.toml"'),
        lambda: write("c.toml", beam("Gamma")),
        lambda: write("t.toml", 'logo = "logo.png"'),
        lambda: logo("logo.png"),
        lambda: write("b.toml", beam("Not in the package")),
        lambda: (logo("new.png", "blue"), os.replace("new.png", "logo.png")),
    )
    assert (done.stdout.count("Wrote"), done.stdout.count("Nothing written")) == (3, 3)
    assert "2 Gamma" in text("p.pdf") and has_colour("p.pdf", 0, (0, 0, 255))


def test_a_failed_check_does_not_end_it(watch, spoil_beta):
    done = watch("sheet b.toml", lambda: write("b.toml", beam("Sound again")))
    assert done.stderr.count("FAILED") == 1 and "Checks pass" in text("b.pdf")


def test_a_save_during_the_work_is_not_lost(run):
    read = []

    def work(inputs):
        read.append(inputs.read("a.toml").text)
        if len(read) == 2:
            raise KeyboardInterrupt
        write("a.toml", "saved meanwhile")

    polls = iter(range(5))
    with pytest.raises(KeyboardInterrupt):
        watching.watch(work, lambda seconds: next(polls))
    assert read[1] == "saved meanwhile"


@pytest.mark.parametrize("flag", ["-o a.docx", "--template raport", "--decimals 99"])
def test_what_no_save_could_mend_ends_it_at_once(watch, flag):
    done = watch(f"sheet a.toml {flag}")
    assert done.exit_code == 2 and "Watching" not in done.stdout
