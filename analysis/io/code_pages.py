"""Which legacy code page a text is in. Nothing in the file says so, so this is always a guess."""

import re

# The letters beyond ASCII of each language. Names are too short for statistics, but rarely fit two alphabets.
_ALPHABETS = {
    "cp1252": ("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíóúüñ", "àèéìòù", "áàâãçéêíóôõú", "åäöæøé", "àçèéíïòóúü"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıöşüâ\u0307",),
}
_NON_LATIN_PAGES = ["cp1251", "gb18030", "cp932", "cp1253"]
# Signs that stand in units and prose; a power such as ³ never stands before a letter.
_SIGNS = re.compile(r"[\x00-\x7fµ°±²·×\xa0–—‘’“”„«»…€®©™§ºª]|[¹³](?<=[ms].)(?![^\W\d])")


def guess_code_page(raw: bytes) -> tuple[str, bool]:
    """The likeliest page, and whether another would give other letters just as plausibly."""
    worded = b"\n".join(line for line in raw.splitlines() if not line.isascii())[:4000]
    readings = {page: worded.decode(page, "replace") for page in _ALPHABETS}
    fitting = [page for page, text in readings.items() if _fits(text, _ALPHABETS[page])]
    if re.search(rb"[\x80-\xff]{4}", worded) and not fitting:
        return _non_latin_page(worded), True
    is_sure = fitting[:1] == ["cp1252"] and len({readings[page] for page in fitting}) == 1
    return (fitting[0] if fitting else "cp1252"), not is_sure


def _fits(text: str, alphabets: tuple[str, ...]) -> bool:
    letters = set(_SIGNS.sub("", text).lower()) - {"i"}
    return not re.search(r"[^\x00-\x7f]{5}", text) and any(letters <= set(alphabet) for alphabet in alphabets)


def _non_latin_page(worded: bytes) -> str:
    if re.fullmatch(r"[\x00-\x7f가-힣]+", worded.decode("euc_kr", "replace")):
        return "cp949"
    from charset_normalizer import from_bytes

    best = from_bytes(worded, cp_isolation=_NON_LATIN_PAGES).best()
    return best.encoding if best else "cp1252"
