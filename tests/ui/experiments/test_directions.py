"""Over random studies, no sentence in either language points another way than the numbers.

The test reads the finished sentences, works the means out by itself, and knows what each phrase claims.
"""

import re
from collections import Counter

import numpy as np
import pandas as pd
import pytest
import streamlit as st

import iwdcore as iwd
from iwdcore._texts import translate
from iwdcore.lessons._findings import ARMS, COMPARISONS, Findings
from iwdcore.studies._study import ABLATION
from iwdcore.ui.experiments._headline import headline, verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._setup import read_setup
from iwdcore.ui.frame.state._link import Link

STUDIES = 60
INSTANCES = ("car1", "car2", "car3")
NUMBER = r"(\d+\.\d\d)"
# The first of the two that are compared has the lower error (-1), or the higher (1).
LEADS = {
    "en": {
        -1: rf"is better than .*, by (?:under )?{NUMBER} points",
        1: rf"is worse than .*, by (?:under )?{NUMBER} points",
    },
    "zh": {-1: rf"显著优于.*平均误差低 ?(?:不到 )?{NUMBER}", 1: rf"显著差于.*平均误差高 ?(?:不到 )?{NUMBER}"},
}
PLACES = {
    "en": {-1: r"is ahead on (.*?\))\.", 1: r"is behind on (.*?\))\.", 0: r"is level on (.*?)\."},
    "zh": {-1: "领先的算例：(.*?)。", 1: "落后的算例：(.*?)。", 0: "持平的算例：(.*?)。"},
}
# A phrase in each language, and the arms of which it says that the first has the lower error.
ABLATION_CLAIMS = [
    ("Mutation does the work", "起作用的是变异", "iwd", "soil_only"),
    ("both help", "都有帮助", "iwd", "soil_only"),
    ("both help", "都有帮助", "iwd", "blind"),
    ("The soil does the work", "起作用的是泥土", "iwd", "blind"),
    ("Soil does help", "泥土便有了用处", "learning", "blind"),
    ("does harm", "反而有害", "blind", "learning"),
]
FINDINGS_CLAIMS = [
    ("and the soil helps", "泥土确实有用", "iwd", "blind"),
    ("Yes, ", "能，但", "iwd", "random"),
    ("drops beat guessing", "水滴胜过随机抽样", "iwd", "random"),
    ("drops lose to guessing", "水滴不如随机抽样", "random", "iwd"),
    ("IWD still wins", "依然胜出", "iwd", "pso"),
    ("IWD loses", "IWD 落败", "pso", "iwd"),
    ("settings beats random", "PSO 胜过随机抽样", "pso", "random"),
    ("PSO is no better than guessing", "PSO 并不比随机抽样强", "random", "pso"),
    ("IWD is still ahead", "仍然领先", "iwd", "calm_pso"),
    ("and beats IWD", "反超了 IWD", "calm_pso", "iwd"),
    ("The soil helps here", "泥土在这里有帮助", "iwd", "blind"),
    ("The soil does harm", "泥土在这里帮了倒忙", "blind", "iwd"),
    ("we chose, does the work", "真正起作用的是变异", "iwd", "soil_only"),
    ("Mutation does harm", "变异帮了倒忙", "soil_only", "iwd"),
    ("IWD learning does better", "学习型 IWD 更好", "learning", "blind"),
    ("IWD learning does harm", "反而更差", "blind", "learning"),
    ("climber beats IWD", "爬山法就胜过 IWD", "climb", "iwd"),
    ("IWD beats a plain", "IWD 胜过简单的爬山法", "iwd", "climb"),
]


@pytest.fixture(params=["en", "zh"])
def lang(request, monkeypatch):
    monkeypatch.setattr(st, "session_state", {"lang": request.param})
    return request.param


def random_runs(seed, arms):
    """With many ties, far-off runs, and arms that fail on one instance: the cases in which ranks and means part."""
    rng = np.random.default_rng(seed)
    count, unit = rng.integers(5, 10), rng.choice([0.002, 0.3, 1])
    rows = [
        (instance, arm, unit * (level + rng.integers(0, 2) + 40 * (rng.random() < 0.02)))
        for arm, base in zip(arms, rng.integers(0, 5, len(arms)), strict=True)
        for instance, level in zip(INSTANCES, base + 15 * (rng.random(3) < 0.12), strict=True)
        for _ in range(count)
    ]
    filling = dict.fromkeys(
        ["seed", "makespan", "reference", "reference_kind", "generations", "evaluations", "seconds"], 1
    )
    return pd.DataFrame(rows, columns=["instance", "arm", "error"]).assign(**filling, objective="makespan", value=1)


