from tests.access.rule import ADMINISTRATOR, Rule

RULES = [Rule("status", get=ADMINISTRATOR), Rule("metrics", get=ADMINISTRATOR)]
