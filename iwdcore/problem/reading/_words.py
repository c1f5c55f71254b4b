"""What labels say: which name jobs, which machines, and which hold something other than times."""

import re
import unicodedata
from collections.abc import Sequence

_JOB = (
    r"j|jobs?|tasks?|orders?|parts?|products?|items?|lots?|工件|作业|任务|订单|产品|零件|auftrag|auftr[aä]ge|zadani[ea]"
    r"|t[aâ]ches?|tareas?|trabajos?|tarefas?|pekerjaan|работа|деталь|ジョブ"
)
_MACHINE = (
    r"m|mc|m/c|mach|machines?|stages?|(?:work ?)?stations?|work ?cent(?:er|re)s?|operations?|op|process|processors?"
    r"|机器|机床|机台|设备|工序|工位|機器|機械|maschinen?|maszyn[ay]|m[aá]quinas?|macchin[ae]|mesin|станок|машина"
)
_TOOL = r"[车铣刨磨钻镗]床|[abcpt] ?,? ?[ij]"  # one machine among others, so it never heads a column of ids
_ID = r"#|id|no|nr|num|number|index|idx|i|lp|name|label|code|sku|ref|serial|unnamed|s/n|序号|编号|名称|号|名"
_WHEN = r"(?: ?(?:dates?|times?|days?|hours?|mins?|minutes?|by|on|at|in|of|the|jobs?|[dr] ?[ij]|[dijr]))*"
_RESULT_NOUN = (
    r"times?|hours?|mins?|minutes?|bounds?|limits?|orders?|sequences?|solutions?|values?|results?|costs?|known|found"
    r"|rule|algorithm|heuristic|schedule|c ?max"
)
# The first that fits gives the kind. `alike` only begins like the name of a result, as Upper arm and Idle gear do.
_EXTRAS = {
    "due": rf"(?:rel)?due{_WHEN}|deadlines?|d ?j|(?:liefer)?termin|(?:fecha de )?entrega|.*(?:交货期|交期)",
    "release": rf"(?:release|ready|arrival){_WHEN}|r ?j|释放时间|到达时间",
    "fact": r"weights?|priority|w ?j|gewicht|menge|waga|ilość|peso|cantidad|quantity|qty|demand|costs?|price|profit"
    r"|penalty|.*(?:权重|优先级)|数量",
    "total": r"(?:grand |sub ?|row |column )?totals?\b.*|.* total|sums?\b.*|summe|gesamt|suma|razem|somme|итого|σ|∑"
    r"|work ?load|.*(?:合计|总计|小计|总和)|总(?:加工|处理|作业)?(?:时间|工时|值)",
    "mean": r"average\b.*|avg|mean\b.*|median|平均(?:.{0,4}(?:时间|工时|值|解))?",
    "max": r"max|maximum",
    "min": r"min|minimum",
    "finish": r"(?:finish|end) times?",
    "result": rf"(?:best|optimal|optimum|upper|lower|neh|johnson|idle)(?:\b.*\b(?:{_RESULT_NOUN}))?"
    r"|(?:due|release|ready|arrival|completion)\b.*|(?:start|flow) times?|slack|capacity|utili[sz]ation|tardiness"
    r"|lateness|.*\bmakespan\b.*|c ?max|opt|ub|lb|seed|results?|solution|(?:job )?(?:order|sequence)|permutation"
    r"|position|rank|reihenfolge|kolejność|secuencia|notes?|comments?|remarks?|description|source|date"
    r"|.*(?:完工时间|顺序|下界|上界)|(?:最优|最大|最小).{0,4}(?:时间|工时|值|解)|总(?:流程|等待|空闲|拖期|延误).{0,2}|备注|说明|结果",
    "alike": r"(?:best|optimal|optimum|upper|lower|neh|johnson|idle)\b.*|总.{0,4}(?:时间|工时|值|解)",
}
_EXTRA = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _EXTRAS.items()))
_TITLE = (
    r"instance|problem|example|exercise|case|table|data(?: ?set)?|test|week|year|line|shift|lab|group|version|printed"
    r"|exported|generated|created|算例|例|表"
)
_NUMBER_OF = r"(?:number|no\.?|num|nb|#|anzahl|liczba|ilość|n[uú]mero)[ _]?(?:of|der?)?[ _]?"
_JOB_COUNT = rf"(?:{_NUMBER_OF}|n_?)?(?:jobs|tasks|aufträge|zada[nń]|trabajos|tareas)|(?:工件|作业)(?:数量?|个数)|n"
_MACHINE_COUNT = rf"(?:{_NUMBER_OF}|[nm]_?)?(?:machines|maschinen|maszyn|m[aá]quinas)|(?:机器|设备)(?:数量?|台数)|m"
COUNT_WORDS = {"jobs": re.compile(f"{_JOB_COUNT}|个工件"), "machines": re.compile(f"{_MACHINE_COUNT}|台机器")}
_KINDS = {
    kind: re.compile(rf"(?:{words})(?: [a-z]| ?(?:{_ID}))?")
    for kind, words in (("jobs", _JOB), ("machines", f"{_MACHINE}|{_TOOL}"))
}
_DELAYS = {
    "setups": r"\bset[- ]?ups?\b|changeovers?|\bssd\b|\bsdst\b|rüstzeit|przezbroj|(?:准备|调整|切换|换[模型])时间",
    "release": r"\b(?:release|ready|arrival)s?(?: ?(?:dates?|times?)\b|$)|^r ?j$|释放时间|到达时间|就绪时间",
}
_ANSWER = r"answers?|outputs?|(?:best|optimal|optimum|neh)\b.*|solutions?|results?|sequence|wynik|答案|结果|最优解"
_DUE = r"(?:rel)?due\b.*|deadlines?|交货期"
_FIELDS = {
    kind: re.compile(rf"(?:(?:number|num|nb|no|n)(?: of)? ?)?(?:{words})(?: count| names| ids| num)?")
    for kind, words in (("jobs", "jobs?|n|j|工件数?"), ("machines", "machines?|machs?|mchs?|stages?|m|机器数?"))
}
_MAX_CAPTION_WORDS = 6
_MAX_LENGTH = 200