def random_outcome(seed, **query):
    setup = read_setup(Link({"instances": ",".join(INSTANCES), **query}))
    study = setup.study()
    return Outcome(setup, study, random_runs(seed, [arm.name for arm in study.arms]))


def means_of(runs):
    return runs.pivot_table("error", "instance", "arm")


def check_verdict(words, lang, own, other, seen):
    """`own` and `other` are the two sides' means on each instance."""
    gap = own.mean() - other.mean()
    for sign, pattern in LEADS[lang].items():
        if match := re.search(pattern, words):
            seen[sign] += 1
            assert np.sign(round(gap, 9)) == sign, words
            assert float(match[1]) == pytest.approx(max(abs(gap), 0.005), abs=0.00501), words
    shown = []
    for sign, pattern in PLACES[lang].items():
        for listed in re.findall(pattern, words):
            for name, first, second in re.findall(rf"(Car\d)(?: ?[(（]{NUMBER}%\D+{NUMBER}%)?", listed):
                shown.append(key := name.lower())
                assert np.sign(round(own[key] - other[key], 9)) == sign, words
                if sign:
                    assert [float(first), float(second)] == pytest.approx([own[key], other[key]], abs=0.00501), words
    assert sorted(shown) in ([], list(INSTANCES)), words
    seen["mixed"] += bool(shown)


def check_claims(words, lang, claims, means, seen):
    for claim in claims:
        *phrases, lower, higher = claim
        if phrases[lang == "zh"] in words:
            seen[claim] += 1
            assert means[lower] < means[higher], words


def test_the_ablation(lang):
    seen = Counter()
    for seed in range(STUDIES):
        outcome = random_outcome(seed)
        table = means_of(outcome.runs)
        check_claims(
            headline(outcome), lang, ABLATION_CLAIMS, {k: table[arm.name].mean() for k, arm in ABLATION.items()}, seen
        )
        for test in outcome.tests.values():
            check_verdict(verdict(outcome, test), lang, table[test.arm], table[test.baseline], seen)
    assert all(seen[case] for case in (-1, 1, "mixed", *ABLATION_CLAIMS)), seen


def test_a_comparison_on_the_page_and_in_python(lang):
    seen = Counter()
    for seed in range(STUDIES):
        outcome = random_outcome(seed, study="compare", algorithms="iwd,pso,sa")
        table, (ranking, *lines) = means_of(outcome.runs), headline(outcome).splitlines()
        ends = [float(each) for each in re.findall(f"{NUMBER}%", ranking)]
        assert [ends[0], ends[-1]] == pytest.approx([table.mean().min(), table.mean().max()], abs=0.00501)
        rows = iwd.verdicts(outcome.runs.rename(columns={"arm": "algorithm"})).itertuples()
        for line, row in zip(lines, rows, strict=True):
            check_verdict(line, lang, table[row.algorithm], table["iwd"], seen)
            assert row.difference == pytest.approx(table[row.algorithm].mean() - table["iwd"].mean())
            said = [sign for sign, pattern in LEADS[lang].items() if re.search(pattern, line)]
            assert said == {"better": [-1], "worse": [1]}.get(row.verdict, [])
    assert all(seen[case] for case in (-1, 1, "mixed")), seen


def test_findings(lang):
    seen = Counter()
    for seed in range(STUDIES):
        runs = random_runs(seed, [arm.name for arm in ARMS.values()])
        found, table = Findings(runs, {"car1": 1}), means_of(runs).rename(columns={a.name: k for k, a in ARMS.items()})
        check_claims(translate(found.headline(), lang), lang, FINDINGS_CLAIMS, table.mean(), seen)
        for name, (arm, baseline) in COMPARISONS.items():
            words = " ".join(translate(each, lang) for each in found.sentences(name))
            check_claims(words, lang, FINDINGS_CLAIMS, table.mean(), seen)
            if found.tests[name].finding == "mixed":
                check_verdict(words, lang, table[arm], table[baseline], seen)
                continue
            for number in map(float, re.findall(f"{NUMBER}%", words)):
                assert min(abs(number - table[side].mean()) for side in (arm, baseline)) < 0.00501, words
    assert all(seen[case] for case in ("mixed", *FINDINGS_CLAIMS)), seen
