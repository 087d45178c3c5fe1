"""The libraries whose objects the models take are never needed."""

import subprocess
import sys


def test_the_models_import_none_of_them():
    blocked = "dict.fromkeys(['qutip', 'control', 'pyscf', 'openfermion'])"
    program = (
        f"import sys; sys.modules.update({blocked}); import qobliq as qb; "
        "print(qb.models.liouvillian([[1, 0], [0, 0]], [[[0, 1], [0, 0]]]).shape)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "(4, 4)"