def fold(label: str) -> str:
    return unicodedata.normalize("NFKC", label[:_MAX_LENGTH]).casefold()


def _bare(label: str) -> str:
    """Without units in brackets, emphasis, LaTeX's signs and closing punctuation."""
    return " ".join(re.sub(r"[(\[].*|[_*:=.${}]", " ", fold(label)).split())


def stem(label: str) -> str:
    """`Job_12` gives `job`."""
    return " ".join(re.sub(r"\d+|[-#](?= ?\d)", " ", _bare(label)).split())


def is_numbered(label: str) -> bool:
    return any(map(str.isdecimal, _bare(label)))


def are_kin(label: str, other: str) -> bool:
    """Whether two labels come from one series, like J2 and J3, or B and C."""
    if len(label) == len(other) == 1 and label.isascii() and label.isalpha():
        return other.isalpha()
    return is_numbered(label) and is_numbered(other) and stem(label) == stem(other) != ""


def kind_of(label: str) -> str | None:
    """`jobs` or `machines`, if the label says so."""
    word = stem(label)
    return next((kind for kind, words in _KINDS.items() if words.fullmatch(word)), None)


def common_kind(labels: Sequence[str]) -> str | None:
    kinds = [kind_of(label) for label in labels]
    return next((kind for kind in _KINDS if 2 * kinds.count(kind) > len(kinds)), None)


def corner_kind(corner: str) -> str | None:
    """What a corner cell like `Job` or `job \\ machine` says that the rows are."""
    return kind_of(re.split(r"[\\/|]", corner)[0])


def names_ids(heading: str) -> bool:
    """Whether a column under this heading holds ids or names, and not the times of `Job 1` or `Machine A`."""
    if re.fullmatch(_ID, stem(heading)) and (len(heading) > 1 or heading in "#i"):
        return True
    one_of_many = is_numbered(heading) or re.search(r" [a-z]$|^[a-z]$", _bare(heading))
    return (
        corner_kind(heading) is not None
        and not one_of_many
        and not re.fullmatch(f"(?:{_TOOL})(?: .*|{_ID})?", stem(heading))
    )


def extra_kind(label: str) -> str | None:
    """What a row or column of this name may hold in place of times: a key of `_EXTRAS`."""
    found = None if re.search(r"\d$", words := _bare(label)) else _EXTRA.fullmatch(words)
    return found.lastgroup if found else None


def is_extra(label: str) -> bool:
    return extra_kind(label) is not None


def delay_kind(label: str) -> str | None:
    """`setups` or `release`, if a label or a short caption names such times. They would change the makespan."""
    words = _bare(label).strip("#/% ")
    if len(words.split()) > _MAX_CAPTION_WORDS or re.search(r"\b(?:no|not|without|including|incl)\b|[无不含]", words):
        return None
    return next((kind for kind, pattern in _DELAYS.items() if re.search(pattern, words)), None)


def names_answer(label: str) -> bool:
    """Or due dates: neither changes the makespan."""
    return bool(re.fullmatch(f"{_ANSWER}|{_DUE}", _bare(label)))


def field_words(name: str) -> str:
    """`nbJobs` and `nb_jobs` give `nb jobs`."""
    return _bare(re.sub(r"(?<=[a-z])(?=[A-Z])|-", " ", name[:_MAX_LENGTH]))


def field_kind(name: str) -> str | None:
    """`jobs` or `machines`, if a value of this name counts or lists them."""
    return next((kind for kind, words in _FIELDS.items() if words.fullmatch(field_words(name))), None)


def is_title(label: str) -> bool:
    """Whether a number after this word, as in `Week 14`, is part of a title."""
    return bool(re.fullmatch(_TITLE, _bare(label)))
