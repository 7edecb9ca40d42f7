"""The kinds of value that a TOML file may hold. Each reads itself and describes itself as JSON Schema."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import date, time
from numbers import Integral, Real
from typing import Any, Literal

from hardy.errors import InputError, Problem, nearest_word
from hardy.model.source import KeyPath, Source
from hardy.model.units import Dimension, QuantityError, Units, read_quantity

LARGEST, SMALLEST = 1e30, 1e-30
# TOML puts a key into whichever table was opened last.
_TOP_KEYS = ("format", "title", "notes", "units")


class Reading:
    """Collects every problem in one file, so that they can all be reported at once."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.units = Units("kN", "m")
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self._spoiled: set[KeyPath] = set()

    def refuse(self, path: KeyPath, cause: str, remedy: str) -> None:
        if len(path) > 1 and path[-1] in _TOP_KEYS:
            remedy = f"{path[-1]} belongs at the top of the file, above the first [table]."
        self._spoiled.update(path[:size] for size in range(len(path) + 1))
        self.problems.append(self.source.problem(path, cause, remedy))
        if len(self.problems) == 100:
            self.finish()

    def warn(self, path: KeyPath, cause: str, remedy: str) -> None:
        self.warnings.append(str(self.source.problem(path, cause, remedy)))

    def require_format(self, version: object, known: int) -> None:
        """A file from a newer hardy is refused for that alone, and not for each key that is new."""
        if isinstance(version, int) and known < version < 1_000_000:
            cause = f"The file is in format {version}, and this hardy reads format {known}."
            raise InputError(self.source.problem(("format",), cause, "Install a newer hardy."))

    def sound(self, *path: str | int) -> bool:
        """Whether everything at and below `path` has been read without a problem."""
        return path not in self._spoiled

    def finish(self) -> None:
        if self.problems:
            raise InputError(sorted(dict.fromkeys(self.problems), key=lambda problem: problem.line or 0))


class Field(ABC):
    """`read` returns the clean value, or None after refusing it."""

    @abstractmethod
    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any: ...

    @abstractmethod
    def schema(self) -> dict[str, Any]: ...


def _shown(raw: Any) -> str:
    if isinstance(raw, str):
        return f'"{raw[:40]}"'
    if isinstance(raw, Mapping | list | tuple):
        return "a table" if isinstance(raw, Mapping) else f"a list of {len(raw)}"
    return "that number" if _is_vast(raw) else str(raw).lower()[:40]


def _label(key: Any) -> str:
    """A dictionary, unlike a file, may have keys that are not text."""
    return key if isinstance(key, str) else _shown(key)


def _is_vast(raw: Any) -> bool:
    """Python refuses to print an integer of several thousand digits."""
    return isinstance(raw, int) and abs(raw) > LARGEST


class Quantity(Field):
    def __init__(self, dimension: Dimension, sign: Literal["any", "positive", "not negative"] = "any") -> None:
        self.dimension, self.sign = dimension, sign

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if isinstance(raw, str):
            try:
                raw = read_quantity(raw, self.dimension, reading.units)
            except QuantityError as error:
                return reading.refuse(path, error.cause, error.remedy)
        if isinstance(raw, bool) or not isinstance(raw, float | int | Real):
            remedy = f'Write a number, or text like "{self.dimension.example}".'
            return reading.refuse(path, f"Expected {self.dimension.name}, not {_shown(raw)}.", remedy)
        size: Any = abs(raw)
        if not size <= LARGEST or (0 < size < SMALLEST and self.sign == "positive"):
            cause = f"The number must be finite, and between {SMALLEST:g} and {LARGEST:g} in size."
            return reading.refuse(path, cause, "Check its exponent.")
        value = float(raw) if size >= SMALLEST else 0.0
        if (self.sign == "positive" and value <= 0) or (self.sign == "not negative" and value < 0):
            need = "greater than zero" if self.sign == "positive" else "zero or more"
            return reading.refuse(path, f"{value:g} is not allowed here.", f"Give a value that is {need}.")
        return value

    def schema(self) -> dict[str, Any]:
        bound = {"any": {}, "positive": {"exclusiveMinimum": 0}, "not negative": {"minimum": 0}}[self.sign]
        about = f'{self.dimension.name}: a number in the units of the file, or like "{self.dimension.example}"'
        return {"type": ["number", "string"], "description": about, **bound}


class Integer(Field):
    def __init__(self, least: int, most: int) -> None:
        self.least, self.most = least, most

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        whole = isinstance(raw, Integral) or (isinstance(raw, float) and raw.is_integer())
        if whole and not isinstance(raw, bool) and self.least <= raw <= self.most:
            return int(raw)
        remedy = f"Give a whole number from {self.least} to the limit of {self.most}."
        remedy = f"Write {self.most}." if self.least == self.most else remedy
        return reading.refuse(path, f"{_shown(raw)} is not allowed here.", remedy)

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": self.least, "maximum": self.most}


class Flag(Field):
    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if isinstance(raw, bool):
            return raw
        return reading.refuse(path, f"Expected true or false, not {_shown(raw)}.", "Write it without quotes.")

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


class Text(Field):
    """Free text. Numbers and dates are taken as written, since job numbers and dates often lack quotes."""

    def __init__(self, longest: int = 300) -> None:
        self.longest = longest

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if not isinstance(raw, str | int | float | date | time) or isinstance(raw, bool) or _is_vast(raw):
            return reading.refuse(path, f"Expected text, not {_shown(raw)}.", "Give one name or text, in quotes.")
        text = str(raw)
        if not text.isprintable():
            text = "".join(c if c == "\n" or c.isprintable() else " " for c in text)
        text = text.strip()
        if len(text) > self.longest:
            return reading.refuse(path, f"The text passes the limit of {self.longest} characters.", "Shorten it.")
        return text

    def schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "maxLength": self.longest}


