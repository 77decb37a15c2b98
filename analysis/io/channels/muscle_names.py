"""Muscles by their Latin, English, Romance and German names, and by the abbreviations that mean only one."""

import re

_CALF = r"(gastroc\w*|gastro|gast?|gemel+o|jumeau|jum)"
_MEDIAL = r"(med|medial\w*|int|intern\w*|m)"
_LATERAL = r"(lat|lateral\w*|ext|extern\w*)"
_TRAPEZIUS = r"(trape[zc]\w*|traps?)"
_DELTOID = r"(deltoid\w*|delt)"


def _part(muscle: str, part: str) -> str:
    return rf"{muscle} ?(pars |p )?({part})|({part}) ?{muscle}"


# Key: (names, abbreviations). The first match wins, so a head stands before its muscle.
_OF_LEGS = {
    "tibialis_anterior": (
        r"(tib\w*|tb) ?ant\w*|ant\w* tib\w*|(?<!posterior )(?<!post )tibialis(?! (p|post\w*)\b)|"
        r"jambier ant\w*|胫骨前肌",
        "ta",
    ),
    "gastrocnemius_medialis": (rf"{_CALF} ?(caput )?{_MEDIAL}|(med|medial) ?{_CALF}", "gm mg gcm mgas"),
    "gastrocnemius_lateralis": (rf"{_CALF} ?(caput )?{_LATERAL}|(lat|lateral) ?{_CALF}", "gl lg gcl"),
    "gastrocnemius": (r"gastroc\w*|gastro|gemel+os?|jumeaux?|腓肠肌", "gas gast"),
    "soleus": (r"soleus|soleo|soleaire|比目鱼肌", "sol so"),
    "peroneus_longus": (r"(per|peron\w*|fibul\w*) ?(long\w*|lungo|largo)|long (fibulaire|peronier)", ""),
    "peroneus_brevis": (r"(per|peron\w*|fibul\w*) ?(b|brev\w*|corto)|court (fibulaire|peronier)", ""),
    "rectus_femoris": (r"re[ct]?t\w* ?fem\w*|rec ?fem|droit (femoral|anterieur)|股直肌", "rf"),
    "vastus_medialis": (r"vas(t\w*)? ?(med\w*|intern\w*)|vast[eo] int|股内侧肌", "vm vmo vmed"),
    "vastus_lateralis": (r"vas(t\w*)? ?(lat\w*|ext|extern\w*)|股外侧肌", "vl vlo vlat"),
    "biceps_femoris": (r"bi[cz]\w* ?(f|fem\w*|crural\w*)|股二头肌", "bf bflh"),
    "semitendinosus": (r"semi ?ten\w*|demi tendineux|半腱肌", "st"),
    "adductor_longus": (r"add\w* ?(long\w*|lungo)", ""),
    "tensor_fasciae_latae": (r"tens\w* (\w+ ){0,2}fasc\w*", "tfl"),
    "gluteus_maximus": (r"(glu|glut\w*|g) ?(max\w*|mayor)|grand\w* (gluteo|fessier)|臀大肌", ""),
    "gluteus_medius": (r"(glu|glut\w*|g) ?(med|medius|medio)|medio gluteo|moyen fessier|臀中肌", ""),
}
_OF_TRUNK = {
    "longissimus": (r"longissimus(?! (cap|cerv))", ""),
    "iliocostalis": (r"ilio ?cost\w*", ""),
    "erector_spinae": (r"ere[ct]\w* ?e?spin\w*|(lumbar|thoracic) es|竖脊肌", ""),
    "multifidus": (r"multifid\w*", ""),
    "rectus_abdominis": (r"re[ct]?t\w* ?a[bd]d\w*|腹直肌", ""),
    "trapezius_descendens": (_part(_TRAPEZIUS, r"desc\w*|upper|up|sup|superi\w*"), ""),
    "trapezius_transversalis": (_part(_TRAPEZIUS, r"transv\w*|middle|mid|med|medi\w*|moyen"), ""),
    "trapezius_ascendens": (_part(_TRAPEZIUS, r"asc\w*|lower|low|inf|inferi\w*"), ""),
    "trapezius": (r"trape[zc]\w*|斜方肌", "trap"),
    "sternocleidomastoid": (r"e?sternocl\w*", "scm"),
    "pectoralis_major": (r"pec\w* ?ma[jy]\w*|grand\w* pe[ct]tora\w*|胸大肌", ""),
}
_OF_ARMS = {
    "deltoid_anterior": (_part(_DELTOID, r"ant|anteri\w*|front|clavic\w*"), ""),
    "deltoid_medius": (_part(_DELTOID, r"middle|mid|med|medi\w*|moyen|lat|lateral\w*|acrom\w*"), ""),
    "deltoid_posterior": (_part(_DELTOID, r"post|posteri\w*|rear"), ""),
    "deltoid": (r"deltoid\w*|三角肌", "delt"),
    # A bare `Biceps` is that of the thigh in a gait laboratory.
    "biceps_brachii": (r"bi[cz]\w* ?(br|bra[cq]\w*)|肱二头肌", "bb"),
    "triceps_brachii": (r"(tri[cz]eps|tricep|tricipite)(?! (della )?sur)|tri ?brach\w*|肱三头肌", "tb"),
    "brachioradialis": (r"bra(ch|qu)io ?rad\w*|肱桡肌", "brd"),
    "flexor_carpi_radialis": (r"flex\w* carp\w* rad\w*", "fcr"),
    "flexor_carpi_ulnaris": (r"flex\w* carp\w* (u|uln\w*)", "fcu"),
    "extensor_carpi_radialis": (r"ext\w* carp\w* rad\w*", "ecr ecrl ecrb"),
    "extensor_carpi_ulnaris": (r"ext\w* carp\w* (u|uln\w*)", "ecu"),
    # The long and short ones move the toes.
    "flexor_digitorum": (r"flex\w* (dig|digitorum)(?! (long|brev|prof))|finger ?flexors?", "fds"),
    "extensor_digitorum": (r"ext\w* (dig|digitorum)(?! (long|brev))|finger ?(extensors?|strecker)", "edc"),
    "abductor_pollicis_brevis": (r"abd\w* pol\w* brev\w*", "apb"),
    "first_dorsal_interosseus": (r"(first|1 st) dors\w* inteross\w*|inteross\w* dors\w* (i|1|primus)", "fdi"),
}
_NAMES = _OF_LEGS | _OF_TRUNK | _OF_ARMS
LIMB_PATTERNS = {
    limbs: rf"\b({'|'.join(names for names, _ in muscles.values())})\b"
    for limbs, muscles in (("legs", _OF_LEGS), ("arms", _OF_ARMS))
}
"""What names a muscle of these limbs, in lower-case words. Python and JavaScript both read it."""
# Muscles without a key, groups of muscles, and short forms that fit several: EMG, but the user says of what.
_UNSPECIFIC = re.compile(
    r"\b(ham|hams|hamstrings?|mh|ischio\w*|quads?|quadric\w*|semi ?mem\w*|gracilis|sartorius|vastus|glute\w*|"
    r"perone\w*|tibialis|triceps|bic|bi[cz]eps?|bicipite|adductors?|abductors?|flexors?|extensors?|pronator|supinator|brachialis|"
    r"latissimus|pectoralis|obliquus|serratus|(infra|supra)spinatus|masseter|temporalis|thenar|orbicularis)\b"
)
ABBREVIATIONS = {short: key for key, (_, shorts) in _NAMES.items() for short in shorts.split()}


def find_muscle(words: list[str]) -> str | None:
    # As in `Gastrocnemius muscle - medial part`.
    text = " ".join(word for word in words if word != "muscle")
    for key, (names, _) in _NAMES.items():
        if re.search(rf"\b({names})\b", text):
            return key
    unnumbered = re.sub(r"\b1 st\b", "", text).split()
    found = {ABBREVIATIONS[word] for word in unnumbered if word in ABBREVIATIONS}
    return found.pop() if len(found) == 1 else None


def names_some_muscle(words: list[str]) -> bool:
    return bool(find_muscle(words) or _UNSPECIFIC.search(" ".join(words)))
