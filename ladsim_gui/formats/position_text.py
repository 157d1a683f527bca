"""Reads a position as people type or paste it. What could mean two places is refused, never guessed."""

import re
import unicodedata
from collections.abc import Iterator

from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.formats.errors import InputError

LIMIT_CHARACTERS = 20_000
EXAMPLES = "54 20.5N 020 10.2W, 5420N02010W or 54.342, -20.170"

# Before NFKC, which would turn the ordinal sign into a letter and the ring into a space.
_MARKS = str.maketrans(
    dict.fromkeys("º˚*", "°")
    | dict.fromkeys("′’‘´`ʹ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("()[]\u200b\u200e\u200f\ufeff", " ")
)
_SPELT_OUT = (
    (r"\b(N)ORTH\b|\b(S)OUTH\b|\b(E)AST\b|\b(W)EST\b", r"\1\2\3\4"),
    (r"(?<=\d) *DEG(?:REES?)?\b", "°"),
    (r"(?<=\d) *MIN(?:UTES?)?\b", "'"),
    (r"(?<=\d) *SEC(?:ONDS?)?\b|''", '"'),
)
_NUMBER = r"\d+(?:\.\d+)?"
_ANGLE = re.compile(
    rf"""({_NUMBER})\ *°?(?:(?<!\d)[ :-]*|[ :-]+|$)
        (?:({_NUMBER})\ *'?(?:(?<!\d)[ :-]*|[ :-]+|$)
        (?:({_NUMBER})\ *"?)?)?""",
    re.VERBOSE,
)
_LETTERS_AFTER = re.compile(r"([^NSEW]+)([NSEW])(?:[ ,;/]|-(?= ))*([^NSEW]+)([NSEW])")
_LETTERS_BEFORE = re.compile(r"([NSEW])([^NSEW]+)([NSEW])([^NSEW]+)")
_LABEL = re.compile(r"""["']?\b(LAT|LON|LNG)(?:G|ITUDE|GITUDE)?(?![A-Z])["']?\.? *[:=]?""")
_WORD = re.compile(r"[^\W\d_]{2,}|[^\W\d_NSEW]")
# A SIT 185 can hold several positions. The beacon's own is the finest, so it comes first.
_SIT_185_SOURCES = ("ENCODED|GNSS", "CONFIRMED|RESOLVED|MCC REFERENCE", "DOA")


class _UnreadableError(Exception):
    """The reason alone; the caller adds what was typed."""


def parse_position(text: str) -> Position:
    """Takes a bare position, or a line or a whole message that holds one."""
    shown = " ".join(text[:200].split())
    if not text.strip():
        raise InputError(f"Give a position, such as {EXAMPLES}")
    try:
        if len(text) > LIMIT_CHARACTERS:
            raise _UnreadableError("it is too long; paste only the line with the position")
        return _read(_normalised(text))
    except _UnreadableError as reason:
        raise InputError(f"'{shown if len(shown) <= 48 else shown[:47] + '…'}': {reason}") from None


def _normalised(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.translate(_MARKS)).upper()
    text = re.sub(
        r"(\d)D *([\d.]+)M *([\d.]+)S(?= *[NSEW])", r"""\1°\2'\3" """, re.sub(r"[^\S\r\n]+", " ", text)
    )
    for pattern, replacement in _SPELT_OUT:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def _read(text: str) -> Position:
    line = " ".join(text.split()).rstrip(".")
    if _WORD.search(_LABEL.sub("", line)):
        return _from_message(text)
    if not _LABEL.search(line):
        return _bare(line)
    before, *labelled = _LABEL.split(line)
    values = {
        label: value.strip(" ,;/{}") for label, value in zip(labelled[::2], labelled[1::2], strict=True)
    }
    latitude = values.pop("LAT", None)
    if before.strip(" {") or len(labelled) != 4 or latitude is None or not values:
        raise _UnreadableError("label one latitude and one longitude")
    if re.search("[EW]", latitude):
        raise _UnreadableError("a latitude is N or S")
    return _bare(f"{latitude}; {values.popitem()[1]}")


def _candidates(line: str) -> Iterator[str]:
    """The stretches between words that look like a position."""
    # Digits stuck to a word, as in a call sign, may or may not be degrees. The mark has them refused.
    for run in _WORD.split(re.sub(r"(?<=[A-Z]{2})(?=\d)", "…", _LABEL.sub(" ", line))):
        run = re.sub(r"^(?:[ :=,;/.]|-(?= ))+", "", run)
        match = _LETTERS_AFTER.match(run) or _LETTERS_BEFORE.match(run)
        if match and re.search("[NS]", match[0]) and re.search("[EW]", match[0]):
            first, second = (len(re.findall(_NUMBER, part)) for part in match.groups() if part not in "NSEW")
            if match.re is _LETTERS_BEFORE and 0 < first < second:
                raise _UnreadableError("it is not clear where the position ends; paste it alone")
            if first and second:
                yield match[0].rstrip(" .,;")


def _from_message(text: str) -> Position:
    found = [(line, run) for line in text.splitlines() for run in _candidates(line)]
    for source in _SIT_185_SOURCES:
        if preferred := [(line, run) for line, run in found if re.search(rf"\b(?:{source})\b", line)]:
            found = preferred
            break
    positions = {_bare(run) for _, run in found}
    if len(positions) > 1:
        raise _UnreadableError(f"it holds {len(positions)} positions; paste only the one you mean")
    if not positions:
        raise _UnreadableError(f"no position with N or S and E or W was found; write it as {EXAMPLES}")
    return positions.pop()


def _bare(text: str) -> Position:
    if not re.search("[NSEW]", text):
        latitude, longitude = _halves(text)
        return Position(_signed_deg(latitude, "latitude"), _signed_deg(longitude, "longitude"))
    if match := _LETTERS_AFTER.fullmatch(text):
        parts = {match[2]: match[1], match[4]: match[3]}
    elif match := _LETTERS_BEFORE.fullmatch(text):
        parts = {match[1]: re.sub(r"(?:[ ,;/]|- )+$", "", match[2]), match[3]: match[4]}
    else:
        raise _UnreadableError("give N or S and E or W, both before their numbers or both after")
    angles_deg = {}
    for letter, part in parts.items():
        if part.strip().startswith(("-", "+")):
            raise _UnreadableError(f"it has both a sign and the letter {letter}; give one or the other")
        axis = "latitude" if letter in "NS" else "longitude"
        angles_deg[axis] = _angle_deg(_unpacked(part.strip(), axis), axis) * (-1 if letter in "SW" else 1)
    if len(angles_deg) < 2:
        raise _UnreadableError("one part must be N or S, and the other E or W")
    return Position(angles_deg["latitude"], angles_deg["longitude"])


def _halves(text: str) -> list[str]:
    """Latitude and longitude where no letter parts them."""
    if re.fullmatch(r"[-+]?\d+,\d+", text):
        raise _UnreadableError("this is one number with a decimal comma, or two; put a space after the comma")
    for separator in (r"[;/]", r", | ,", r",(?=[-+])", r" (?=[-+]?[\d.,]+ ?°)", r" (?=[-+]\d)", " ", ","):
        if len(halves := [half.strip() for half in re.split(separator, text)]) == 2 and all(halves):
            if separator == " " and "°" in halves[0]:
                break
            return halves
    if re.fullmatch(r"""[-+]?[\d.]+(?: ?°[\d. '"]*)?""", text):
        raise _UnreadableError("give both a latitude and a longitude")
    raise _UnreadableError("it is not clear where the latitude ends; add N or S and E or W")


def _signed_deg(text: str, axis: str) -> float:
    sign = -1 if text.startswith("-") else 1
    return sign * _angle_deg(re.sub(r"^[-+] ?", "", text), axis)


def _unpacked(text: str, axis: str) -> str:
    """Parts the digits of 5420 or 0201030, whose count says which are degrees."""
    width = 2 if axis == "latitude" else 3
    match = re.fullmatch(r"(\d+)([.,]\d+)?", text)
    if not match or len(match[1]) <= width:
        return text
    digits = match[1]
    if len(digits) - width not in (2, 4):
        forms = f"{'D' * width}MM or {'D' * width}MMSS"
        raise _UnreadableError(f"the {axis} {text[:24]} could be read in two ways; write it as {forms}")
    return f"{digits[:width]} {digits[width : width + 2]} {digits[width + 2 :]}".strip() + (match[2] or "")


def _angle_deg(text: str, axis: str) -> float:
    match = _ANGLE.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", text))
    if not match:
        raise _UnreadableError(f"the {axis} {text[:24]} is not degrees, minutes and seconds")
    parts = [part for part in match.groups() if part]
    if any("." in part for part in parts[:-1]):
        raise _UnreadableError(f"only the last number of the {axis} can have decimals")
    for part, unit in zip(parts[1:], ("minutes", "seconds"), strict=False):
        if float(part) >= 60:
            raise _UnreadableError(f"the {axis} has {part} {unit}, and they must be under 60")
    angle_deg = sum(float(part) / 60.0**place for place, part in enumerate(parts))
    limit_deg = 90 if axis == "latitude" else 180
    if angle_deg > limit_deg:
        hint = "; latitude comes first" if axis == "latitude" and angle_deg <= 180 else ""
        raise _UnreadableError(f"a {axis} cannot be more than {limit_deg}°{hint}")
    return angle_deg
