import os

import pytest
from hypothesis import HealthCheck, settings

# The same examples on every run and every machine, however slow.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def fail_if_skipped(report):
    """CI installs Chromium and nbgrader, so a skip there means that something is missing."""
    if report.skipped and os.environ.get("SHADOWGEOM_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, but SHADOWGEOM_NO_SKIPS is set: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return fail_if_skipped((yield))
