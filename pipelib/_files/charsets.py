"""Guessing a text's encoding, and saying so where the guess may be wrong."""

import codecs
import re
from itertools import islice

from pipelib._base.checks import caution

MARKS = {  # UTF-32's mark begins with UTF-16's, so it comes before it
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
FOREIGN = re.compile(r"[^\x00-\x7f]")
# What Western, Central European and Turkish Windows all spell alike is safe.
UNSAFE = re.compile(
    r"[^\x00-\x7fáâäçéëíîóôöúüßÁÂÄÇÉËÍÎÓÔÖÚÜ°µ±²³·×€–—‘’“”\xa0]"
    r"|[a-z][±²³“”\xa0][a-z]|(?<!\w)[À-ÿ]{2}"
)
GARBLED = re.compile(r"(?<!\w)[À-ÿ]{3,}(?!\w)")  # no word has only accented letters
ADVICE = (
    "save the file as UTF-8, or name its encoding with --encoding (encoding= in "
    "Python), such as cp1252 (Western), cp1250 (Central European), cp1251 (Cyrillic), "
    "cp1253 (Greek), cp1254 (Turkish), cp949 (Korean), gbk or shift_jis"
)


def first_foreign(text: str) -> list[str]:
    """Enough of the characters beyond ASCII to judge by."""
    return [match[0] for match in islice(FOREIGN.finditer(text), 2000)]


def looks_korean(data: bytes) -> bool:
    """Whether `data` is cp949, and not Western text that happens to decode as it.

    "°C" in cp1252 is a valid but very rare Hangul syllable in cp949. Everyday Korean
    keeps to the symbols and syllables of KS X 1001, whose bytes are all above 0xA0.
    """
    try:
        pairs = [c.encode("cp949") for c in first_foreign(data.decode("cp949"))]
    except UnicodeDecodeError:
        return False
    common = sum(0xA1 <= lead <= 0xC8 and trail >= 0xA1 for lead, trail in pairs)
    return 2 * common > len(pairs)


def is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark states."""
    return next((name for mark, name in MARKS.items() if data.startswith(mark)), None)


def guess_encoding(data: bytes) -> str:
    """The likeliest encoding of a text that has no byte-order mark."""
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if is_utf8(data):
        return "utf-8"
    if looks_korean(data):
        return "cp949"
    # Excel's "CSV (Macintosh)" and "CSV (MS-DOS)" show in their degree signs.
    if re.search(rb"\xa1[CF]\b", data):
        return "mac-roman"
    if re.search(rb"\xf8[CF]\b", data):
        return "cp850"
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"


def is_odd_in_korean(letter: str) -> bool:
    """Whether a letter is hanja or kana, or a syllable that names and terms avoid.

    Chinese and Japanese decode as cp949 too, but into all syllables alike.
    """
    if not "가" <= letter <= "힣":
        return letter.isalpha() and letter > "\u0400"
    first, rest = divmod(ord(letter) - ord("가"), 588)
    tense, last = first in (1, 4, 8, 10, 13), rest % 28
    return tense or last not in (0, 1, 4, 8, 16, 17, 21)  # none, ㄱ, ㄴ, ㄹ, ㅁ, ㅂ, ㅇ


def check_guess(text: str, name: str, encoding: str, *, strict: bool) -> None:
    """Show a word that another encoding would spell otherwise, if there is one.

    If `strict`, a word that is certainly garbled is refused.
    """
    if encoding.startswith("utf"):
        return
    if garbled := GARBLED.search(text):
        place = garbled.start()
    elif encoding == "cp949":
        letters = first_foreign(text)
        odd = list(filter(is_odd_in_korean, letters))
        place = text.index(odd[0]) if 10 * len(odd) > len(letters) else -1
    else:
        place = unsafe.start() if (unsafe := UNSAFE.search(text)) else -1
    if place < 0:
        return
    line = text.count("\n", 0, place) + 1
    before = re.split(r"[\n,;\t]", text[max(0, place - 15) : place])[-1]
    word = before + re.split(r"[\n,;\t]", text[place : place + 25])[0]
    guess = f"{name}, line {line}: the encoding is guessed to be {encoding}"
    if strict and garbled:
        raise ValueError(f"{guess}, which garbles a word as {word!r}; {ADVICE}")
    caution(f"{guess}, which gives {word!r}. If that is wrong, {ADVICE}")
