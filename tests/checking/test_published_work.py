import dataclasses
import json

import pytest

import hardy
from tests.checking.samples import HANDWORK, found, model, said

VERDICTS = json.loads((HANDWORK / "verdicts.json").read_text())


def marked(name):
    return hardy.check(model(VERDICTS[name]["model"]), HANDWORK / name)


@pytest.mark.parametrize("name", VERDICTS)
def test_verdict_and_first_slip(name):
    report, expected = marked(name).to_dict(), VERDICTS[name]
    assert report["verdict"] == expected["verdict"]
    assert [{key: slip[key] for key in ("row", "column")} for slip in report["slips"][:1]] == (
        [expected["first"]] if "first" in expected else []
    )
    assert "Not marked" not in " ".join(report["notes"])


def test_kruse_has_feet_for_inches():
    result = marked("kruse-4-1-answers.csv")
    first = result.slips[0]
    assert (first.cause, first.found, first.expected) == ("units", 6, pytest.approx(6 / 144))
    assert "144 times too large: feet and inches" in first.message
    assert "counterclockwise" in said(result)


def test_a_misprint_that_is_not_used_has_no_effect():
    result = marked("mathalino-3268-symmetric-three-span.csv")
    assert len(result.slips) == 1
    assert result.to_dict()["carried_forward"] == []
    assert "Effect: none" in said(result)


def test_a_doubled_load_is_one_slip_that_everything_below_inherits():
    result = marked("slip-t-frame-wrong-load.csv")
    report = result.to_dict()
    assert found(result) == [(3, "BC", "load-doubled")]
    assert result.slips[0].expected == -15
    assert {cell["row"] for cell in report["carried_forward"]} == {4, 5, 6}
    assert report["final_moments"]["default"]["BC"] == {"found": -23.43, "expected": pytest.approx(-11.7073, abs=1e-4)}


def test_carrying_to_the_pin_twice_is_one_slip():
    result = marked("slip-carry-over-to-pin.csv")
    assert found(result) == [(5, "CB", "carry-over-to-pin"), (10, "CB", "addition")]
    assert result.to_dict()["slips"][0]["repeated"] == [{"row": 9, "column": "CB"}]


def test_the_result_is_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        marked("two-members-answers.csv").verdict = "slips"


@pytest.mark.parametrize(("given", "work"), [("portal.toml", "work.csv"), (model("portal"), 3)])
def test_arguments_of_the_wrong_kind(given, work):
    with pytest.raises(hardy.InputError, match="This is not"):
        hardy.check(given, work)
