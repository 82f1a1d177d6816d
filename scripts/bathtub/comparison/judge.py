"""A paper's recomputed values and rules, ready to judge any set of printed numbers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import isfinite

from bathtub.comparison.assessment import Grounds, assess
from bathtub.comparison.blocks import Block, Explanation, Layout, by_column, planted_numbers, split
from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.checks import Relation, contradictions
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Evidence, Search, Standing
from bathtub.core.printed import printed_value, rounded_like


@dataclass(frozen=True)
class Judge:
    ours: Mapping[Place, Value]
    causes: Sequence[Explanation] = ()
    layouts: Mapping[str, Layout] = field(default_factory=dict)
    relations: Sequence[Relation] = ()
    fits: Sequence[PrintedFit] = ()
    rankings: Sequence[Ranking] = ()
    searches: Sequence[Search] = ()

    def layout(self, item: str) -> Layout:
        return self.layouts.get(item, by_column)

    def blocks(self, printed: Digits) -> dict[Place, Block]:
        """The block of each printed cell."""
        blocks: dict[Place, Block] = {}
        for item in dict.fromkeys(item for item, _, _ in printed):
            table = {place: digits for place, digits in printed.items() if place[0] == item}
            explanations = [*self.causes, *self._witnesses(table)]
            for block in split(table, self.ours, explanations, self.layout(item)).values():
                blocks |= dict.fromkeys(block.printed, block)
        return blocks

    def evidence_on(self, table: Digits) -> Iterator[Evidence]:
        """From each search that covers some of these printed numbers."""
        for search in self.searches:
            if not table.keys().isdisjoint(search.columns):
                yield Evidence(search, table)

    def _witnesses(self, table: Digits) -> Iterator[Explanation]:
        for evidence in self.evidence_on(table):
            name = evidence.search.names[evidence.best]
            yield Explanation("underspecified", name, values=evidence.values(evidence.best))

    def evidence(self, place: Place, printed: Digits, stretch: float = 1.0) -> Evidence | None:
        search = self._searches_by_cell.get(place)
        if search is None:
            return None
        cells = tuple((cell, printed[cell]) for cell in search.columns if cell in printed)
        return _evidence(search, cells, stretch)

    def failed_checks(self, place: Place, printed: Digits) -> list[str]:
        return contradictions(self._relations_by_cell.get(place, []), printed).get(place, [])

    def is_near_maximum(self, place: Place, printed: Digits) -> bool | None:
        """None for a cell that is judged by the size of its difference."""
        if place not in self._fits_by_cell:
            return None
        is_vouched_for = self._fits_by_cell[place].vouches_for(place, printed)
        return is_vouched_for and not self.changes_winner(place, printed)

    def changes_winner(self, place: Place, printed: Digits) -> bool:
        """Whether the cell's fit is near the maximum, and yet its gap changes the winner."""
        fit = self._fits_by_cell.get(place)
        item, row, _ = place
        for ranking in self.rankings:
            score = ranking.cell_of(row)
            if not fit or ranking.item != item or score not in printed:
                continue
            # A score that does not follow from the fit is a slip of its own.
            if ranking.is_changed_by(row, printed, self.ours) and fit.vouches_for(score, printed):
                return True
        return False

    def grounds(self, block: Block, place: Place, printed: Digits, stretch: float = 1.0) -> Grounds:
        """`printed` holds all of the paper's numbers, since a check may reach across tables.

        `stretch` multiplies the tolerances of a search.
        """
        evidence = self.evidence(place, printed, stretch)
        standing = evidence.standing(place, block.printed) if evidence else Standing.OPEN
        failed = [
            relation
            for relation in self._relations_by_cell.get(place, [])
            if relation.fails(printed) and not _lies_elsewhere(relation, place, evidence)
        ]
        return assess(
            block,
            place,
            self.is_near_maximum(place, printed),
            fails_check=bool(failed),
            standing=standing,
            is_blamed=any(relation.blames_all for relation in failed),
        )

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

    @cached_property
    def _searches_by_cell(self) -> dict[Place, Search]:
        return {place: search for search in self.searches for place in search.columns}


@lru_cache(maxsize=8)  # cells come table by table, so a recent answer usually serves again
def _evidence(search: Search, cells: tuple[tuple[Place, str], ...], stretch: float) -> Evidence:
    return Evidence(search, dict(cells), stretch)


def _lies_elsewhere(relation: Relation, place: Place, evidence: Evidence | None) -> bool:
    """A check cannot say which of its cells is at fault.

    If a search comes near all but one of three or more, that one is a slip, and takes the blame.
    """
    if not evidence or relation.blames_all or len(relation.cells) < 3:
        return False
    if not set(relation.cells) <= set(evidence.search.columns):
        return False
    far = [cell for cell in relation.cells if not evidence.comes_near(cell)]
    return len(far) == 1 and far != [place]
