"""A table "t" of four rows and two columns, on which the rules of the comparison are tested."""

from bathtub.comparison.values import Value

RIGHT = ["1.0", "2.0", "3.0", "4.0"]
WRONG = ["5.0", "6.0", "7.0", "8.0"]
OURS = [Value(1.0), Value(2.0), Value(3.0), Value(4.0)]


def column(values, name="A"):
    return {(str(i), name): value for i, value in enumerate(values)}


def cause(values, name="A"):
    """None leaves a cell untouched."""
    cells = {
        ("t", *place): value if isinstance(value, Value) else Value(value)
        for place, value in column(values, name).items()
        if value is not None
    }
    return lambda context: iter(cells.items())


def under_priors():
    return [
        value.among({"low": Value(value.value + 4), "high": Value(value.value + 9)}, "the prior")
        for value in OURS
    ]
