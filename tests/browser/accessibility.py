from axe_playwright_python.sync_playwright import Axe

from tests.browser.steps import come_to_rest


def assert_accessible(page):
    """axe-core finds nothing serious or critical."""
    come_to_rest(page)
    violations = Axe().run(page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]

    assert [(each["id"], [node["html"][:200] for node in each["nodes"][:3]]) for each in serious] == []
