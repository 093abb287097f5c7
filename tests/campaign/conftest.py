import pytest

from tests.campaign.cluster import Cluster
from tests.oracle.conftest import cli  # noqa: F401


@pytest.fixture
def cluster(tmp_path):
    pytest.importorskip("distributed")
    with Cluster(tmp_path) as cluster:
        yield cluster.start()
