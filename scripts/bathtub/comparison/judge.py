"""A paper's recomputed values and rules, ready to judge any set of printed numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite

from bathtub.comparison.assessment import Grounds, assess
from bathtub.comparison.blocks import Block, Explanation, Layout, by_column, planted_numbers, split
from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.checks import Relation, contradictions
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.values import Value
from bathtub.core.printed import printed_value, rounded_like


@dataclass(frozen=True)
class Judge:
    ours: Mapping[Place, Value]
    causes: Sequence[Explanation] = ()
    layouts: Mapping[str, Layout] = field(default_factory=dict)
    relations: Sequence[Relation] = ()
    fits: Sequence[PrintedFit] = ()
    rankings: Sequence[Ranking] = ()

    def layout(self, item: str) -> Layout:
        return self.layouts.get(item, by_column)

    def blocks(self, printed: Digits) -> dict[Place, Block]:
        """The block of each printed cell."""
        blocks: dict[Place, Block] = {}
        for item in dict.fromkeys(item for item, _, _ in printed):
            table = {place: digits for place, digits in printed.items() if place[0] == item}
            for block in split(table, self.ours, self.causes, self.layout(item)).values():
                blocks |= dict.fromkeys(block.printed, block)
        return blocks

    def failed_checks(self, place: Place, printed: Digits) -> list[str]:
        return contradictions(self._relations_by_cell.get(place, []), printed).get(place, [])

    def is_near_maximum(self, place: Place, printed: Digits) -> bool | None:
        """None for a cell that is no part of a maximum likelihood fit."""
        if place not in self._fits_by_cell:
            return None
        rankings = (ranking for ranking in self.rankings if ranking.item == place[0])
        return self._fits_by_cell[place].vouches_for(place, printed) and all(
            ranking.keeps_its_winner(printed, self.ours) for ranking in rankings
        )

    def grounds(self, block: Block, place: Place, printed: Digits) -> Grounds:
        """`printed` holds all of the paper's numbers, since a check may reach across tables."""
        fails_check = bool(self.failed_checks(place, printed))
        return assess(block, place, self.is_near_maximum(place, printed), fails_check)

    def own_edition(self, printed: Digits) -> dict[Place, str]:
        """Our values, rounded as these numbers are. A cell is left out where we have none."""
        return {
            place: rounded_like(self.ours[place].value, digits)
            for place, digits in printed.items()
            if isfinite(self.ours[place].value)
        }

    def planted_errors(self, correct: Digits) -> dict[Place, list[str]]:
        """How each cell of correct tables is assessed if it alone is 1.5 times too large or small.

        A planted number that rounds back to the correct one is no error, and is left out.
        """
        found: dict[Place, list[str]] = {}
        for place, block in self.blocks(correct).items():
            found[place] = [
                self.grounds(block.with_digits(place, x), place, {**correct, place: x}).assessment
                for x in planted_numbers(correct[place])
                if printed_value(x) != printed_value(correct[place])
            ]
        return found

    @cached_property
    def _relations_by_cell(self) -> dict[Place, list[Relation]]:
        by_cell: dict[Place, list[Relation]] = {}
        for relation in self.relations:
            for place in relation.cells:
                by_cell.setdefault(place, []).append(relation)
        return by_cell

    @cached_property
    def _fits_by_cell(self) -> dict[Place, PrintedFit]:
        return {place: fit for fit in self.fits for place in fit.places}
