import pytest

from bathtub.comparison import causes as causes_module
from bathtub.comparison import compare as module
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.core.printed import PrintedTable
from made_up_table import OURS, column


@pytest.fixture
def judge(monkeypatch):
    """Compares a table whose column A is `printed`, and whose column B is `second`."""

    def run(printed, ours=OURS, causes=None, second=(), **options):
        cells = column(printed) | column(second, "B")
        table = Table("Row", column(ours) | column(OURS, "B"))
        for reader in (module, causes_module):
            monkeypatch.setattr(
                reader, "printed_tables", lambda _: {"t": PrintedTable([], [], cells)}
            )
        monkeypatch.setattr(module, "load_table", lambda *_: table)
        context = Context("q_weibull", "comparison", 1, needs=("t",))
        return module.compare(context, causes or {}, **options)

    return run
