"""Run the notebooks and store their output: `python notebooks/refresh.py [notebook ...]`."""

import argparse
import os
import tempfile
from pathlib import Path

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

from qobliq.atomic import write_atomically

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
# A progress bar would be stored only on a slow day, and threads do not help at these sizes.
ENVIRONMENT = {"TQDM_DISABLE": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def execute(path: Path) -> nbformat.NotebookNode:
    """The notebook with fresh output, and no trace of the machine. A failed check raises."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        kernel = AsyncKernelManager(kernel_name="python3")
        if os.name == "posix":  # sockets in the folder, so that no port is opened
            kernel.transport, kernel.ip = "ipc", os.path.join(folder, "kernel")
        client = NotebookClient(
            notebook, kernel, timeout=600, record_timing=False, coalesce_streams=True
        )
        client.execute(cwd=folder, env=os.environ | ENVIRONMENT, cleanup_kc=True)
    notebook.metadata = nbformat.from_dict(METADATA)
    return notebook


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path)
    for path in parser.parse_args().notebooks or sorted(Path(__file__).parent.glob("*.ipynb")):
        write_atomically(path, nbformat.writes(execute(path)) + "\n")
        print(f"stored {path.name}")


if __name__ == "__main__":
    main()
