from axe_playwright_python.sync_playwright import Axe


def assert_accessible(page):
    """axe-core finds nothing serious or critical."""
    violations = Axe().run(page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]

    assert [(each["id"], [node["html"][:200] for node in each["nodes"][:3]]) for each in serious] == []
