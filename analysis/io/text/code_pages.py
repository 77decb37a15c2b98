"""Which legacy code page a text is in. Nothing in the file says so, so this is always a guess."""

import re

# The letters beyond ASCII of each language. Names are too short for statistics, but rarely fit two alphabets.
_ALPHABETS = {
    "cp1252": ("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíóúüñ", "àèéìòù", "áàâãçéêíóôõú", "åäöæøé", "àçèéíïòóúü"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıöşüâ\u0307",),
}
# Signs that stand in units and prose; a power such as ³ never stands before a letter.
_SIGNS = re.compile(r"[\x00-\x7fµ°±²·×\xa0–—‘’“”„«»…€®©™§ºª]|[¹³](?<=[ms].)(?![^\W\d])")


def guess_code_page(raw: bytes) -> tuple[str, bool]:
    """The likeliest page, and whether another would give other letters just as plausibly."""
    worded = b"\n".join([line for line in raw.splitlines() if not line.isascii()][:200])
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
    def fits(page: str, letters: str) -> bool:
        text = _SIGNS.sub(" ", worded.decode(page, "replace"))
        return bool(re.fullmatch(f"[ {letters}]+", text)) and all(
            w.isupper() or w[1:] == w[1:].lower() for w in text.split()
        )

    if fits("euc_kr", "가-힣"):
        return "cp949"
    if alphabetic := [page for page, letters in (("cp1251", "Ё-ќҐґ№"), ("cp1253", "Ά-ώ")) if fits(page, letters)]:
        from charset_normalizer import from_bytes

        best = from_bytes(worded, cp_isolation=alphabetic).best()
        return best.encoding if best else alphabetic[0]
    # The everyday part of the Chinese page comes first: the whole of it takes nearly any bytes.
    for strict, page in (("gb2312", "gb18030"), ("cp932", "cp932"), ("gb18030", "gb18030")):
        if "\ufffd" not in worded.decode(strict, "replace"):
            return page
    return "cp1252"
