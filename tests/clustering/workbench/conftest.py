import io

import pytest
from django.core.management import call_command


@pytest.fixture
def nisel():
    """Run a command in this process, and return its table's rows. Warnings go to `.errors`."""

    def run(*arguments):
        run.errors = io.StringIO()
        output = io.StringIO()
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("sys.stdout", output)
            call_command(*map(str, arguments), stderr=run.errors)
        return [line.split("\t") for line in output.getvalue().splitlines()]

    return run


@pytest.fixture
def saved(tmp_path):
    def save(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def user_client(client, contributor):
    client.force_login(contributor)
    return client
