"""Titles and words as they are compared: without case, accents, spaces or punctuation."""

import re
import unicodedata
from functools import lru_cache
from typing import Any

_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")
_WORD = re.compile(r"[^\W_]+")
_CASE_CHANGE = re.compile(r"(?<=[a-z])(?=[A-Z])")
# Letters whose stroke or missing dot Unicode does not take for an accent.
_PLAIN_LETTERS = str.maketrans("łđø\u0131", "ldoi")


def words_of(title: str) -> list[str]:
    spaced = _CASE_CHANGE.sub(" ", unicodedata.normalize("NFKD", title.replace("°", "")))
    bare = "".join(c for c in spaced.casefold() if not unicodedata.category(c).startswith("M"))
    return _WORD.findall(bare.translate(_PLAIN_LETTERS))


def without_brackets(title: str) -> str:
    return _BRACKETS.sub(" ", unicodedata.normalize("NFKC", title))


@lru_cache(maxsize=2000)  # Each detector goes through the same titles.
def title_key(title: str) -> str:
    return "".join(words_of(title))


def same_title(first: str, second: str) -> bool:
    """As a user would type it: in any letter case, with spaces as they come."""
    plain = (unicodedata.normalize("NFC", title).casefold().split() for title in (first, second))
    return next(plain) == next(plain)


def by_key(words_by_meaning: dict[Any, str]) -> dict[str, Any]:
    """The meaning of each word, from the words of each meaning."""
    return {
        title_key(word): meaning
        for meaning, words in words_by_meaning.items()
        for word in words.split()
    }
