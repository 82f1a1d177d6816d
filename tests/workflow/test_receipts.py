from bathtub.pipeline.receipts import release


def test_a_clusters_own_build_of_a_library_counts_as_the_release_it_was_built_from():
    assert release("2.4.6+cluster.1") == release("2.4.6") != release("2.4.6rc1")
