"""The manual's table of rules is the rules' own."""

import importlib
import pkgutil
import re
from collections import defaultdict

from app.engine import rules
from app.engine.rules.rule import Rule
from app.paths import manual


def test_every_rule_is_in_the_table_with_its_outcomes():
    declared = defaultdict(set)
    for module in pkgutil.iter_modules(rules.__path__, "app.engine.rules."):
        for rule in vars(importlib.import_module(module.name)).values():
            if isinstance(rule, Rule):
                declared[rule.code].add(rule.outcome + "°" * rule.acceptable)
    table = manual("design-check.md").read_text(encoding="utf-8").partition("## Rules")[2]
    listed = re.findall(r"^\| `([\w-]+)` \| ([^|]+) \|", table, re.MULTILINE)
    assert {code: set(outcomes.split(", ")) for code, outcomes in listed} == declared
