import subprocess
import sys

import pytest

from tests.support.tokens import make_tokens

pytestmark = pytest.mark.slow

CHECKS = (
    "not_a_server_error,status_code_conformance,"
    "content_type_conformance,response_schema_conformance"
)


def test_schemathesis_finds_no_server_error_and_no_undocumented_answer(site):
    url = site.serve()
    [token] = make_tokens(site, 1)
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{url}/api/v1/schema/"]
    command += ["--checks", CHECKS, "--seed", "1", "--max-examples", "40", "--no-color"]
    command += ["--header", f"Authorization: Bearer {token}", "--suppress-health-check", "all"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=site.folder)
    assert done.returncode == 0, done.stdout[-6000:]
    assert "Traceback" not in site.log.read_text()
