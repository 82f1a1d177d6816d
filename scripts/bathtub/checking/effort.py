"""How many replicates a simulation table gets. The Snakefile imports this, so it needs no numpy."""

from collections.abc import Sequence

# If a paper does not say how many it drew.
FEWEST_OF_A_PAPER = 100
# Every row gets these. One whose numbers could not be judged anyway gets no more.
PILOT = 2000
# With twenty of ours for each of the paper's, our own error widens a tolerance by 2.5%.
_FOR_EACH_OF_THE_PAPERS = 20
# These fix a bias to within 0.005 of the estimator's SD, which is far too little to matter.
_MOST_REPLICATES = 50_000
# Simulated lifetimes: for the command or function, and for the workflow, which has shards.
MOST_LIFETIMES = 2 * 10**9
MOST_LIFETIMES_IN_SHARDS = 2 * 10**11
LARGEST_SAMPLE = 10_000
MOST_ROWS = 1000


def our_replicates(papers: int | None) -> int:
    wanted = _FOR_EACH_OF_THE_PAPERS * (papers or FEWEST_OF_A_PAPER)
    return min(max(wanted, PILOT), _MOST_REPLICATES)


def shared_out(sizes: Sequence[int], shards: int) -> list[list[int]]:
    """The positions of each shard's rows. The largest row left goes to the shard that has least."""
    shares: list[list[int]] = [[] for _ in range(shards)]
    loads = [0] * shards
    for position in sorted(range(len(sizes)), key=lambda i: -sizes[i]):
        lightest = loads.index(min(loads))
        shares[lightest].append(position)
        loads[lightest] += sizes[position]
    return shares
