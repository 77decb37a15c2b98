"""Muscles by their Latin, English, Romance and German names, and by the abbreviations that mean only one."""

import re

_CALF = r"(gastroc\w*|gastro|gast?|gemel+o|jumeau)"
_MEDIAL = r"(med|medial\w*|intern\w*|m)"
_LATERAL = r"(lat|lateral\w*|extern\w*)"

# Key: (names, abbreviations). The first match wins, so a head stands before its muscle.
_NAMES = {
    "tibialis_anterior": (r"tib\w* ?ant\w*|ant\w* tib\w*|tibialis(?! post)|jambier ant\w*|胫骨前肌", "ta"),
    "gastrocnemius_medialis": (rf"{_CALF} ?(caput )?{_MEDIAL}|(med|medial) ?{_CALF}", "gm mg gcm"),
    "gastrocnemius_lateralis": (rf"{_CALF} ?(caput )?{_LATERAL}|(lat|lateral) ?{_CALF}", "gl lg gcl"),
    "gastrocnemius": (r"gastroc\w*|gastro|gemel+os?|jumeaux?|腓肠肌", "gas gast"),
    "soleus": (r"soleus|soleo|soleaire|比目鱼肌", "sol so"),
    "peroneus_longus": (r"(per|peron\w*|fibul\w*) ?(long\w*|lungo|largo)", ""),
    "peroneus_brevis": (r"(per|peron\w*|fibul\w*) ?(brev\w*|corto)", ""),
    "rectus_femoris": (r"re[ct]?t\w* ?fem\w*|rec fem|droit (femoral|anterieur)|股直肌", "rf"),
    "vastus_medialis": (r"vas(t\w*)? ?(med\w*|intern\w*)|股内侧肌", "vm vmo"),
    "vastus_lateralis": (r"vas(t\w*)? ?(lat\w*|extern\w*)|股外侧肌", "vl"),
    "biceps_femoris": (r"bi[cz]\w* ?(fem\w*|crural)|股二头肌", "bf"),
    "semitendinosus": (r"semi ?tend\w*|半腱肌", "st"),
    "adductor_longus": (r"add\w* ?(long\w*|lungo)", ""),
    "tensor_fasciae_latae": (r"tensor\w* (\w+ )?fasc\w*", "tfl"),
    "gluteus_maximus": (r"(glut\w*|g) ?(max\w*|mayor)|grand\w* (gluteo|fessier)|臀大肌", ""),
    "gluteus_medius": (r"(glut\w*|g) ?(med|medius|medio)|medio gluteo|moyen fessier|臀中肌", ""),
    "erector_spinae": (r"erec\w* ?spin\w*|longissimus|iliocostalis|竖脊肌", ""),
    "multifidus": (r"multifid\w*", ""),
    "rectus_abdominis": (r"re[ct]?t\w* ?a[bd]d\w*|腹直肌", ""),
    "trapezius": (r"trape[zc]\w*|斜方肌", "trap"),
    "sternocleidomastoid": (r"e?sternocl\w*", "scm"),
    "pectoralis_major": (r"pec\w* ?ma[jy]\w*|grand\w* pe[ct]tora\w*|胸大肌", ""),
    "deltoid": (r"deltoid\w*|三角肌", "delt"),
    "biceps_brachii": (r"bi[cz]eps\w*|bicep|bicipite|肱二头肌", "bb bic"),
    "triceps_brachii": (r"(tri[cz]eps|tricep|tricipite)(?! sur)|肱三头肌", "tb"),
    "brachioradialis": (r"bra(ch|qu)io ?rad\w*|肱桡肌", "brd"),
    "flexor_carpi_radialis": (r"flex\w* carp\w* rad\w*", "fcr"),
    "flexor_carpi_ulnaris": (r"flex\w* carp\w* uln\w*", "fcu"),
    "extensor_carpi_radialis": (r"ext\w* carp\w* rad\w*", "ecr ecrl ecrb"),
    "extensor_carpi_ulnaris": (r"ext\w* carp\w* uln\w*", "ecu"),
    # The long and short ones move the toes.
    "flexor_digitorum": (r"flex\w* (dig|digitorum)(?! (long|brev|prof))|finger ?flexors?", "fds"),
    "extensor_digitorum": (r"ext\w* (dig|digitorum)(?! (long|brev))|finger ?(extensors?|strecker)", "edc"),
    "abductor_pollicis_brevis": (r"abd\w* pol\w* brev\w*", "apb"),
    "first_dorsal_interosseus": (r"(first|1 st) dors\w* inteross\w*|inteross\w* dors\w* (i|1|primus)", "fdi"),
}
ABBREVIATIONS = {short: key for key, (_, shorts) in _NAMES.items() for short in shorts.split()}


def find_muscle(words: list[str]) -> str | None:
    text = " ".join(words)
    for key, (names, _) in _NAMES.items():
        if re.search(rf"\b({names})\b", text):
            return key
    found = {ABBREVIATIONS[word] for word in words if word in ABBREVIATIONS}
    return found.pop() if len(found) == 1 else None
