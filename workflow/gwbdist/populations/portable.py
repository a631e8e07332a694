"""Pickling for populations that hold the user's functions."""

import copy
from typing import Any


class Portable:
    """Pickles its functions by value, so that lambdas and closures reach other processes. Copies share them."""

    def __getstate__(self) -> dict[str, Any]:
        import cloudpickle

        functions = {name: value for name, value in vars(self).items() if callable(value)}
        rest = {name: value for name, value in vars(self).items() if name not in functions}
        return rest | {"_functions": cloudpickle.dumps(functions)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        import cloudpickle

        vars(self).update(state)
        if "_functions" in state:
            vars(self).update(cloudpickle.loads(vars(self).pop("_functions")))

    def __copy__(self) -> Any:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        twin = memo[id(self)] = object.__new__(type(self))
        vars(twin).update(copy.deepcopy(vars(self), memo))
        return twin
