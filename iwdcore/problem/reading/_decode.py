"""Bytes to text. The digits are the same in every code page, so a wrong guess can only spoil names."""

import codecs
import re

from iwdcore._errors import refusal, shown
from iwdcore._texts import Message

ENCODINGS = ("utf-8", "utf-16", "gb18030", "big5", "cp932", "cp949", "cp1250", "cp1251", "cp1252", "mac-roman")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE_BYTES = 20_000


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def _code_page(data: bytes) -> str:
    sample = data[:_SAMPLE_BYTES]
    high = len(re.findall(rb"[\x80-\xff]", sample))
    intact = len(sample.decode(errors="ignore").encode()) - (len(sample) - high)
    if intact >= 6 and 5 * intact >= 4 * high:  # UTF-8 with a stray byte
        return "utf-8"
    if len(re.findall(rb"\x82[\x9f-\xf1]|\x83[\x40-\x96]", sample)) > 1 and _decodes(data, "cp932"):  # kana
        return "cp932"
    # Everyday Chinese characters have a first byte up to D7 and no ASCII byte; accents amid Latin letters do not.
    pairs = re.findall(rb"[\x81-\xfe].", sample)
    everyday = sum(0xA1 <= first <= 0xD7 and second >= 0xA1 for first, second in pairs)
    if 2 * everyday > len(pairs) and _decodes(data, "gb18030"):
        return "gb18030"
    if 2 * sum(map(len, re.findall(rb"[\xc0-\xff]{3,}", sample))) > high:
        return "cp1251"
    if re.search(rb"[a-z][\xa5\xb3\xb9\xbf\x9f][a-z]|[\x8d\x8f\x9d]", sample):  # Polish and Czech letters
        return "cp1250"
    return "cp1252"


def _certain(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE_BYTES:2].count(0), data[1:_SAMPLE_BYTES:2].count(0)
    if abs(even - odd) > min(len(data), _SAMPLE_BYTES) / 6:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8" if _decodes(data, "utf-8") else None


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if its code page is a guess."""
    known = _certain(data) if encoding is None else encoding
    used = _code_page(data) if known is None else known
    try:
        text = data.decode(used, "replace" if known is None else "strict")
        text.encode()  # some codecs let half a surrogate pair through
    except (ValueError, LookupError, TypeError):
        raise refusal("reading.refuse.encoding", encoding=shown(used)) from None
    return text.removeprefix("\ufeff"), [] if known else [Message("reading.encoding.guessed", encoding=used)]
