import pytest

import hardy
from tests.checking import samples


@pytest.fixture
def mark(tmp_path):
    """Marks text or bytes against a model: one of the samples by name, a dictionary, or a model itself."""

    def mark(model, work, name="work.csv", **keywords):
        path = tmp_path / name
        path.write_bytes(work.encode() if isinstance(work, str) else work)
        if isinstance(model, str | dict):
            model = samples.model(model) if isinstance(model, str) else hardy.Model.from_dict(model)
        return hardy.check(model, path, **keywords)

    return mark
