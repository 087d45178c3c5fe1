"""Lets one entry of a docstring describe several names, as in "t1, t2: The scalings"."""

import re

import griffe


class SharedEntries(griffe.Extension):
    def on_instance(self, *, obj, **_):
        if obj.docstring:  # after a plain space, the second name would be read as a type
            obj.docstring.value = re.sub(
                r"(?m)^ +\w+(, \w+)+:",
                lambda names: names[0].replace(", ", ",\N{NO-BREAK SPACE}"),
                obj.docstring.value,
            )
