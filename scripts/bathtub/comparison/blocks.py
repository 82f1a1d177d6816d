"""Verdicts by block: one computation has one story, which must give its cells as a whole."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from statistics import fmean

from bathtub.comparison.causes import INPUT, Place
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches

# (row, column) -> the name of the block. It sees the labels alone, never which cells match.
Layout = Callable[[str, str], str]
Digits = Mapping[Place, str]

DECOY_FACTOR = Decimal("1.5")


def by_row(row: str, column: str) -> str:
    return row


def by_column(row: str, column: str) -> str:
    return column


def by_column_group(row: str, column: str) -> str:
    """By a column's first level, so that the two ends of an interval stay together."""
    return column.partition(" / ")[0]


def as_a_whole(row: str, column: str) -> str:
    return "the whole table"


@dataclass(frozen=True, eq=False)
class Story:
    """One account of some printed numbers, and the verdict that it earns them.

    That is the correct method (`reproduced`), a cause (`explained`, with its `basis`), or a choice
    of omitted inputs (`underspecified`). It leaves the cells that are not in `values` untouched.
    """

    verdict: str
    name: str = ""
    basis: str = ""
    values: Mapping[Place, Value] = field(default_factory=dict)


CORRECT = Story("reproduced")


@dataclass(frozen=True)
class Block:
    """Printed numbers that stand or fall together, with our values and the other stories."""

    printed: Digits
    ours: Mapping[Place, Value]
    stories: Sequence[Story]

    def value(self, story: Story, place: Place) -> Value:
        return story.values.get(place, self.ours[place])

    def misses(self, story: Story, luck: float = 0.0) -> set[Place] | None:
        """The cells that the story does not give, or None if it fails for the block.

        It may miss one cell, as a slip of the pen, if it gives at least two others.
        """
        tested = {place for place in self.printed if self.value(story, place) is not INPUT}
        hits = {p for p in tested if matches(self.printed[p], self.value(story, p), luck)}
        missed = tested - hits
        has_a_part = story is CORRECT or not hits.isdisjoint(story.values)
        return missed if has_a_part and len(missed) <= 1 and len(hits) > len(missed) else None

    def accepted(self, shown: Collection[Story] = (), luck: float = 0.0) -> Story | None:
        """The story that misses least. In a tie the correct method leads, then the order given.

        A cause that the table has `shown` elsewhere goes before it: the same run made this block.
        """
        order = [*(s for s in self.stories if s in shown), CORRECT, *self.stories]
        counts = {s: len(m) for s in order if (m := self.misses(s, luck)) is not None}
        return min(counts, key=counts.__getitem__, default=None)

    def verdicts(self, shown: Collection[Story] = (), luck: float = 0.0) -> dict[Place, str]:
        story, verdicts = self.accepted(shown, luck), dict.fromkeys(self.printed, "differs")
        for place, digits in self.printed.items():
            if story and matches(digits, self.value(story, place), luck):
                verdicts[place] = story.verdict if place in story.values else "reproduced"
        return verdicts

    def decoys_passed(self, place: Place, shown: Collection[Story] = ()) -> float:
        """The share of this cell's decoys that would escape `differs`, with the rest as printed."""
        values = [self.value(story, place) for story in (CORRECT, *self.stories)]

        def passes(decoy: str) -> bool:
            if not any(matches(decoy, value) for value in values):
                return False  # as most do not, which spares judging the block again
            planted = replace(self, printed={**self.printed, place: decoy})
            return planted.verdicts(shown)[place] != "differs"

        return fmean(map(passes, decoys(self.printed[place])))


def decoys(printed: str) -> list[str]:
    """Wrong numbers with the same last digit's place. A printed 0 is its own decoy."""
    number = Decimal(printed)
    return [str(x.quantize(number)) for x in (number * DECOY_FACTOR, number / DECOY_FACTOR)]


def shown_causes(blocks: Iterable[Block]) -> set[Story]:
    """The causes that some block of a table needs, because the correct method does worse."""
    stories = (block.accepted() for block in blocks)
    return {story for story in stories if story and story.verdict == "explained"}


def split(
    printed: Digits, ours: Mapping[Place, Value], causes: Sequence[Story], layout: Layout
) -> dict[str, Block]:
    """A table's blocks by name. Each gets the causes that touch it, and its omitted inputs."""
    parts: dict[str, dict[Place, str]] = {}
    for place, digits in printed.items():
        parts.setdefault(layout(*place[1:]), {})[place] = digits
    blocks = {}
    for name, part in parts.items():
        choices: dict[str, dict[Place, Value]] = {}
        for place in part:
            for choice, value in ours[place].choices.items():
                choices.setdefault(choice, {})[place] = value
        stories = [cause for cause in causes if not part.keys().isdisjoint(cause.values)]
        stories += [Story("underspecified", choice, values=v) for choice, v in choices.items()]
        blocks[name] = Block(part, ours, stories)
    return blocks
