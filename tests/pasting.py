"""Does what a user does with a question of the reader: pastes each command that it prints."""

import re
import shlex
from argparse import ArgumentParser

import pytest

from bathtub.own_data.reading.options import add_reading_flags
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.reader import read_file
from pump_records import records


def commands(question):
    return [line.strip() for line in str(question).splitlines() if line.startswith("  bathtub ")]


def run(words):
    parser = ArgumentParser()
    parser.add_argument("file")
    parser.add_argument("--out", required=True)
    add_reading_flags(parser)
    options = {k: v for k, v in vars(parser.parse_args(words[2:])).items() if v is not None}
    del options["out"]
    return read_file(**options)


def answers(question, is_second=False):
    """All that the commands lead to. Each must work, and give the counts printed above it."""
    shown = re.findall(r"(?m)^  # (.*)\n  (bathtub .*)", str(question))
    assert [command for _, command in shown] == commands(question)
    for counts, command in shown:
        if counts.startswith("asks once more"):
            assert not is_second, "there is a third question"
            with pytest.raises(Question) as second:
                run(shlex.split(command))
            assert counts.endswith(second.value.readings[0].counts)
            yield from answers(second.value, is_second=True)
            continue
        data = run(shlex.split(command))
        units, failures, censored = (f"{n:,}" for n in (data.units, data.failures, data.censored))
        assert re.match(rf"{units} units?: {failures} failure.*, {censored} right-censored", counts)
        yield records(data)
