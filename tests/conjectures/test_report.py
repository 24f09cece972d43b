import json
import re
import shlex

from click.testing import CliRunner

from reports.scripts import conjectures as script
from tests.conjectures.support import command


def test_each_command_in_the_report_prints_what_stands_below_it(tmp_path):
    options = ["--examples", "5", "--output", str(tmp_path), "--checkpoints", str(tmp_path / "saved")]
    assert CliRunner().invoke(script.main, options, catch_exceptions=False).exit_code == 0
    page = (tmp_path / "conjectures.md").read_text(encoding="utf-8")
    blocks = re.findall(r"\$ exactswe (.*?)\n(.*?)```", page, re.DOTALL)
    assert len(blocks) == len(json.loads((tmp_path / "conjectures.json").read_text())) == len(script.RUNS)
    for arguments, output in blocks:
        assert command(*shlex.split(arguments)).stdout == output
    assert CliRunner().invoke(script.main, [*options, "--only", "existence"]).exit_code == 0
    assert (tmp_path / "conjectures.md").read_text(encoding="utf-8") == page