class Name(Text):
    def __init__(self) -> None:
        super().__init__(40)

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        name = super().read(raw, path, reading)
        if name == "":
            return reading.refuse(path, "The name is empty.", "Give it at least one letter or digit.")
        return name and name.replace("\n", " ")


class Choice(Field):
    def __init__(self, *words: str, aliases: Mapping[str, str] | None = None) -> None:
        self.words = words
        self._by_folded = {word.casefold(): word for word in words} | dict(aliases or {})

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if isinstance(raw, str):
            folded = "-".join(raw.replace("_", " ").replace("-", " ").casefold().split())
            if folded in self._by_folded:
                return self._by_folded[folded]
        remedy = nearest_word(raw if isinstance(raw, str) else "", self.words)
        return reading.refuse(path, f"{_shown(raw)} is not one of the choices here.", remedy)

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.words)}


class Row(Field):
    """A list of fixed length, such as [x, y]."""

    def __init__(self, shape: str, *items: Field) -> None:
        self.shape, self.items = shape, items

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if not isinstance(raw, list | tuple) or len(raw) != len(self.items):
            remedy = f"Write {self.shape}."
            if isinstance(raw, list | tuple) and len(raw) > len(self.items):
                remedy += " A decimal comma splits a number in two: use a decimal point."
            return reading.refuse(path, f"Expected {len(self.items)} values, not {_shown(raw)}.", remedy)
        return tuple(item.read(raw[i], (*path, i), reading) for i, item in enumerate(self.items))

    def schema(self) -> dict[str, Any]:
        size = len(self.items)
        items = [item.schema() for item in self.items]
        return {"type": "array", "prefixItems": items, "minItems": size, "maxItems": size}


class ListOf(Field):
    def __init__(self, item: Field, most: int, least: int = 0) -> None:
        self.item, self.most, self.least = item, most, least

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if not isinstance(raw, list | tuple):
            double = isinstance(raw, Mapping) and len(path) == 1
            remedy = f"Start each one with [[{path[0]}]]." if double else "Put it in square brackets."
            return reading.refuse(path, f"Expected a list, not {_shown(raw)}.", remedy)
        if not self.least <= len(raw) <= self.most:
            remedy = f"Give from {self.least} to the limit of {self.most}."
            return reading.refuse(path, f"The list has {len(raw)} items.", remedy)
        return [self.item.read(item, (*path, i), reading) for i, item in enumerate(raw)]

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": self.item.schema(), "minItems": self.least, "maxItems": self.most}


class Either(Field):
    """A single value, or the list or table that says more."""

    def __init__(self, single: Field, compound: Field) -> None:
        self.single, self.compound = single, compound

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        field = self.compound if isinstance(raw, Mapping | list | tuple) else self.single
        return field.read(raw, path, reading)

    def schema(self) -> dict[str, Any]:
        return {"anyOf": [self.single.schema(), self.compound.schema()]}


class Record(Field):
    """A table with known keys, which may be written in any case."""

    def __init__(self, fields: Mapping[str, Field], required: tuple[str, ...] = ()) -> None:
        self.fields, self.required = fields, required
        self._by_folded = {key.casefold(): key for key in fields}

    def key_for(self, written: object) -> str | None:
        return self._by_folded.get("_".join(_label(written).casefold().replace("-", " ").split()))

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if not isinstance(raw, Mapping):
            example = f"{{ {next(iter(self.fields))} = ... }}"
            return reading.refuse(path, f"Expected a table, not {_shown(raw)}.", f"Write it like {example}.")
        values: dict[str, Any] = {}
        for written, value in raw.items():
            key = written if written in self.fields else self.key_for(written)
            if key is None:
                remedy = nearest_word(_label(written), self.fields)
                reading.refuse((*path, _label(written)), f"{_shown(written)} is not a key here.", remedy)
            elif key in values:
                reading.refuse((*path, written), f"{key} is given twice.", "Remove one of them.")
            else:
                values[key] = self.fields[key].read(value, (*path, key), reading)
        for key in self.required:
            if key not in values:
                reading.refuse((*path, key), f"{key} is missing.", "Add it.")
        return values

    def schema(self) -> dict[str, Any]:
        properties = {key: field.schema() for key, field in self.fields.items()}
        required = {"required": list(self.required)} if self.required else {}
        return {"type": "object", "properties": properties, "additionalProperties": False, **required}


class Named(Field):
    """A table whose keys are the user's own names."""

    def __init__(self, item: Field, most: int) -> None:
        self.item, self.most = item, most

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if not isinstance(raw, Mapping):
            return reading.refuse(path, f"Expected a table, not {_shown(raw)}.", "Write name = value for each.")
        if len(raw) > self.most:
            cause = f"There are {len(raw)}, and the limit is {self.most}."
            return reading.refuse(path, cause, "Split the model into smaller ones.")
        values: dict[str, Any] = {}
        for written, value in raw.items():
            name = _NAME.read(written, (*path, _label(written)), reading)
            if name in values:
                reading.refuse((*path, _label(written)), f'"{name}" is given twice.', "Rename one of them.")
            elif name:
                values[name] = self.item.read(value, (*path, name), reading)
        return values

    def schema(self) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": self.item.schema(), "maxProperties": self.most}


_NAME = Name()
